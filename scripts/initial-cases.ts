/** What the measuring scripts start from: a right port's functions, with the cases that come before any search. */
import { caseSourceOf } from '../src/cases/source.js';
import type { LiveModel } from '../src/oracle/live-model.js';
import { pairLive } from '../src/pairing/live.js';
import { isPaired } from '../src/pairing/pairing.js';
import { Domain } from '../src/port/domain.js';
import type { PairedFunction } from '../src/port/implementation.js';
import type { Port } from '../src/port/port.js';
import type { CaseOptions } from '../src/settings/options.js';
import type { Case } from '../src/values/case.js';

export type Suite = ReadonlyMap<PairedFunction, readonly Case[]>;

export async function initialCases(
  model: LiveModel,
  port: Port,
  options: CaseOptions = {},
): Promise<Suite> {
  const suite = new Map<PairedFunction, Case[]>();
  for (const paired of (await pairLive(model, port, options)).functions.filter(isPaired)) {
    const steering = { domain: new Domain(port.implementation, paired), narrows: true };
    const source = await caseSourceOf(model, { modelFunction: paired, steering });
    suite.set(paired, await steering.domain.usable((await source.initialCases()).start.cases));
  }
  return suite;
}

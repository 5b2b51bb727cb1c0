import type { Comparison } from './compare/comparison.js';
import type { ModelCheckOptions } from './options.js';
import type { LiveModel } from './oracle/live-model.js';
import { pairWith } from './port/paired.js';
import type { Bound, Mismatched, Port } from './port/port.js';
import type { Origin } from './result.js';
import { withCases } from './subjects.js';
import { theoremsOf } from './theorems/theorem.js';
import { Trial } from './theorems/trial.js';
import type { TheoremCheck } from './theorems/verdict.js';

/** Has Lean answer, shrink and evaluate the theorems as the comparison goes. */
export async function checkLive(
  model: LiveModel,
  port: Port,
  comparison: Comparison,
  options: ModelCheckOptions,
): Promise<Origin> {
  comparison.problems.push(...model.oracle.model.brokenProofs);
  const { mirrors, bound, subjects, leftOut } = await pairWith(model, port, options);
  const byName = new Map(subjects.map(({ ported }) => [ported.name, ported]));
  // Those that cannot be read keep their places in the report.
  const waiting = [...bound];
  const refuseUpTo = (next?: Bound): void => {
    for (let one; (one = waiting.shift()) !== next;) comparison.refuse(one as Mismatched);
  };
  const stated = theoremsOf(model, mirrors, byName);
  for await (const [{ ported, answer }, cases] of withCases(model, subjects, stated)) {
    refuseUpTo(ported);
    await comparison.check(ported, cases, answer);
  }
  refuseUpTo();
  const trial = new Trial(comparison, byName);
  const theorems: TheoremCheck[] = [];
  for (const theorem of await stated) theorems.push(await trial.judge(theorem));
  const { oracle, settings, notes } = model;
  return {
    toolchain: oracle.toolchain.description,
    isLive: true,
    settings,
    leftOut,
    theorems,
    notes,
  };
}

/** Where Lean panics there is no answer to compare, and the port may be crashing there unnoticed. */
import type { Domain } from '../port/domain.js';
import { WITHHELD } from '../port/outcome.js';
import { obstacleTo } from '../shapes/limits.js';
import type { Unanswered } from '../values/case.js';
import type { UnansweredCall } from './evidence.js';
import { type Runner, SECONDS_AFTER_A_STOP } from './runner.js';

/** The first of the inputs at which the port gives no answer either, or else the first of all. */
export async function askUnanswered(
  { implementation }: Runner,
  domain: Domain,
  all: readonly Unanswered[] = [],
): Promise<UnansweredCall | undefined> {
  const { paired } = domain;
  const held = all.filter(({ input }) => !obstacleTo(paired.shape.input, input));
  const isAdmitted = await domain.admits(held.map(({ input }) => input));
  const asked = held.filter((_, index) => isAdmitted[index]);
  if (asked.length === 0) return undefined;
  const cases = asked.map(({ input }) => ({ input, expected: [] }));
  const faults = (await implementation.answer(paired, cases, SECONDS_AFTER_A_STOP)).map((answer) =>
    answer !== true && 'fault' in answer && answer.kind !== WITHHELD ? answer.fault : undefined,
  );
  const place = Math.max(faults.findIndex(Boolean), 0);
  const { input, reason } = asked[place]!;
  return { call: await domain.leanCallOf(input), reason, fault: faults[place] };
}

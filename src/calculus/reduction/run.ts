import { InputError } from '../../system/errors.js';
import { wrapTimes } from '../power.js';
import { type Semantics, step } from './semantics.js';
import { underLabels, unlabel } from '../structure.js';
import type { Term } from '../term.js';

export interface RunResult {
  readonly term: Term;
  /** Fewer than were asked for if the term stopped. */
  readonly taken: bigint;
}

/** Within this many steps a term has stopped or only grows `node`s. */
export const SETTLING_STEPS = 3n;

export function stepCount(steps: bigint | number): bigint {
  if ((typeof steps === 'bigint' || Number.isSafeInteger(steps)) && steps >= 0) {
    return BigInt(steps);
  }
  throw new InputError('usage', `a number of steps is a whole number from 0 up, not ${steps}`);
}

/** Takes up to `steps` steps, one at a time: the reference that {@link run} is tested against. */
export function iterate(semantics: Semantics, start: Term, steps: bigint | number): RunResult {
  let term = start;
  let taken = 0n;
  for (const limit = stepCount(steps); taken < limit; taken++) {
    const found = step(semantics, term);
    if (!found) break;
    term = found.next;
  }
  return { term, taken };
}

export function settle(semantics: Semantics, term: Term): RunResult {
  return iterate(semantics, term, SETTLING_STEPS);
}

/** {@link iterate} in closed form: its time does not depend on the number of steps. */
export function run(semantics: Semantics, start: Term, steps: bigint | number): RunResult {
  const wanted = stepCount(steps);
  if (wanted <= SETTLING_STEPS) return iterate(semantics, start, wanted);
  const settled = settle(semantics, start);
  if (unlabel(settled.term).kind !== 'node') return settled;
  const grow = (inner: Term): Term => wrapTimes({ kind: 'node' }, wanted - SETTLING_STEPS, inner);
  return { term: underLabels(settled.term, grow), taken: wanted };
}

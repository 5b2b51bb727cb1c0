/** Failures that are alike, so that many of one kind cannot hide the few of another. */
import type { PairedFunction } from '../port/implementation.js';
import type { Outcome } from '../port/outcome.js';
import { type Difference, difference } from '../shapes/difference.js';
import { floatOf, isRefusal, type Value } from '../values/value.js';

export const NOT_EXPORTED = 'is not exported';
const WRONG_VALUE = 'gave a wrong value';
export const LAST_DIGITS = 'differed in the last digits';

/** Two maths libraries agree well within this. */
export const LAST_DIGITS_TOLERANCE = 1e-9;

function isNear({ shape: { type }, expected, actual }: Difference): boolean {
  if (type.kind !== 'float') return false;
  const [a, b] = [floatOf(type, expected as string), floatOf(type, actual as string)];
  return Math.abs(a - b) <= LAST_DIGITS_TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
}

export function kindOf(
  { shape }: PairedFunction,
  expected: Value,
  outcome: Outcome,
  found?: Difference,
): string {
  const { type } = shape.result;
  if ('fault' in outcome) {
    return outcome.errors && isRefusal(type, expected)
      ? 'threw another error than Lean gives'
      : outcome.kind;
  }
  if (isNear(found!) && !difference(shape.result, expected, outcome.value, LAST_DIGITS_TOLERANCE)) {
    return LAST_DIGITS;
  }
  if (isRefusal(type, expected) === isRefusal(type, outcome.value)) return WRONG_VALUE;
  return isRefusal(type, expected) ? 'answered where Lean refuses' : 'refused where Lean answers';
}

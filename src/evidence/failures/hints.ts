/** The classic ways in which a port goes wrong, told from the smallest failure. */
import type { PairedFunction } from '../../port/implementation.js';
import { shapesWithin } from '../../shapes/shape.js';
import { MAX_SAFE } from '../../values/dialect.js';
import type { FloatType } from '../../values/type.js';
import { floatOf, type Position, positionsOf } from '../../values/value.js';
import type { Failed } from '../judge.js';
import { LAST_DIGITS, LAST_DIGITS_TOLERANCE } from '../kinds.js';

const HINTS = {
  bigint:
    'Where its types do not say, Nat and Int are bigint; give the port types, or pass --integers number.',
  zero: 'Lean defines x / 0 as 0 and x % 0 as x; JavaScript throws, or gives NaN or Infinity.',
  fraction: "Lean's / on integers rounds; JavaScript's / on numbers does not.",
  rounding:
    "Rounding: on Int, Lean's -7 / 2 is -4 and -7 % 2 is 1; JavaScript's bigint gives -3 and -1.",
  subtraction: 'Nat subtraction stops at 0 in Lean, so 2 - 3 is 0.',
  precision: 'Precision: a number is exact only up to 2^53, even on the way to a smaller result.',
  utf16:
    "UTF-16: JavaScript's length, indices and < count an emoji as two; Lean counts one character.",
  sort: 'Without a comparison function, sort orders numbers as strings: 10 before 9.',
  lastDigits: `Only the last digits differ, as they do between maths libraries; --tolerance ${LAST_DIGITS_TOLERANCE} allows that.`,
  signedZero: 'Only the sign of a zero differs; any --tolerance allows that.',
} as const;

const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

function integersIn(parts: readonly Position[]): bigint[] {
  return parts.flatMap(({ type, value }) =>
    type.kind === 'integer' ? [BigInt(value as string)] : [],
  );
}

function hasWideCharacter({ type, value }: Position): boolean {
  if (type.kind === 'char') return Number(value) > 0xffff;
  return type.kind === 'string' && /[\u{10000}-\u{10ffff}]/u.test(value as string);
}

function sortsOtherwise(numbers: readonly bigint[]): boolean {
  return String(numbers.toSorted()) !== String(numbers.toSorted((a, b) => Number(a - b)));
}

export function hintFor(
  { signature, traits, shape }: PairedFunction,
  { input, expected, outcome, found, kind }: Failed,
): string | undefined {
  if (kind === LAST_DIGITS) {
    const isZero = floatOf(found!.shape.type as FloatType, found!.actual as string) === 0;
    return isZero ? HINTS.signedZero : HINTS.lastDigits;
  }
  const given = positionsOf(signature.input, input);
  const numbers = integersIn(given);
  const fault = 'fault' in outcome ? outcome.fault : '';
  const shapes = shapesWithin(shape.input, shape.result);
  const isGuessed = shapes.some(({ silence }) => silence);
  if (isGuessed && / -?[\d.]+ is not a bigint|Cannot mix BigInt|convert a BigInt/.test(fault)) {
    return HINTS.bigint;
  }
  if (traits.includes('division')) {
    if (/Division by zero|(?:NaN|Infinity) is not a number/.test(fault)) return HINTS.zero;
    if (/\d\.\d+ is not a number/.test(fault)) return HINTS.fraction;
  }
  if (given.some(hasWideCharacter)) return HINTS.utf16;
  if (!found) return undefined;
  const { type } = found.shape;
  const isInteger = type.kind === 'integer';
  const [lean, other] = isInteger
    ? [BigInt(found.expected as string), BigInt(found.actual as string)]
    : [0n, 0n];
  const all = [...numbers, ...integersIn(positionsOf(signature.result, expected))];
  const isClose = isInteger && magnitude(lean - other) * 2n ** 30n < magnitude(lean);
  const hasNumbers = shapes.some(
    (one) => one.kind === 'leaf' && one.form === 'number' && one.type.kind === 'integer',
  );
  // A port with only bigints may still go through a number. The first integers that it then rounds show it.
  const isRounded = isInteger && magnitude(lean) < 2n * MAX_SAFE && BigInt(Number(lean)) === other;
  if (isRounded || (hasNumbers && (isClose || all.some((n) => magnitude(n) > MAX_SAFE)))) {
    return HINTS.precision;
  }
  const hasList = given.some((part) => part.type.kind === 'list');
  if (traits.includes('sorting') && hasList && sortsOtherwise(numbers)) return HINTS.sort;
  const isNegativeNat = type.kind === 'integer' && type.min === '0' && other < 0n;
  if (traits.includes('nat-subtraction') && isNegativeNat) return HINTS.subtraction;
  if (traits.includes('signed-division') && all.some((n) => n < 0n)) return HINTS.rounding;
  return undefined;
}

/** Inputs made straight from new words, before any comparison has asked for them. */
import { type Literals, literalLeaves } from '../inputs/leaves.js';
import type { Built } from '../inputs/generators/random.js';
import { sweep, typical } from '../inputs/generators/sweep.js';
import type { Dialect } from '../../values/dialect.js';
import { type Type, typesWithin } from '../../values/type.js';
import { positionsOf, replaced, type Value } from '../../values/value.js';
import { enlivened, MAX_LENGTH, numbersIn, SHORT_LENGTH } from './places.js';

const BUILT_PER_PLACE = 40;
const WIDE_ENDS = [31n, 32n, 63n, 64n].map((bits) => 1n << bits);

function taken<T>(values: Iterable<T>, most: number): T[] {
  const all: T[] = [];
  for (const value of values) if (all.push(value) >= most) break;
  return all;
}

/** Each literal in each place that can hold it. */
export function withLiterals(
  type: Type,
  literals: Literals,
  dialect: Dialect,
  most: number,
): Value[] {
  if (Object.values(literals).every((words: readonly string[]) => words.length === 0)) return [];
  return taken(
    sweep(type, (leaf) => literalLeaves(leaf, literals, dialect)),
    most,
  );
}

/**
 * Each list and string as long as each of these numbers, since code may cut one off there.
 * One input stands for all the long ones.
 */
export function withLengths(type: Type, numbers: readonly string[], dialect: Dialect): Value[] {
  const limits = numbers.map(Number).filter((n) => n > 2 && n < MAX_LENGTH);
  const longest = Math.max(SHORT_LENGTH, ...limits);
  const lengths = new Set([
    ...limits.filter((n) => n <= SHORT_LENGTH).flatMap((n) => [n - 1, n, n + 1]),
    ...(longest > SHORT_LENGTH ? [longest + 1] : []),
  ]);
  return numbersIn(type, enlivened(type, typical(type)), dialect)
    .filter(({ kind }) => kind === 'length')
    .flatMap((place) => Array.from(lengths, place.with))
    .filter((input) => input !== undefined);
}

/** For each of these numbers, those that it brings to the end of a width when it is added to them. */
export function wrapping(type: Type, numbers: readonly string[]): Literals {
  const ends = [...typesWithin(type)].flatMap((one) =>
    one.kind === 'integer' && one.max !== undefined ? [BigInt(one.max) + 1n] : [],
  );
  // The edges that are tried anyway are as near to those ends as a small number is.
  const complements = numbers
    .map(BigInt)
    .flatMap((n) =>
      [...(n > 1n ? ends : []), ...(n > 255n ? WIDE_ENDS : [])].map((end) => end - n),
    );
  return {
    numbers: [...new Set(complements.filter((n) => n > 0n).map(String))],
    floats: [],
    strings: [],
  };
}

/** What the model's other functions gave, in each place that can hold it. */
export function withBuilt(type: Type, built: Built): Value[] {
  return positionsOf(type, typical(type)).flatMap((position) =>
    (built(position.type) ?? []).slice(-BUILT_PER_PLACE).map((part) => replaced(position, part)),
  );
}

/** Small changes to an input that is known to be interesting. */
import fc from 'fast-check';
import type { Dialect } from '../../../values/dialect.js';
import type { LeafType, Type } from '../../../values/type.js';
import { type Position, positionsOf, replaced, type Value } from '../../../values/value.js';
import { integersAround } from '../leaves.js';
import { usableConstructors } from '../simplest.js';

export interface Editing {
  readonly dialect: Dialect;
  /** What may stand in place of a leaf, or be put into a string. */
  readonly leaves: (type: LeafType) => readonly string[];
}

/** Picks by the next of some random numbers. */
export type Picker = <T>(options: readonly T[]) => T;

export function editedRow<T>(row: readonly T[], others: readonly T[], pick: Picker): T[] {
  const places = Array.from({ length: row.length + 1 }, (_, index) => index);
  const [at, to] = [pick(places), pick(places)];
  const other = others.length > 0 ? [pick(others)] : [];
  return pick([
    () => row.toSpliced(at, 1),
    () => row.toSpliced(at, 0, ...other),
    () => row.toSpliced(at, 1, ...other),
    () => row.toSpliced(at, 0, ...row.slice(to, to + pick([1, 2, 3]))),
    () => [...row, ...row.slice(at, at + 100)],
    () => row.toSpliced(at, 2, ...row.slice(at, at + 2).reverse()),
    () => row.slice(0, at),
  ])();
}

export function editedPart(
  at: Position,
  all: readonly Position[],
  editing: Editing,
  pick: Picker,
): Value {
  const { type, value } = at;
  const isAlike = (other: Type): boolean =>
    other === type || (typeof value === 'string' && other.kind === type.kind);
  // Equal parts, or nearly equal ones, are where comparisons go wrong.
  const twin = pick(all.filter((other) => isAlike(other.type))).value;
  switch (type.kind) {
    case 'variant':
      return pick([twin, pick(usableConstructors(type)).plain]);
    case 'list':
      return type.length === undefined ? editedRow(value as Value[], value as Value[], pick) : twin;
    case 'integer': {
      const near = integersAround(type, [BigInt(pick([value, twin]) as string)], editing.dialect);
      return pick(
        pick([near, near, editing.leaves(type)].filter(({ length }) => length > 0)) ?? [value],
      );
    }
    case 'string': {
      const edited = editedRow([...(value as string)], editing.leaves(type), pick).join('');
      return pick([edited, edited, edited, twin]);
    }
    default:
      return pick([value, ...editing.leaves(type)]);
  }
}

/** Values from `seeds`, each with one to three edits. */
export function edited(
  type: Type,
  seeds: fc.Arbitrary<Value>,
  editing: Editing,
): fc.Arbitrary<Value> {
  const numbers = fc.array(fc.nat(), { minLength: 32, maxLength: 32 });
  return fc.tuple(seeds, numbers).map(([seed, random]) => {
    let used = 0;
    const pick: Picker = (options) => options[random[used++ % random.length]! % options.length]!;
    let value = seed;
    for (let left = pick([1, 1, 2, 3]); left > 0; left--) {
      const all = positionsOf(type, value);
      const at = pick(all.length > 1 ? all.slice(1) : all);
      value = replaced(at, editedPart(at, all, editing, pick));
    }
    return value;
  });
}

/** Each of `characters` before each word of each string: what does a parser let through, and where? */
export function* insertions(
  root: Type,
  seed: Value,
  characters: readonly string[],
): Generator<Value, void> {
  for (const character of characters) {
    for (const at of positionsOf(root, seed).filter(({ type }) => type.kind === 'string')) {
      const text = at.value as string;
      for (const { index } of text.matchAll(/[\p{L}\p{N}]+/gu)) {
        yield replaced(at, text.slice(0, index) + character + text.slice(index));
      }
    }
  }
}

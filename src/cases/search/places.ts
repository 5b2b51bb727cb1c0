/** The numbers and texts of an input, as a comparison in either side's code would see them. */
import { rangeOf } from '../inputs/leaves.js';
import { typical } from '../inputs/generators/sweep.js';
import type { Dialect } from '../../values/dialect.js';
import { isCharCode, type LeafType, type Type } from '../../values/type.js';
import {
  bitsOf,
  canonical,
  floatOf,
  type Position,
  positionsOf,
  replaced,
  type Value,
} from '../../values/value.js';

/** `with` gives the whole input with something else there, unless the type has no room for it. */
export interface Place<T> {
  readonly value: T;
  readonly with: (other: T) => Value | undefined;
}

export interface NumberPlace extends Place<number | bigint> {
  readonly kind: 'integer' | 'float' | 'length';
  readonly position: Position;
}

/** Inputs that are no longer than this are cheap to try. */
export const SHORT_LENGTH = 130;
export const MAX_LENGTH = 5001;

/** As a leaf of this type, if it is one. */
export function leafFor(type: LeafType, n: number | bigint, dialect: Dialect): string | undefined {
  if (type.kind === 'float') return bitsOf(type, Number(n));
  if (typeof n === 'number' && !Number.isFinite(n)) return undefined;
  const whole = typeof n === 'number' ? BigInt(Math.round(n)) : n;
  if (type.kind === 'integer') {
    const { min = whole, max = whole } = rangeOf(type, dialect);
    return whole >= min && whole <= max ? String(whole) : undefined;
  }
  return isCharCode(Number(whole)) ? String(whole) : undefined;
}

/** With no zero and no empty string, either of which would hide what happens to the rest. */
export function enlivened(root: Type, whole: Value): Value {
  let count = 1;
  return canonical(root, whole, (type, text) => {
    if (type.kind === 'string') return text || 'a';
    if (text !== '0' || type.kind === 'char') return text;
    return leafFor(type, 2 + (count++ % 7), 'bigint') ?? text;
  });
}

/** A list or string cut to this length, or filled up to it. */
function resized({ type, value }: Position, length: number): Value | undefined {
  if (!Number.isInteger(length) || length < 0 || length > MAX_LENGTH) return undefined;
  if (type.kind !== 'list') {
    const characters = [...(value as string)];
    return Array.from({ length }, (_, index) => characters[index] ?? characters.at(-1) ?? 'a').join(
      '',
    );
  }
  const [filler] = typical(type);
  if (filler === undefined) return undefined;
  // The items of a set have to differ, and equal ones would hide a wrong order.
  const item = (index: number): Value =>
    canonical(type.item, filler, (leaf, text) =>
      leaf.kind === 'string'
        ? text + index
        : leaf.kind === 'char'
          ? text
          : (leafFor(
              leaf,
              1 + (type.form === 'set' || type.form === 'map' ? index : (index * 7) % 11),
              'bigint',
            ) ?? text),
    );
  return Array.from({ length }, (_, index) => value[index] ?? item(index));
}

export function numbersIn(root: Type, input: Value, dialect: Dialect): NumberPlace[] {
  return positionsOf(root, input).flatMap((position): NumberPlace[] => {
    const { type, value } = position;
    const place = (
      kind: NumberPlace['kind'],
      own: number | bigint,
      part: (n: number | bigint) => Value | undefined,
    ): NumberPlace[] => [
      {
        kind,
        position,
        value: own,
        with: (n) => {
          const other = part(n);
          return other === undefined ? other : replaced(position, other);
        },
      },
    ];
    if (type.kind === 'variant' || (type.kind === 'list' && type.length !== undefined)) return [];
    if (type.kind === 'list' || type.kind === 'string') {
      return place('length', value.length, (n) => resized(position, Number(n)));
    }
    const leaf = (n: number | bigint): string | undefined => leafFor(type, n, dialect);
    if (type.kind === 'float') return place('float', floatOf(type, value as string), leaf);
    return place('integer', BigInt(value as string), leaf);
  });
}

const codesOf = (text: string): string[] => Array.from(text, (c) => String(c.codePointAt(0)));
const textOf = (codes: readonly Value[]): string =>
  codes.map((code) => String.fromCodePoint(Number(code))).join('');

/** A port has a `Char` and a `List Char` as strings too. */
export function textsIn(root: Type, input: Value): Place<string>[] {
  return positionsOf(root, input).flatMap((position): Place<string>[] => {
    const { type, value, parent } = position;
    const place = (own: string, part: (text: string) => Value | undefined): Place<string>[] => [
      {
        value: own,
        with: (text) => {
          const other = text.isWellFormed() ? part(text) : undefined;
          return other === undefined ? other : replaced(position, other);
        },
      },
    ];
    if (type.kind === 'string') return place(value as string, (text) => text);
    if (type.kind === 'char' && parent?.type.kind !== 'list') {
      return place(textOf([value]), (text) => codesOf(text)[0]);
    }
    const isText = type.kind === 'list' && type.item.kind === 'char' && type.length === undefined;
    return isText ? place(textOf(value as Value[]), codesOf) : [];
  });
}

/** How large a value is. The enumeration goes by it, and so does "smallest". */
import type { Constructor, LeafType, Type, Variant } from '../../values/type.js';
import { floatOf, foldValue, type Value } from '../../values/value.js';

/** Characters count up from `a`, after a few that programs often treat apart. */
const FIRST_CHARACTERS = Array.from('ab 0A', (character) => character.codePointAt(0)!);
const ASCII = Array.from({ length: 128 }, (_, index) => (index + 0x61) % 128);
const SMALL_CHARACTERS = [...new Set([...FIRST_CHARACTERS, ...ASCII])];

export const CHARACTER_COUNT = 0x110000 - 0x800;

export function characterOfSize(size: number): number {
  return SMALL_CHARACTERS[size] ?? (size < 0xd800 ? size : size + 0x800);
}

function characterSize(code: number): number {
  if (code < 128) return SMALL_CHARACTERS.indexOf(code);
  return code < 0xd800 ? code : code - 0x800;
}

/** Larger than any that is enumerated. */
const UNROUND_FLOAT = 1e9;

function leafSize(type: LeafType, text: string): number {
  if (type.kind === 'integer') return Math.abs(Number(text));
  if (type.kind === 'char') return characterSize(Number(text));
  if (type.kind !== 'float') {
    return Array.from(text).reduce((sum, c) => sum + 1 + characterSize(c.codePointAt(0)!), 0);
  }
  const float = floatOf(type, text);
  const isRound = Number.isInteger(float * 2) && !Object.is(float, -0);
  return isRound ? Math.abs(float * 2) : UNROUND_FLOAT + String(float).length;
}

/** Choosing a constructor that holds something costs 1. */
export function constructorSize({ constructors }: Variant, { fields }: Constructor): number {
  return constructors.length > 1 && fields.length > 0 ? 1 : 0;
}

export function sizeOf(type: Type, value: Value): number {
  const sum = (sizes: readonly number[]): number => sizes.reduce((a, b) => a + b, 0);
  return foldValue<number>(type, value, {
    leaf: leafSize,
    list: ({ length }, items) => sum(items) + (length === undefined ? items.length : 0),
    variant: (variant, ctor, fields) => sum(fields) + constructorSize(variant, ctor),
  });
}

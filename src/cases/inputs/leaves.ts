/** Leaves worth trying: at the boundaries, and the model's own. */
import { type Dialect, isNumber, MAX_SAFE } from '../../values/dialect.js';
import { type IntegerType, isCharCode, type LeafType } from '../../values/type.js';
import { bitsOf } from '../../values/value.js';

/** The literals of a definition, as text. */
export interface Literals {
  readonly numbers: readonly string[];
  readonly floats: readonly string[];
  readonly strings: readonly string[];
}

export const EDGES = [
  0n,
  9n,
  10n,
  100n,
  ...[8n, 16n, 31n, 32n, 53n, 63n, 64n].map((bits) => 1n << bits),
];

const FLOATS = [
  ...[0, 1, 0.1, 0.5, 1.5, 2.5, 1 / 3, 10, 255.5, 1e21, 1e-7, 2 ** 31, 2 ** 32, 2 ** 53, 2 ** 64],
  ...[Number.MIN_VALUE, Number.MAX_VALUE, Infinity],
].flatMap((float) => [float, -float]);

export const CHARACTERS = [
  ...' _-.,+"\'\\/:*$&<@[`{\t\n\razAZ09',
  ...['\0', '\v', '\x7f', '\u00a0', 'é', 'É', 'ß', 'İ', '\u0301', '٣', '中', '\u2028', '\ufeff'],
  ...['\uff5e', '😀', '\u{10ffff}'],
];

const STRINGS = [
  ...['', ' a ', 'a b', 'a  b', 'a\r\nb', 'aa', 'aaa', 'aA', 'Ab', 'ba', 'a,,b', 'a,', 'e\u0301'],
  ...[
    'café',
    'a😀',
    '😀😀',
    '👩‍🔬',
    '"a"',
    "it's",
    '10',
    '-1',
    '+1',
    '007',
    '1.5',
    '1e3',
    '0x1',
    ' 1',
  ],
  ...['9007199254740993', 'null', 'constructor', '__proto__', '$&', '.*', 'a'.repeat(300)],
];

/** Where a `Fin` has no fixed bound, it is a place in a small collection. */
const DEPENDENT_MAX = 12n;

/** The integers that may be inputs. A missing end is open. */
export function rangeOf(type: IntegerType, dialect: Dialect): { min?: bigint; max?: bigint } {
  const [min, max] = [type.min, type.max].map((end) => (end === undefined ? end : BigInt(end)));
  if (!type.wide && max === undefined) return { min, max: DEPENDENT_MAX };
  if (!isNumber(type, dialect)) return { min, max };
  return {
    min: min === undefined || min < -MAX_SAFE ? -MAX_SAFE : min,
    max: max === undefined || max > MAX_SAFE ? MAX_SAFE : max,
  };
}

export function integersAround(
  type: IntegerType,
  centres: readonly bigint[],
  dialect: Dialect,
): string[] {
  const { min, max } = rangeOf(type, dialect);
  const near = centres.flatMap((n) => [n, n - 1n, n + 1n]).flatMap((n) => [n, -n]);
  return [...new Set(near)].filter((n) => n >= (min ?? n) && n <= (max ?? n)).map(String);
}

const codeOf = (character: string): string => String(character.codePointAt(0));

export function boundaryLeaves(type: LeafType, dialect: Dialect): string[] {
  if (type.kind === 'float') return [...FLOATS, NaN].map((float) => bitsOf(type, float));
  if (type.kind !== 'integer') {
    return type.kind === 'char' ? CHARACTERS.map(codeOf) : [...STRINGS, ...CHARACTERS];
  }
  const { min = 0n, max = 0n } = rangeOf(type, dialect);
  return integersAround(type, [...EDGES, min, max], dialect);
}

export function literalLeaves(type: LeafType, literals: Literals, dialect: Dialect): string[] {
  const { numbers, floats, strings } = literals;
  if (type.kind === 'integer') return integersAround(type, numbers.map(BigInt), dialect);
  if (type.kind === 'float') {
    const near = (float: number): number[] => [float, float * 1.001, float * 0.999, -float];
    return [...numbers, ...floats]
      .flatMap((text) => near(Number(text)))
      .map((x) => bitsOf(type, x));
  }
  if (type.kind === 'string') return [...new Set([...strings, ...numbers])];
  const codes = [...strings.join('')].map((character) => character.codePointAt(0)!);
  const near = [...codes, ...numbers.map(Number)].flatMap((code) => [code, code - 1, code + 1]);
  return [...new Set(near.filter(isCharCode))].map(String);
}

/** The literals that the model holds. */
export interface Words {
  /** From the function, from what it calls, and from what is stated of it. */
  readonly literals: Literals;
  /** From all that the model states. */
  readonly nearby: Literals;
}

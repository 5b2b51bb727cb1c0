/** Edits of a text that a parser took, each in one place, so that the rest still gets it that far. */
import { addNew } from '../../system/collections.js';
import type { Type } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import { CHARACTERS } from '../inputs/leaves.js';
import { textsIn } from './places.js';

export const TOKENS = /\p{L}+|\d+|[^]/gu;

/** A longer text has too many places. */
const MAX_TOKENS = 40;
const MAX_TEXTS = 4;
const MAX_BOUNDS = 8;

/** In tokens: a separator and an item, or two of each. */
const REPEATED_SPANS = [2, 4];

/** Where a `number`, or an integer of fixed width, stops. */
const LIMITS = [8n, 16n, 31n, 32n, 53n, 63n, 64n].flatMap((bits) =>
  [-1n, 0n, 1n].map((step) => String((1n << bits) + step)),
);

/** A plain object has these without being given them. */
const INHERITED = [...Object.getOwnPropertyNames(Object.prototype), 'prototype', 'length'];

const ESCAPES = [
  '\\n',
  '\\\\',
  '\\"',
  '\\/',
  '\\u0041',
  '\\x41',
  '%41',
  '%2F',
  '&amp;',
  '\r\n',
  '..',
  '//',
  '$1',
];

/** One of Lean's parsers or one of JavaScript's takes each of these, and some other does not. */
function numerals(digits: string): string[] {
  const zeros = (count: number): string => '0'.repeat(count);
  const near = [-1n, 1n].map((step) => String(BigInt(digits) + step).padStart(digits.length, '0'));
  return [
    ...near,
    ...[
      `${digits}_0`,
      `0${digits}`,
      `00${digits}`,
      `${digits}0`,
      digits.slice(1),
      zeros(digits.length),
      '9'.repeat(digits.length),
    ],
    ...['+', '-', ' ', '0x', '0b', '0o', '.', '_'].map((prefix) => prefix + digits),
    ...['e1', 'e-1', 'E0', '.', '.0', '.5', 'n', ' ', '_', 'a'].map((suffix) => digits + suffix),
    ...['-0', 'Infinity', 'NaN', '١', '１'],
    ...[16, 17, 21, 40, 310].flatMap((count) => [
      `${digits}${zeros(count)}`,
      `${zeros(count)}1`,
      '9'.repeat(count),
    ]),
    ...LIMITS,
  ];
}

function replacements(token: string): string[] {
  if (/^\d/.test(token)) return [...numerals(token), ''];
  if (!/^\p{L}/u.test(token)) return ['', token + token];
  const [first = '', ...rest] = token;
  const cased = [token.toUpperCase(), token.toLowerCase(), first.toUpperCase() + rest.join('')];
  return [...INHERITED, ...cased, rest.join(''), token + first, ''];
}

export interface Framed {
  /** With a part said twice, a space beside a separator, or a number of the code's in place of one of its own. These are few. */
  readonly reshaped: Value[];
  /** With one number or word replaced. */
  readonly replaced: Value[];
  /** With a character or an escape put in. */
  readonly inserted: Value[];
}

/**
 * `numbers` are those that the code of either side names. `seen` has the outlines of the texts that
 * were edited before. One like those is left alone.
 */
export function framedEdits(
  root: Type,
  input: Value,
  numbers: readonly string[],
  seen: Set<string>,
): Framed {
  const found: Framed = { reshaped: [], replaced: [], inserted: [] };
  const bounds = numbers.filter((n) => /^\d{2,}$/.test(n)).slice(0, MAX_BOUNDS);
  for (const [index, place] of textsIn(root, input).slice(0, MAX_TEXTS).entries()) {
    const tokens: string[] = place.value.match(TOKENS) ?? [];
    const outline = place.value.replace(/\d+/g, '0').replace(/\p{L}+/gu, 'a');
    if (tokens.length > MAX_TOKENS || !addNew(seen, `${index} ${outline}`)) continue;
    const add = (list: Value[], texts: readonly string[]): void =>
      void list.push(...texts.map(place.with).filter((one) => one !== undefined));
    for (const [at, token] of [...tokens, ''].entries()) {
      const spliced = (count: number) => (text: string) =>
        tokens.toSpliced(at, count, text).join('');
      const spans = REPEATED_SPANS.filter((size) => at + size <= tokens.length);
      add(
        found.reshaped,
        spans.map((size) => tokens.slice(at, at + size).join('')).map(spliced(0)),
      );
      if (/^[,;:=|]$/.test(token)) add(found.reshaped, [`${token} `, ` ${token}`].map(spliced(1)));
      if (/^\d/.test(token)) add(found.reshaped, bounds.map(spliced(1)));
      if (token) add(found.replaced, replacements(token).map(spliced(1)));
      add(found.inserted, [...ESCAPES, ...CHARACTERS].map(spliced(0)));
    }
  }
  return found;
}

const MAX_FRAMING_WORDS = 16;

/** A numeral or a letter between two of the model's words, for a parser that wants a prefix and a suffix. */
export function framesFrom(words: readonly string[]): string[] {
  const ends = ['', ...words.slice(0, MAX_FRAMING_WORDS)];
  return ['1', 'a'].flatMap((middle) =>
    ends.flatMap((start) => ends.map((end) => start + middle + end)),
  );
}

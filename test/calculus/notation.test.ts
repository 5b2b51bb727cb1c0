import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  base,
  equals,
  fromJson,
  LIMITS,
  named,
  parse,
  print,
  size,
  toJson,
} from '../../src/calculus/index.js';
import { anyTerm } from '../../src/claims/trials/arbitraries.js';
import { LIAR, thrownBy } from '../support/helpers.js';

describe('parse', () => {
  test.each([
    `cap (${LIAR})`,
    'cap(named("Liar", self_ref))',
    '.cap (.named "Liar" .self_ref)',
    'MirrorSystem.cap (MirrorSystem.named "Liar" MirrorSystem.self_ref)',
    ' ((cap\t(named ("Liar") (self_ref)) ))\r\n',
    '-- the case study\ncap (named "Liar" -- its name\n self_ref) -- done',
    'cap\u00a0(named “Liar” self_ref)',
    'cap (named "\\x4c\\u0069a\\\n   r" self_ref)',
    'cap^1 (named^1("Liar", self_ref))',
  ])('reads %j', (text) => {
    expect(print(parse(text))).toBe(`cap (${LIAR})`);
  });

  test.each([
    ['', 1, 1, 'expected a term, found the end', 'a term is base'],
    ['cap (\n  nod base)', 2, 3, "found 'nod'", 'did you mean node?'],
    ['selfRef', 1, 1, "found 'selfRef'", 'did you mean self_ref?'],
    ['named Liar self_ref', 1, 7, 'a label in double quotes', 'single quotes around the term'],
    ['named "🪞" (cap base', 1, 20, "expected ')'", 'add 1 at the end'],
    ['cap base)', 1, 9, 'the end of the term', "remove this ')'"],
    ['base base', 1, 6, 'the end of the term', 'a leaf takes no argument'],
    ['named("a" base)', 1, 11, "expected ','", 'named("a", base)'],
    ['named "a base', 1, 7, 'not closed', 'end it with "'],
    ['named "\\q" base', 1, 8, 'unknown escape', '\\uHHHH'],
    ['named "\\ud83d\\ude00" base', 1, 8, 'surrogate', 'the character itself'],
    ['node^0 base', 1, 6, 'a count from 1 up', 'node^5'],
  ])('places the fault in %j', (text, line, column, message, suggestion) => {
    expect(thrownBy(() => parse(text))).toMatchObject({
      code: 'syntax',
      place: { line, column },
      message: expect.stringContaining(message),
      suggestion: expect.stringContaining(suggestion),
    });
  });

  test('shows a short, harmless excerpt with the caret under the fault', () => {
    const { place } = thrownBy(() => parse(`${'cap '.repeat(5000)}named "\x1b日" ?`));
    const [text, caret] = place.excerpt.split('\n');
    expect(text).toMatch(/^….{20,40}named "\\x1b日" \?$/);
    // The ideograph is two columns wide.
    expect(caret).toBe(`${' '.repeat(text.length)}^`);
  });
});

describe('print', () => {
  test('is read back, as text and as JSON', () => {
    fc.assert(
      fc.property(anyTerm(30), (term) => {
        expect(equals(parse(print(term)), term)).toBe(true);
        expect(equals(fromJson(JSON.parse(JSON.stringify(toJson(term)))), term)).toBe(true);
        expect(print(term)).not.toMatch(/\p{Cc}/u);
      }),
    );
  });

  test('writes a power only for more than 1,000 equal wrappers', () => {
    expect(print(parse('node^1000 base'))).toBe(
      `${'node ('.repeat(999)}node base${')'.repeat(999)}`,
    );
    expect(print(parse('node (node^1000 base)'))).toBe('node^1001 base');
    expect(print(parse('named^2000 "a" (named "b" base)'))).toBe('named^2000 "a" (named "b" base)');
  });

  test('does not normalise labels', () => {
    expect(equals(named('\u00e9', base), named('e\u0301', base))).toBe(false);
  });
});

describe('JSON', () => {
  test('lists wrappers outermost first', () => {
    expect(toJson(parse(`cap (${LIAR})`))).toEqual({
      wrappers: ['cap', { named: 'Liar' }],
      leaf: 'self_ref',
    });
  });

  test.each([
    [null, '"wrappers"'],
    [{ wrappers: [], leaf: 'node' }, '"leaf"'],
    [{ wrappers: ['cap', null], leaf: 'base' }, 'wrapper 1'],
    [{ wrappers: [{ named: '\ud800' }], leaf: 'base' }, 'surrogate'],
  ])('refuses %j', (json, part) => {
    expect(() => fromJson(json)).toThrow(part);
  });
});

describe('limits', () => {
  test('a term at the limit is read, and one past it refused', () => {
    const pairs = LIMITS.constructors / 2000 - 1;
    const text = `${'cap^1000 node^1000 '.repeat(pairs)} cap^1000 node^999 base`;
    expect(size(parse(text))).toBe(BigInt(LIMITS.constructors));
    expect(thrownBy(() => parse(`enter ${text}`))).toMatchObject({ code: 'limit' });
  });

  test.each([
    ['an exponent', () => parse(`node^${'9'.repeat(2000)} base`)],
    ['JSON of a power', () => toJson(parse('node^1000000000000 base'))],
    ['printed text', () => print(parse(`named^1000 "${'x'.repeat(200_000)}" base`))],
  ])('refuses %s that is too large', (_, action) => {
    expect(thrownBy(action)).toMatchObject({ code: 'limit' });
  });
});

import { expect, test } from 'vitest';
import * as calculus from '../../src/calculus/index.js';
import { LIAR } from '../support/helpers.js';

const { parse, print, SEMANTICS, size } = calculus;

test('a term a million constructors deep parses, steps and prints', () => {
  const around = (inner) =>
    `${'named "a" (named "b" ('.repeat(500_000)}${inner}${')'.repeat(1_000_000)}`;
  const term = parse(around(LIAR));
  expect(print(calculus.step('intended', term).next) === around(`cap (${LIAR})`)).toBe(true);
  expect(calculus.classify('upstream', term)).toBe('Paradox');
  expect(calculus.equals(calculus.canonical('intended', term), calculus.complete(term))).toBe(true);
  expect(calculus.meaning(term).value).toBe('both');
  expect(calculus.toJson(term).wrappers.length).toBe(1_000_001);
});

test.each(SEMANTICS)('%s never expands a power', (semantics) => {
  const many = 10n ** 30n;
  for (const wrapper of ['node', 'cap', 'enter', 'named']) {
    const term = parse(`${wrapper}^${many} ${wrapper === 'named' ? '"a"' : ''} self_ref`);
    const later = calculus.run(semantics, term, many).term;
    expect(calculus.meet(semantics, term, later).steps[1]).toBe(0n);
    expect(size(calculus.complete(term)) - many).toBe(wrapper === 'named' ? 2n : 1n);
    expect(calculus.meaning(term).depth).toBe(wrapper === 'node' ? many : 0n);
  }
});

test('a run of 10^18 steps', () => {
  const { term, taken } = calculus.run('intended', parse(LIAR), 10n ** 18n);
  expect([print(term), taken]).toEqual([`node^999999999999999998 (${LIAR})`, 10n ** 18n]);
});

test('a trace is lazy, and stays right as it folds its nodes', () => {
  let step = 0;
  for (const { term } of calculus.trace('intended', parse(`named "a" (${LIAR})`))) {
    if (step++ < 2000) continue;
    expect(print(term)).toBe(`named "a" (node^1998 (${LIAR}))`);
    break;
  }
  expect(step).toBe(2001);
});

test.each([-1, 1.5, NaN, 2 ** 60])('%d is not a number of steps', (steps) => {
  expect(() => calculus.run('intended', calculus.base, steps)).toThrow('whole number');
});

test('the enumeration has (5^n - 1) / 2 different terms, smallest first', () => {
  const terms = [...calculus.enumerate(6)];
  expect(new Set(terms.map(print)).size).toBe(7812);
  expect(terms.map(size)).toEqual(terms.map(size).sort());
});

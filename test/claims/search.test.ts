import { expect, test } from 'vitest';
import { bindingTexts } from '../../src/claims/binding-text.js';
import { parseClaim, search } from '../../src/claims/index.js';

const look = (text, options = {}) =>
  search(parseClaim(text), 'intended', { budget: 5000, samples: 500, ...options });

test.each([
  ['forall t, t = base \\/ exists u, t ~> u', { t: 'self_ref' }],
  ['forall t u, size t < 2 \\/ size u < 3', { t: 'node base', u: 'node (node base)' }],
  ['forall t, t != cap (named "rare" self_ref)', { t: 'cap (named "rare" self_ref)' }],
  ['forall (n : Nat), n != 123456789012345678901', { n: '123456789012345678901' }],
  ['forall (n : Nat), n < 9 \\/ n = 1000', { n: '9' }],
  ['forall (r s u : Label), r = s \\/ s = u \\/ r = u', { r: '"a"', s: '"b"', u: '"c"' }],
  [
    'forall v u t, u ~> v -> t ~> u -> size v = size t + 2',
    { v: 'node base', u: 'enter base', t: 'cap base' },
  ],
  [
    'forall t, t != cap^30 (enter^30 base)',
    { t: `${'cap ('.repeat(30)}${'enter ('.repeat(29)}enter base${')'.repeat(59)}` },
  ],
])('finds the smallest counterexample to %s', (text, expected) => {
  expect(bindingTexts(look(text).counterexample)).toEqual(expected);
});

test('samples past the enumeration, and shrinks what it finds', () => {
  const { counterexample, sampled } = look('forall t, size t < 5000');
  expect(sampled).toBeGreaterThan(0);
  expect(
    search(parseClaim(`size (${bindingTexts(counterexample).t}) = 5000`), 'intended').verdict,
  ).toBe('unrefuted');
});

test('a variable fixed by a step is computed', () => {
  const { tried, premiseHeld } = look('forall t u v, t ~> u -> u ~> v -> size t <= size v');
  expect(premiseHeld / tried).toBeGreaterThan(0.9);
});

test('variables that fix each other are still searched', () => {
  expect(look('forall t u, t ~> u -> u ~> t -> t = u')).toMatchObject({
    verdict: 'vacuous',
    premiseHeld: 0,
    tried: 5500,
  });
});

test('never says proved, and stops at its budget', () => {
  expect(look('forall t, t = t', { budget: 62, samples: 8 })).toMatchObject({
    verdict: 'unrefuted',
    tried: 70,
    exhaustedWrappers: 2,
  });
  expect(look('base = base')).toMatchObject({ verdict: 'unrefuted', tried: 1 });
  expect(look('forall t, t = t', { budget: Infinity, seconds: 0.05 }).timedOut).toBe(true);
});

test('the same seed gives the same search', () => {
  const claim = 'forall t, contains_paradox t -> t = t';
  expect(look(claim, { seed: 3 })).toEqual(look(claim, { seed: 3 }));
  expect(look(claim, { seed: 3 }).premiseHeld).not.toBe(look(claim, { seed: 4 }).premiseHeld);
});

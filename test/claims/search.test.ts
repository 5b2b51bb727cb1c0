import { expect, test } from 'vitest';
import { conjectures, contradictsBruteForce } from '../../scripts/claims/conjectures.js';
import { size } from '../../src/calculus/index.js';
import { bindingTexts } from '../../src/claims/binding-text.js';
import { parseClaim, search } from '../../src/claims/index.js';

const look = (text, options = {}) =>
  search(parseClaim(text), 'intended', {
    budget: 5000,
    samples: 500,
    seconds: Infinity,
    ...options,
  });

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

const weight = ({ counterexample }) =>
  counterexample.reduce(
    (sum, { value }) => sum + (typeof value === 'bigint' ? value : size(value)),
    0n,
  );

test.each([
  ['forall t u, run t 7 = u -> t = u', 9n],
  ['forall t u, size t = 5 -> size u = 5 -> canonical t = canonical u -> t = u', 10n],
  ['forall (m n : Nat), m + n = 1000 -> m != n', 1000n],
  ['forall t u, t = cap^6 u -> size u = 1', 10n],
  ['forall t, size t = 12 -> unlabel t = cap self_ref -> classify t = Integrate', 12n],
  ['forall t, size t + size t + size t != 2001', 667n],
  ['forall t, contains_paradox t -> size t < 1000000000000000000000', 10n ** 21n],
  ['forall t, exists u, t ~>* u /\\ not exists v, u ~> v', 2n],
  ['forall t, exists u, u ~> t', 1n],
])('refutes %s with sizes and numbers that add up to %s', (text, least) => {
  expect(weight(look(text, { samples: 0 }))).toBe(least);
});

test('samples where the solver has no law, and shrinks what it finds', () => {
  const found = look('forall t, size (cap^1000 t) < 1500');
  expect(found.sampled).toBeGreaterThan(0);
  expect(weight(found)).toBe(500n);
});

test.each([
  'forall (s : String), named s base != base',
  'not exists t, t ~> t',
  'forall t, is_paradox t <-> exists (s : Label), t = named s self_ref',
  'forall t, diverges t -> forall (n : Nat), size (run t n) >= 1',
  'forall t, is_paradox t -> t ~>* node t',
  'forall t, stuck t -> t != base',
  'forall t u v, t ~>* u -> t ~>* v -> exists w, u ~>* w /\\ v ~>* w',
  'forall t u v, t ~>* u -> u ~>* v -> t ~>* v',
  'forall (n : Nat), exists t, size t > n',
  'forall t, contains_paradox (node^1000000000000 t) <-> contains_paradox t',
  'forall t, size t = 1000 -> not is_paradox t',
])('settles %s for every term', (text) => {
  expect(look(text, { budget: 100, samples: 0 })).toMatchObject({
    verdict: 'unrefuted',
    settled: true,
  });
});

test('shows what exists', () => {
  for (const [text, verdict] of [
    ['exists t u,', 'unrefuted'],
    ['not exists t u,', 'refuted'],
  ]) {
    const result = look(`${text} t ~> u /\\ size t = size u`);
    expect(result.verdict).toBe(verdict);
    expect(result.example.map(({ name, value }) => [name, size(value)])).toEqual([
      ['t', 2n],
      ['u', 2n],
    ]);
  }
});

test('tells premises that are impossible from premises that were never met', () => {
  expect(look('forall t, t ~> base -> t = t')).toMatchObject({ verdict: 'vacuous', settled: true });
  expect(look('forall t, cap^100 t = t -> t = t')).toMatchObject({
    verdict: 'vacuous',
    settled: false,
  });
});

test('a quantifier that cannot be decided neither passes nor refutes', () => {
  const open = 'exists u, cap^100 u = u';
  const verdictOf = (text) =>
    search(parseClaim(text), 'literal', { budget: 1, seconds: Infinity }).verdict;
  expect([open, `not ${open}`, `(${open}) -> 1 = 1`].map(verdictOf)).toEqual(
    Array(3).fill('unsettled'),
  );
  expect(verdictOf(`(${open}) /\\ 1 = 2`)).toBe('refuted');
});

test('a search that tried nothing is neither a pass nor vacuous', () => {
  for (const text of ['forall t, t = t', 'forall t, t = t -> t = t', '1 = 1']) {
    expect(look(text, { seconds: 0 })).toMatchObject({ verdict: 'unsettled', tried: 0 });
  }
});

test('random claims are settled, and none against brute force', () => {
  const isContradicted = (one) => contradictsBruteForce(one, 2);
  const all = conjectures(100, 2, { budget: 1, samples: 0, seconds: Infinity, effort: 20_000 });
  expect(all.filter(isContradicted).map(({ claim }) => claim.text)).toEqual([]);
  expect(all.filter(({ result }) => result.settled).length).toBeGreaterThan(0.95 * all.length);

  const passed = all
    .filter(({ result }) => result.verdict === 'refuted')
    .map((one) => ({ ...one, result: { verdict: 'unrefuted' } }));
  expect(passed.filter(isContradicted).length).toBeGreaterThan(passed.length / 2);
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

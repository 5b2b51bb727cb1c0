import { expect, test } from 'vitest';
import { parseClaim, toLean } from '../../src/claims/index.js';
import { thrownBy } from '../support/helpers.js';

const lean = (text) => toLean(parseClaim(text), 'literal');

test.each([
  [
    'forall t, t = base \\/ exists u, t ~> u',
    '∀ (t0 : Term), t0 = Term.base ∨ (∃ t1, Steps .literal t0 t1)',
  ],
  [
    '∀ (s : Label) t, ¬ named s t ⟶ t ∧ size t ≤ 1 + 2',
    '∀ (s0 : String) (t1 : Term), ¬Steps .literal (named s0 t1) t1 ∧ size t1 ≤ 1 + 2',
  ],
  [
    'forall n : Nat, run(cap(base), n) != named("a", base)',
    '∀ (n0 : Nat), run .literal (cap Term.base) n0 ≠ named "a" Term.base',
  ],
  ['(1 < 2 -> 2 < 3) -> 3 < 4 -> 4 < 5', '(1 < 2 → 2 < 3) → 3 < 4 → 4 < 5'],
  [
    'exists v u, v = base /\\ u ~> v /\\ base ~> u',
    '∃ t1, Steps .literal Term.base t1 ∧ (∃ t0, Steps .literal t1 t0 ∧ t0 = Term.base)',
  ],
  [
    'forall t, diverges t -> forall u, t ~> u -> diverges u',
    '∀ (t0 : Term), Diverges .literal t0 → (∀ t1, Steps .literal t0 t1 → Diverges .literal t1)',
  ],
  [
    '∀ (t : MirrorSystem) (s : String) (n : ℕ), t ⟶* run t n ∧ ¬ stuck (named s t)',
    '∀ (t0 : Term) (s1 : String) (n2 : Nat), Reduces .literal t0 (run .literal t0 n2) ∧ ¬Stuck .literal (named s1 t0)',
  ],
  [
    'exists t (n : Nat), forall u, size u > n',
    '∃ (t0 : Term), ∃ (n1 : Nat), ∀ (t2 : Term), size t2 > n1',
  ],
  ['forall stuck, stuck = stuck', '∀ (t0 : Term), t0 = t0'],
])('translates %s', (text, expected) => {
  expect(lean(text)).toBe(expected);
});

test('names and labels stay data in Lean', () => {
  expect(lean('forall sorry, named "\\" $1\\n#exit" sorry = sorry')).toBe(
    '∀ (t0 : Term), named "\\" $1\\n#exit" t0 = t0',
  );
});

test.each([
  ['forall t, t = u', 15, 'syntax', 'unknown name u'],
  ['forall t, is_paradx t', 11, 'syntax', 'unknown name is_paradx'],
  ['forall t, size t = t', 20, 'type', 'expected a number, found a term'],
  ['forall s t, named s t = t', 19, 'type', 'expected a label, found a term'],
  ['forall t, cap t', 11, 'type', 'expected a proposition'],
  ['forall t, t ~> t ~> t', 18, 'syntax', 'does not chain'],
  ['forall t, t == t', 13, 'syntax', 'not in the claim language'],
  ['forall t, size cap t = 1', 16, 'syntax', 'needs its arguments'],
  ['forall t t, t = t', 10, 'syntax', 'declared twice'],
  ['process.exit(0)', 1, 'syntax', 'unknown name'],
])('places the fault in %s', (text, column, code, message) => {
  expect(thrownBy(() => parseClaim(text))).toMatchObject({
    code,
    place: { column },
    message: expect.stringContaining(message),
  });
});

test.each([
  ['forall t, step t = cap t', 'run t 1', 'forall t, run t 1 = cap t'],
  ['∀ t, t = base ∨ ∃ u, t → u', '⟶', '∀ t, t = base ∨ ∃ u, t ⟶ u'],
  ['forall t u, t = u \\/ t -> u', '~>', 'forall t u, t = u \\/ t ~> u'],
  ['forall t, not t -> t', '~>', 'forall t, not t ~> t'],
  ['forall t, t →* t', '~>*', 'forall t, t ~>* t'],
])('the hint for %s works when followed', (text, hint, followed) => {
  expect(thrownBy(() => parseClaim(text)).suggestion).toContain(hint);
  expect(lean(followed)).toMatch(/^∀/);
});

test('refuses a claim too long to parse safely', () => {
  expect(thrownBy(() => parseClaim('('.repeat(1e6)))).toMatchObject({ code: 'limit' });
  expect(lean(`${'not '.repeat(990)}1 = 1`)).toHaveLength(995);
});

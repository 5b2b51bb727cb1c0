import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { fileWith, folderWith } from '../support/helpers.js';
import { expectOnlyMeaningToTrip } from '../support/lock-edits.js';

const ORIGINAL = `
inductive Colour | red | green
def limit : Nat := 10
def Small (n : Nat) : Prop := n < limit
def first : Fin 3 := ⟨0, by decide⟩
def unrelated := 1
theorem small_zero : ∀ n, n = 0 → Small n := by intro n h; simp [h, Small, limit]
theorem two : (2 : Nat) + 2 = 4 := rfl
theorem first_eq (c : Colour) : first.val = 0 ∧ c = c := ⟨rfl, rfl⟩
`;

const changed = (...pairs) =>
  fileWith(
    pairs.reduce((text, [from, to]) => text.replace(from, to), ORIGINAL),
    'Pinned.lean',
  );

const original = changed();
const harmless = changed(
  [
    '∀ n, n = 0 → Small n := by intro n h;',
    '∀ m,\n    (m = 0) -> Small m := by -- reworded\n  intro n h;',
  ],
  ['⟨0, by decide⟩', '⟨0, by omega⟩'],
  ['unrelated := 1', 'unrelated := 2\ntheorem added : True := trivial'],
  ['= 4 := rfl', '= 4 := by omega'],
);
const HARMFUL = [
  [
    'a weakened statement',
    changed(['n = 0 → Small n := by intro n h', 'n = 0 → False → Small n := by intro n h _']),
    'small_zero',
    /- .*n = 0 → Small n\n\+ .*False → Small n/,
  ],
  [
    'a changed definition',
    changed([':= 10', ':= 99']),
    'limit',
    /- def limit : Nat := 10\n\+ def limit : Nat := 99/,
  ],
  [
    'a changed type that does not print',
    changed(['(2 : Nat)', '(2 : Int)']),
    'two',
    /does not show/,
  ],
  ['a new constructor', changed(['| green', '| green | blue']), 'Colour', /\+ .*blue/],
  ['a removed theorem', changed([/theorem two.*/, '']), 'two', /removed\n- 2 \+ 2 = 4/],
];
const unsound = changed(['= 4 := rfl', '= 4 := sorry']);
const lock = join(folderWith(), 'theorems.lock.json');

beforeAll(async () => {
  await auditProofs([original, harmless, unsound, ...HARMFUL.map(([, file]) => file)]);
  await auditProofs([original], { lock, updateLock: true });
});

test('formatting, bound names, proofs and additions do not trip the lock', async () => {
  expect((await auditProofs([harmless], { lock })).problems).toEqual([]);
});

test.each(HARMFUL)('%s does', async (_, file, declaration, difference) => {
  expect((await auditProofs([file], { lock })).problems).toMatchObject([
    { kind: 'lock', declaration, message: expect.stringMatching(difference) },
  ]);
});

test('an unsound audit does not rewrite it', async () => {
  const before = readFileSync(lock, 'utf8');
  expect((await auditProofs([unsound], { lock, updateLock: true })).status).toBe('problems');
  expect(readFileSync(lock, 'utf8')).toBe(before);
});

test('a statement can be pinned before it is proved, and the sorry is still reported', async () => {
  const options = { lock: join(folderWith(), 'goals.lock.json') };
  expect(
    await auditProofs([unsound], { ...options, updateLock: true, pinUnproved: true }),
  ).toMatchObject({
    isLockWritten: true,
    problems: [{ kind: 'sorry' }],
  });
  expect((await auditProofs([original], options)).status).toBe('sound');
  expect((await auditProofs([HARMFUL[2][1]], options)).problems).toMatchObject([
    { kind: 'lock', declaration: 'two' },
  ]);
});

test('of generated edits, just those that change a meaning trip the lock', () =>
  expectOnlyMeaningToTrip('wasm'));

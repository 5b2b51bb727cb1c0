import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { exportModel } from '../../src/model.js';
import { folderWith } from '../support/helpers.js';
import {
  expectHollow,
  expectOnlySorry,
  expectStrength,
  expectWarnings,
} from '../support/warnings.js';

test('each doubtful theorem gets its warning, and no other does', () => expectWarnings('native'));

test('an unproved theorem is no more than that', () => expectOnlySorry('native'));

test("a dependency's definitions, instances and symbols are library", async () => {
  const folder = folderWith({
    'lib/lakefile.toml': 'name = "lib"\n[[lean_lib]]\nname = "Lib"\n',
    'lib/Lib.lean': `notation "ℚ" => Rat
class Doubling (α : Type) where double : α → α
instance natDoubling : Doubling Nat := ⟨(2 * ·)⟩
def twice [Doubling α] (a : α) : α := Doubling.double a
def IsOdd (n : Nat) : Prop := ∃ k, n = 2 * k + 1
def fact : Nat → Nat | 0 => 1 | n + 1 => (n + 1) * fact n
instance (priority := high) shortlex : LT (List Nat) := ⟨fun a b => a.length < b.length⟩`,
    'app/lakefile.toml':
      'name = "app"\n[[require]]\nname = "lib"\npath = "../lib"\n[[lean_lib]]\nname = "App"\n',
    'app/App.lean': `import Lib
def price (n : Nat) := 3 * n
def halve (q : ℚ) : ℚ := q / 2
theorem odd (n : Nat) (h : IsOdd (2 * n)) : n = 7 := by obtain ⟨k, _⟩ := h; omega
theorem same (n : Nat) : twice (price n) = twice (price n) := rfl
theorem congruent (a b : Nat) (h : a = b) : fact a = fact b := by rw [h]
theorem order : ([9] : List Nat) < [1, 1] := by show 1 < 2; omega`,
  });
  const [app, out] = [join(folder, 'app/App.lean'), join(folder, 'mirror')];
  expect((await auditProofs([app], { toolchain: 'native' })).warnings).toMatchObject([
    { declaration: 'odd', kind: 'vacuous' },
    { declaration: 'same', message: expect.stringContaining('whatever price may be') },
  ]);
  await exportModel(app, { toolchain: 'native', out, declarations: ['halve'], cases: 20 });
  expect(readFileSync(join(out, 'types.ts'), 'utf8')).toMatch(/export (?:interface|type) Rat\b/);
});

test('false axioms are refuted, hollow statements are warned of, and their sound twins are not', () =>
  expectHollow('native'));

test('each definition gets its strength', () => expectStrength('native'));

import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { fileWith } from './helpers.js';
import { input, summary } from './traps.js';

const CONFIRMED = 'its premises cannot hold, as the kernel confirms';

export async function expectWarnings(toolchain) {
  // Away from our `lean-toolchain`, which may name another Lean.
  const file = fileWith(readFileSync(input('Doubtful.lean')), 'Doubtful.lean');
  const { status, warnings } = await auditProofs([file], { toolchain });
  expect(status).toBe('sound');
  expect(warnings.map(({ declaration, kind, message }) => [declaration, kind, message])).toEqual(
    [
      ['never', 'vacuous', CONFIRMED],
      ['nothing', 'trivial', 'it states only True'],
      ['total', 'trivial', 'whatever step may be'],
      ['half', 'truncation', '1 / 2 is 0 in Nat'],
      ['within', 'auto_bound', 'did you mean limit?'],
      ['supply', 'auto_bound', 'nothing of that name is declared'],
      ['cube', 'truncation', '1 / 3 is 0 in Nat'],
      ['unequal', 'vacuous', CONFIRMED],
      ['escapes', 'trivial', 'n > 10 is false, such as 0'],
      ['assumed', 'trivial', 'among its premises'],
      ['unspecified', 'trivial', 'Correct unfolds to True'],
      ['shared', 'vacuous', CONFIRMED],
      ['spanless', 'vacuous', 'no values for its arguments'],
      ['ratio', 'vacuous', CONFIRMED],
      ['quoted', 'vacuous', CONFIRMED],
      ['progress', 'trivial', 'whatever short and wrap may be'],
      ['preserved', 'vacuous', CONFIRMED],
      ['shrinks', 'notation', 'Or (Eq a a) (Eq b b)'],
      ['square_small', 'instance', '@LE.le Nat instLENat'],
    ].map(([name, kind, words]) => [name, kind, expect.stringContaining(words)]),
  );
}

export async function expectOnlySorry(toolchain) {
  const source = `def double (n : Nat) := n + n
theorem even (n : Nat) : double n % 2 = 0 := sorry
opaque Big : Nat → Prop
@[simp] theorem none_big (n : Nat) : ¬Big n := sorry
theorem honest (n : Nat) (_ : Big n) : n < n + 1 := by omega`;
  const audit = await auditProofs([fileWith(source, 'Open.lean')], { toolchain });
  expect([summary(audit), audit.warnings]).toEqual([['sorry even', 'sorry none_big'], []]);
}

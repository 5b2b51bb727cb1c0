import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { fileWith } from './helpers.js';
import { input, summary } from './traps.js';

const CONFIRMED = 'its premises cannot hold, as the kernel confirms';

export async function expectWarnings(toolchain) {
  const { status, warnings } = await auditProofs([copied('Doubtful.lean')], { toolchain });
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

/** Away from our `lean-toolchain`, which may name another Lean. */
function copied(name) {
  return fileWith(readFileSync(input(name)), name);
}

export async function expectHollow(toolchain) {
  const allowAxioms = [
    'fresh_slot_differs',
    'hooks_keep_table',
    'digest_injective',
    'slot_positive',
    'costly_to_evaluate',
    'costly_to_evaluate',
  ];
  const { problems, warnings } = await auditProofs([copied('Hollow.lean')], {
    toolchain,
    allowAxioms,
  });
  expect(
    [...problems, ...warnings].map(({ declaration, kind, message }) => [
      declaration,
      kind,
      message,
    ]),
  ).toEqual(
    [
      ['fresh_slot_differs', 'false_axiom', 'vault := freshSlot 0 0'],
      ['hooks_keep_table', 'false_axiom', 'hook := fun'],
      ['backends_agree', 'vacuous', 'is false at name := "a"'],
      ['fast_right', 'vacuous', CONFIRMED],
      ['arrange_gives_seating', 'trivial', 'there is some Seating n'],
      ['shares_fit', 'truncation', '1 / w is 0'],
      ['one_share', 'truncation', '1 / w is 0'],
      ['sound', 'trivial', 'Backed c holds without its premises'],
      ['handled', 'trivial', 'Valid n holds without its premises'],
    ].map(([name, kind, words]) => [name, kind, expect.stringContaining(words)]),
  );
}

/** Gives the audit. */
export async function expectStrength(toolchain) {
  const audit = await auditProofs([copied('Strength.lean')], {
    toolchain,
    strength: true,
    strict: true,
  });
  expect(audit.status).toBe('sound');
  expect(audit.strength).toMatchObject([
    { name: 'Meets', verdict: 'unjudged' },
    {
      name: 'lastIndex',
      verdict: 'loose',
      rival: 'fun xs x => -2',
      call: 'lastIndex [] 0',
      answer: '-1',
      rivalAnswer: '-2',
    },
    { name: 'insertSorted', verdict: 'loose', rival: expect.stringContaining('.reverse') },
    { name: 'total', verdict: 'constrained', theorems: ['total_nil', 'total_cons'] },
    { name: 'perHead', verdict: 'loose', rival: expect.stringContaining('if heads = 0 then') },
    { name: 'capped', verdict: expect.stringMatching(/constrained|unjudged/) },
    { name: 'isEven', verdict: 'constrained' },
    { name: 'next', verdict: 'unjudged', reason: expect.stringContaining('next_unbounded') },
    { name: 'larger', verdict: 'loose', rival: 'def larger := fun a b => min a b' },
    { name: 'unused', verdict: 'unmentioned' },
  ]);
  return audit;
}

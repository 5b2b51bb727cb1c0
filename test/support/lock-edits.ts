import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { fileWith, folderWith } from './helpers.js';

const ORIGINAL = `universe u v
-- top
inductive Colour | red | green | blue
structure Span where
  low : Nat
  high : Nat := 5
  ordered : low ≤ high := by omega
def limit : Nat := 10
def filled : Option Nat → Bool | some _ => true | none => false
def warm : Colour → Bool | .red => true | _ => false
def depth : List Nat → Nat | [] => 0 | _ :: rest => depth rest + 1
def halves (n : Nat) : Nat := if _ : n = 0 then 0 else halves (n / 2) + 1
decreasing_by omega
def first : Fin 3 := ⟨0, by decide⟩
def Small (n : Nat) : Prop := n < limit
def flip' {α : Type u} {β : Type v} (p : α × β) : β × α := (p.2, p.1)
instance : Add Bool := ⟨or⟩
instance : Mul Colour := ⟨fun a _ => a⟩
def wide : Span := { low := 1, high := 7 }
-- theorems
theorem small (n : Nat) (h : n < 3) : Small n := by unfold Small limit; omega
theorem empty : filled none = false ∧ warm .green = false := ⟨rfl, rfl⟩
theorem shallow : depth [] ≤ halves 4 := Nat.zero_le _
theorem both : true + true = true ∧ Colour.red * .red = .red := ⟨rfl, rfl⟩
theorem flipped {α : Type u} {β : Type v} (p : α × β) : flip' (flip' p) = p := rfl
theorem sized (xs : Array Nat) (h : 2 < xs.size) : xs[1] + first.val ≥ 0 := Nat.zero_le _
theorem matched (o : Option Nat) : (match o with | some n => n | none => 0) ≥ 0 := Nat.zero_le _
theorem spans : wide.low < 9 := by decide
`;

const atTop = (text) => ['-- top', `-- top\n${text}`];

const HARMLESS = {
  'an earlier definition with the same match': atTop(
    'def orZero : Option Nat → Nat | some n => n | none => 0',
  ),
  'an earlier match on a list': atTop('def head0 : List Nat → Nat | [] => 0 | x :: _ => x'),
  'an earlier match with a wildcard': [
    'def limit',
    'def cool : Colour → Nat | .red => 0 | _ => 1\ndef limit',
  ],
  'an earlier use of the same proof': atTop('def other : Fin 3 := ⟨0, by decide⟩'),
  'an earlier instance of the same name': [
    'def limit',
    'instance (priority := low) : Mul Colour := ⟨fun _ b => b⟩\ndef limit',
  ],
  'a renamed universe': [/\bu\b/g, 'w'],
  'renamed variables': [/\bp\b/g, 'pair'],
  'an argument made implicit': ['small (n : Nat)', 'small {n : Nat}'],
  'a section variable': [
    'theorem matched (o : Option Nat)',
    'variable (o : Option Nat) in\ntheorem matched',
  ],
  'a private definition': ['def depth', 'private def depth'],
  'an attribute': ['def warm', '@[simp, inline] def warm'],
  'a docstring': ['def Small', '/-- Below the limit. -/\ndef Small'],
  'derived instances': ['| blue', '| blue deriving Repr, DecidableEq'],
  'another proof in a definition': [/(def first.*)by decide/, '$1by omega'],
  'another proof of termination': [
    'decreasing_by omega',
    'decreasing_by exact Nat.div_lt_self (by omega) (by decide)',
  ],
  'a proof written out in a statement': ['xs[1] +', "xs[1]'(Nat.lt_of_succ_lt h) +"],
  "another tactic for a field's proof": ['high := by omega', 'high := by decide'],
  'a default that is not used': [':= 5', ':= 6'],
  'other notation': ['depth [] ≤', 'depth List.nil <='],
};

/** After each edit come the declarations that the lock has to name. */
const HARMFUL = {
  'a constant': [':= 10', ':= 11', 'limit'],
  'a branch of a match': ['some _ => true', 'some _ => false', 'filled'],
  'a pattern': ['| .red => true', '| .blue => true', 'warm'],
  'a recursive call': ['depth rest + 1', 'depth rest + 2', 'depth'],
  'a well-founded call': ['(n / 2) + 1', '(n / 2) + 2', 'halves'],
  'an instance': ['⟨or⟩', '⟨and⟩', 'both'],
  "an instance's argument": ['fun a _ => a⟩', 'fun _ b => b⟩', 'both'],
  'a premise': ['n < 3', 'n < 2', 'small'],
  'a constructor': ['| green', '| green | pink', 'Colour', 'warm'],
  'a field': ['wide.low', 'wide.high', 'spans'],
  'a value beside a proof': ['def first : Fin 3 := ⟨0', 'def first : Fin 3 := ⟨1', 'first'],
  'a match in a statement': ['| none => 0) ≥', '| none => 1) ≥', 'matched'],
  'two universes made one': [
    'flipped {α : Type u} {β : Type v}',
    'flipped {α : Type v} {β : Type v}',
    'flipped',
  ],
};

function edited(names, text = ORIGINAL) {
  return names.reduce((before, name) => {
    const [from, to] = HARMLESS[name] ?? HARMFUL[name];
    const after = before.replace(from, to);
    if (after === before) throw new Error(`the edit did not apply: ${name}`);
    return after;
  }, text);
}

/** Each harmless edit is made in most runs, and each harmful one once. Just the harmful ones must be named. */
export async function expectOnlyMeaningToTrip(toolchain) {
  const harmless = fc.shuffledSubarray(Object.keys(HARMLESS), { minLength: 1 });
  const mixes = fc.sample(harmless, { seed: 1, numRuns: 4, unbiased: true });
  const share = (part) => Object.keys(HARMFUL).filter((_, index) => index % mixes.length === part);
  const runs = [
    { harmful: [], others: Object.keys(HARMLESS) },
    ...mixes.map((others, part) => ({ harmful: share(part), others })),
  ].map(({ harmful, others }, index) => {
    const edits = [...harmful, ...others];
    return { harmful, edits, file: fileWith(edited(edits), `Renamed${index}.lean`) };
  });
  const [original, lock] = [fileWith(ORIGINAL, 'Pinned.lean'), join(folderWith(), 'lock.json')];
  // One start of Lean compiles them all.
  await auditProofs([original, ...runs.map(({ file }) => file)], {
    toolchain,
    lock,
    updateLock: true,
  });
  expect(await auditProofs([original], { toolchain, lock, updateLock: true })).toMatchObject({
    isLockWritten: true,
  });
  for (const { file, edits, harmful } of runs) {
    const { problems, unjudged } = await auditProofs([file], { toolchain, lock });
    const found = [...problems, ...unjudged].map(
      ({ kind, declaration }) => `${kind} ${declaration}`,
    );
    const named = harmful.flatMap((edit) => HARMFUL[edit].slice(2)).map((name) => `lock ${name}`);
    expect(found.sort(), edits.join('; ')).toEqual(named.sort());
  }
}

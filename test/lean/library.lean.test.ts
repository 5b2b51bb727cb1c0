import { basename } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { folderWith } from '../support/helpers.js';

const DEFINITIONS = `
structure Item where
  name : String
  price : Nat
  deriving Repr, Ord, Hashable, BEq

def doubled (xs : List Nat) : List Nat := xs.map (· * 2)

def triangle (n : Nat) : Nat := Id.run do
  let mut sum := 0
  for i in [0:n] do sum := sum + i
  return sum

def stock : Std.HashMap String Item := .ofList [("tea", ⟨"tea", 3⟩)]

syntax "seq[" term,* "]" : term
macro_rules | \`(seq[$xs,*]) => \`([$xs,*])
`;

const USES = `
#guard doubled seq[1, 2] == [2, 4]
#guard triangle 5 == 10
#guard (stock["tea"]?.map (toString <| repr ·)) == some "{ name := \\"tea\\", price := 3 }"
#guard [3, 1, 2].mergeSort == [1, 2, 3] && #[2, 1].qsort == #[1, 2]
/-- info: [2] -/
#guard_msgs in #eval doubled [1]
`;

// The kernel refuses by a C++ exception, which has to pass our wrappers and leave the stack whole.
const REFUSALS = `
theorem goes_on : 2 + 2 = 4 := by
  iterate 50 fail_if_success have : 2 + 2 = 5 := by decide +kernel
  decide +kernel
theorem refused : 2 + 2 = 5 := by decide +kernel
`;

const FILES = {
  'Refusals.lean': REFUSALS,
  'Plain.lean': `import Std.Data.HashMap\n${DEFINITIONS}${USES}`,
  'Shop.lean': `module\npublic import Std.Data.HashMap\npublic section\n${DEFINITIONS}\nprivate def secret := 1`,
  'FromPlain.lean': `import Shop\n${USES}`,
  'FromModule.lean': `module\nimport Shop\nmeta import Shop\n${USES}`,
  'Tags.lean':
    'import Lean.Attributes\ninitialize tag : Lean.TagAttribute ← Lean.registerTagAttribute `shiny "marks"',
  'Tagged.lean': 'import Tags\n@[shiny] def marked := 1',
  'Untagged.lean': '@[shiny] def marked := 1',
  'Native.lean': 'import Shop\ntheorem computed : doubled [1] = [2] := by native_decide',
  'Peeks.lean': 'module\nimport Shop\ntheorem unfolds : doubled [] = [] := rfl',
  'Helper.lean': 'theorem borrowed : True := let _ := @List.reverse._redArg; trivial',
};

let audit;

beforeAll(async () => {
  const folder = folderWith(FILES);
  audit = await auditProofs(Object.keys(FILES).map((name) => `${folder}/${name}`));
});

const faultsIn = (name) =>
  [...audit.problems, ...audit.unjudged]
    .filter(({ file }) => basename(file) === name)
    .map(({ kind, message, reason }) => `${kind}: ${message ?? reason}`);

test.each(['Plain.lean', 'Shop.lean', 'FromPlain.lean', 'FromModule.lean', 'Tagged.lean'])(
  'the library, macros and imported code run in %s',
  (name) => expect(faultsIn(name)).toEqual([]),
);

test('the kernel refuses what is false, however often, and goes on', () => {
  expect(faultsIn('Refusals.lean')).toContainEqual(
    expect.stringMatching(/^error: .*2 \+ 2 = 5\s+is false/s),
  );
  expect(audit.theorems.find(({ name }) => name === 'goes_on')).toMatchObject({ proof: 'checked' });
});

test.each([
  ['native_decide runs, and is reported', 'Native.lean', /^native_decide/],
  ["a module's hidden bodies stay hidden", 'Peeks.lean', /^error: Type mismatch\s+rfl/],
  ["the compiler's helpers are no constants", 'Helper.lean', /^error: .*_redArg/],
  ['code that ran on import reaches no other file', 'Untagged.lean', /^error: Unknown attribute/],
])('%s', (_, name, fault) => expect(faultsIn(name)[0]).toMatch(fault));

import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { cliHere, jsonHere } from '../support/cli-here.js';
import { cli, folderWith } from '../support/helpers.js';

const library = (name, more = '') => `name = "p"\n${more}\n[[lean_lib]]\nname = "${name}"\n`;

/** For each file or project: its files, and what must be found there. */
const CASES = {
  'an executable does not hide the library': [
    {
      'lakefile.toml': `${library('Lib')}[[lean_exe]]\nname = "Tool"\nsrcDir = "tools"`,
      'Lib.lean': 'theorem bad : 0 = 1 := sorry',
      'tools/Tool.lean': 'def main : IO Unit := pure ()',
    },
    ['sorry bad'],
  ],
  "the lakefile's options hold": [
    {
      'lakefile.toml': library('Lib', 'leanOptions.autoImplicit = false'),
      'Lib.lean': 'theorem loose (h : P) : True := trivial',
    },
    ['error loose'],
  ],
  'a dependency is searched, and not audited': [
    {
      'lakefile.toml': library('Lib'),
      'Lib.lean': 'import Dep\ntheorem mine : 0 = 1 := theirs\ntheorem bold : False := given',
      '.lake/packages/dep/lakefile.toml': library('Dep'),
      '.lake/packages/dep/Dep.lean':
        'module\npublic theorem theirs : 0 = 1 := sorry\npublic axiom given : False\ntheorem unused : 0 = 2 := sorry\ntheorem broken : 0 = 3 := rfl',
    },
    ['axiom bold', 'sorry mine'],
  ],
  'names are compared as names': [
    { 'A.lean': 'axiom «Classical.choice» : False' },
    ['axiom «Classical.choice»'],
  ],
  'a standard axiom has to be the standard one': [
    { 'A.lean': 'prelude\naxiom propext (p : Prop) : p' },
    ['axiom propext'],
  ],
  'examples are judged': [
    {
      'A.lean':
        'set_option warn.sorry false\nexample : 0 = 1 := sorry\nnamespace N\nexample : 9 < 10 := by native_decide',
    },
    ['native_decide example', 'sorry example'],
  ],
  'so are defaults, instances and unsafe code': [
    {
      'A.lean':
        'structure S where\n  n : Nat := sorry\ninstance empty : Nonempty Empty := sorry\nunsafe def peek : Nat := sorry',
    },
    ['sorry S.n', 'sorry empty', 'sorry peek'],
  ],
  'a proved csimp lemma is fine': [
    {
      'A.lean':
        'def slow (n : Nat) := n + 0\ndef fast (n : Nat) := n\n@[csimp] theorem same : @slow = @fast := rfl',
    },
    [],
  ],
  'a failed proof is no sorry': [
    {
      'A.lean':
        'theorem wrong : 0 = 1 := by omega\ntheorem next : 1 = 0 := wrong.symm\n#guard_msgs (drop error) in\ntheorem hushed : 0 = 2 := by omega',
    },
    ['error hushed', 'error next', 'error wrong'],
  ],
  'a file without the prelude is read as one': [
    { 'A.lean': 'prelude\ndef Nat : Type := Prop' },
    [],
  ],
  'hidden bodies are ours': [
    {
      'A.lean':
        "theorem a : Nat.digitChar 1 = '1' := by simp [Nat.digitChar]\nexample : Nat.digitChar 1 = '1' := by decide\ntheorem b : '1' = Nat.digitChar 1 := a.symm\ndef mine : Nat := Nat.digitChar 1",
    },
    ['? hidden-body', '? hidden-body', 'error mine'],
  ],
  'a type error beside a hidden body is theirs': [
    { 'A.lean': 'def mine : Nat := Nat.digitChar 1' },
    ['error mine'],
  ],
  'the SAT solver is ours': [
    {
      'A.lean':
        'import Std.Tactic.BVDecide\ntheorem a (x y : BitVec 3) : (x ^^^ y) + 2 * (x &&& y) = x + y := by bv_decide',
    },
    ['? host'],
  ],
  'what #print shows of the library is ours': [
    {
      'A.lean':
        "/-- info: 'Classical.em' depends on axioms: [propext, Classical.choice, Quot.sound] -/\n#guard_msgs in #print axioms Classical.em",
    },
    ['? hidden-library'],
  ],
  'a name that 4.28.0 may have gained is not judged, and a typo is': [
    {
      'lean-toolchain': 'leanprover/lean4:v4.28.0',
      'A.lean': 'def one : Nat := wun\ntheorem late : [1].length = 1 := List.length_brandNew',
    },
    ['? version', 'error one'],
  ],
  'code that we could not compile may stop Lean, and is still no sorry': [
    {
      'lean-toolchain': 'leanprover/lean4:v4.28.0',
      'A.lean': 'import B\n#guard step.1 [1] == 1',
      'B.lean': 'initialize step : (List Nat → Nat) × Nat ← pure (fun ns => ns.brandNew, 0)',
    },
    ['? follows', '? version'],
  ],
  'another version excuses errors, and not what is written': [
    {
      'lean-toolchain': 'leanprover/lean4:v4.9.0\n',
      'A.lean':
        'import B\ntheorem old : List.join [[1]] = [1] := rfl\ntheorem hole : 0 = 1 := sorry\ndef odd : Gone := by frobnicate; sorry',
      'B.lean': '',
      'Main.lean': 'import A\nimport Lean.Data.Gone\naxiom wish : False -- sorry',
    },
    ['? version', '? version', '? version', 'axiom wish', 'sorry hole', 'sorry odd'],
  ],
};

const folders = Object.fromEntries(
  Object.entries(CASES).map(([title, [files]]) => [title, folderWith(files)]),
);
const audit = (title, options = {}) =>
  auditProofs([folders[title]], { toolchain: 'wasm', ...options });
let together;

// One start of Lean for all of these; the tests then find them in the cache.
beforeAll(async () => {
  together = await auditProofs(Object.values(folders), { toolchain: 'wasm' });
});

test.each(Object.entries(CASES))('%s', (title, [, expected]) => {
  const isHere = ({ file }) => !relative(folders[title], file).startsWith('..');
  const problems = together.problems
    .filter(isHere)
    .map(({ kind, declaration }) => `${kind} ${declaration}`);
  const unjudged = together.unjudged.filter(isHere).map(({ cause }) => `? ${cause}`);
  expect([...unjudged, ...new Set(problems)].sort()).toEqual(expected);
});

test('nothing calls a failed proof sorry, shows a scratch path, or hides the versions', async () => {
  expect(JSON.stringify(await audit('a failed proof is no sorry'))).not.toContain('sorry');
  expect(JSON.stringify(together)).not.toMatch(/scratch|project-\d|\/lean\/library/);
  expect(together.notes).toEqual([expect.stringMatching(/v4\.9\.0.*4\.28/)]);
  const { theorems } = await audit('hidden bodies are ours');
  expect(theorems.map(({ proof }) => proof)).toEqual(['unjudged', 'unjudged']);
});

test('a time-out loses nothing but its own module, and both reports hold it all', async () => {
  const cwd = folderWith({
    'A.lean':
      'def claim : 1 = 1 := rfl\ntheorem em (p : Prop) : p ∨ ¬p := Classical.em p\ntheorem hole : 0 = 1 := sorry',
    'B.lean': 'theorem slow : True := by sleep 900000; trivial',
    'C.lean': 'import B',
  });
  const flags = ['--timeout', '8', '--github', '--junit', 'out.xml'];
  const { exitCode, stdout } = await cli(['audit', 'B.lean', 'A.lean', 'C.lean', ...flags], {
    cwd,
    env: { GITHUB_WORKSPACE: cwd },
  });
  expect(stdout).toMatch(
    /^claim .*\n {2}1 = 1\n {2}axioms: none\nem .*\n.*\n {2}axioms: none \(maybe more, inside library lemmas/m,
  );
  expect(stdout).toMatch(
    /sorry in hole.*B.lean:1:1: not judged: .*took over 8 s.*C.lean:1:1: not judged: it imports B/s,
  );
  expect(stdout).toContain(
    '::error title=sorry in hole,file=A.lean,line=3,col=1::it rests on sorry',
  );
  expect(readFileSync(join(cwd, 'out.xml'), 'utf8')).toContain('failures="1" errors="2"');
  expect(exitCode).toBe(3);
});

test('a large audit leads with root causes, and an empty one is no pass', async () => {
  const uses = Array.from({ length: 25 }, (_, i) => `theorem use${i} : 0 = 1 := root`);
  const cwd = folderWith({
    'Big.lean': ['theorem root : 0 = 1 := sorry', ...uses].join('\n'),
    'Empty.lean': '-- nothing',
  });
  await cliHere(['audit', 'Big.lean', 'Empty.lean'], { cwd });
  const [short, all, empty] = await Promise.all(
    [['Big.lean'], ['Big.lean', '--all'], ['Empty.lean']].map((args) =>
      cli(['audit', ...args], { cwd }),
    ),
  );
  expect(short.stdout).toMatch(
    /^Lean: .*\n\n✗ Big.lean:1:1: sorry in root.*\n {2}and 25 more from this cause: use0, .*\n--all.*\n✗ 26 theorems, 26 problems$/,
  );
  expect(all.stdout.match(/^use\d+ /gm)).toHaveLength(25);
  expect(empty).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('nothing was audited'),
  });
});

test('an initializer that a module had no use for still runs for the next file', async () => {
  const cwd = folderWith({
    'Tags.lean': 'module\nimport Lean.Util.Trace\ninitialize Lean.registerTraceClass `mine\n',
    'Between.lean': 'module\nimport Tags\n',
    'Use.lean': 'import Between\nset_option trace.mine true\ntheorem one : 1 = 1 := rfl\n',
  });
  expect(await jsonHere(['audit', 'Use.lean'], { cwd })).toMatchObject({
    exitCode: 0,
    problems: [],
  });
});

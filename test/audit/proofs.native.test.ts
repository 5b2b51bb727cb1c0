import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { listModules } from '../../src/lean/project.js';
import { copyOf, edit, fileWith, folderWith } from '../support/helpers.js';
import { input, summary, TRAPS } from '../support/traps.js';

const audit = (paths, options = {}) => auditProofs(paths, { toolchain: 'native', ...options });
const causes = ({ unjudged }) => unjudged.map(({ file, cause }) => `${basename(file)} ${cause}`);

test('every test input of the audit gets the same verdict as on the bundled Lean', async () => {
  // Away from our `lean-toolchain`, which may name another Lean.
  const folder = copyOf('test/audit/inputs');
  const paths = listModules(folder)
    .filter((name) => !name.startsWith('limits/'))
    .map((name) => join(folder, `${name}.lean`));
  const verdictOn = async (toolchain) => {
    const { theorems, problems, warnings, unjudged } = await auditProofs(paths, {
      toolchain,
      strict: true,
    });
    const brief = ({ file, line, kind, declaration }) =>
      `${basename(file)}:${line} ${kind} ${declaration}`;
    return {
      theorems: theorems.map(({ name, line, proof }) => `${name}:${line} ${proof}`),
      findings: [...problems, ...warnings].map(brief),
      unjudged,
    };
  };
  const native = await verdictOn('native');
  expect(native.findings.length).toBeGreaterThan(Object.keys(TRAPS).length);
  expect(native).toEqual(await verdictOn('wasm'));
});

test('native Lean judges what the bundled one cannot, unless it lacks a package too', async () => {
  const folder = copyOf('test/audit/inputs/limits');
  const result = await audit(listModules(folder).map((name) => join(folder, `${name}.lean`)));
  expect(causes(result)).toEqual(['Mathlib.lean missing-package', 'Quits.lean stopped']);
});

test('allowing the compiler allows the axiom of each use', async () => {
  const allowAxioms = ['Lean.ofReduceBool', 'Lean.trustCompiler'];
  expect((await audit([input('traps/NativeDecide.lean')], { allowAxioms })).status).toBe('sound');
});

test('a false proof that skipped the kernel is rejected by it', async () => {
  const source = `import Lean.Elab.Tactic.Basic
elab "cheat" : tactic => do (← Lean.Elab.Tactic.getMainGoal).assign (.const \`\`True.intro [])
set_option debug.skipKernelTC true
theorem forged : False := by cheat`;
  expect(summary(await audit([fileWith(source, 'Forge.lean')]))).toEqual([
    'skipped_kernel_check forged',
  ]);
});

test('a missing package, and a Lean that is not the one named, are not blamed on the author', async () => {
  const old = folderWith({
    'lean-toolchain': 'leanprover/lean4:v4.9.0',
    'Old.lean': 'theorem old : Nat.longGone = 1 := rfl',
  });
  // This keeps elan, where there is one, from fetching the version that is named.
  const { toolchain } = await audit([input('honest/Words.lean')]);
  vi.stubEnv(
    'ELAN_TOOLCHAIN',
    process.env.ELAN_TOOLCHAIN ?? /Lean version (.*)\)/.exec(toolchain)[1],
  );
  const result = await audit([old, fileWith('import Mathlib.Tactic', 'Needy.lean')]);
  expect([result.problems, causes(result)]).toEqual([
    [],
    ['Old.lean version', 'Needy.lean missing-package'],
  ]);
});

test('Lake builds a project, and a change in a dependency reaches a file that Lake does not own', async () => {
  const library = (name) => `name = "${name}"\n[[lean_lib]]\nname = "${name}"\n`;
  const folder = folderWith({
    'app/lakefile.toml': `${library('App')}[[require]]\nname = "Dep"\npath = "../dep"\n`,
    'app/App.lean': 'import App.Basic\nimport App.Typo\n',
    'app/App/Basic.lean': 'import Dep\ntheorem mine : 0 = 1 := hole\n',
    'app/App/Typo.lean':
      '@[simp]\ntheorem typo :\n    1 = 2 := rfl\n#guard 1 = 2\ntheorem other : 2 = 2 := rfl\n',
    'app/Script.lean': 'import Dep\ntheorem loose : 1 = 1 := fine\n',
    'dep/lakefile.toml': library('Dep'),
    'dep/Dep.lean': 'import Dep.Deep\n',
    'dep/Dep/Deep.lean': 'theorem hole : 0 = 1 := sorry\ntheorem fine : 1 = 1 := rfl\n',
  });
  const script = [join(folder, 'app/Script.lean')];
  expect((await audit(script)).status).toBe('sound');
  const whole = await audit([join(folder, 'app')]);
  expect([[...new Set(summary(whole))], causes(whole)]).toEqual([
    ['error App.Typo', 'error typo', 'sorry mine'],
    [],
  ]);
  expect(whole.theorems.map(({ name, proof }) => `${name} ${proof}`)).toEqual([
    'mine checked',
    'typo failed',
    'other checked',
  ]);
  edit(join(folder, 'dep/Dep/Deep.lean'), (text) => text.replace('rfl', 'sorry'));
  expect(summary(await audit(script))).toEqual(['sorry loose']);
});

test('a lock from another Lean is not judged where the text is the same', async () => {
  const file = fileWith(
    `private def depth : List Nat → Nat
  | [] => 0
  | _ :: rest => depth rest + 1
def limit := 10
theorem within : depth [] < limit := by decide
`,
    'Pinned.lean',
  );
  const lock = join(folderWith(), 'lock.json');
  await audit([file], { lock, updateLock: true });
  const pinned = JSON.parse(readFileSync(lock, 'utf8'));
  expect(pinned).toMatchObject({
    lean: expect.stringMatching(/^4\./),
    theorems: [{ text: 'depth [] < limit' }],
  });
  expect((await audit([file], { lock })).status).toBe('sound');

  edit(lock, (text) =>
    text.replace(pinned.lean, '4.0.0').replace(pinned.definitions[0].fingerprint, '0'.repeat(64)),
  );
  edit(file, (text) => text.replace('10', '99'));
  const changed = await audit([file], { lock });
  expect([summary(changed), causes(changed)]).toEqual([['lock limit'], ['lock.json version']]);

  edit(file, (text) => `${text}def broken : Nat := ""\n`);
  expect(summary(await audit([file], { lock }))).toEqual(['error broken', 'lock limit']);
});

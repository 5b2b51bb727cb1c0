import { rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, test, vi } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { checkModel } from '../../src/model.js';
import { edit, folderWith } from '../support/helpers.js';
import { summary } from '../support/traps.js';

const library = (name, more = '') => `[[lean_lib]]\nname = "${name}"\n${more}\n`;
const lakefile = (...parts) => `name = "p"\n${parts.join('')}`;

/** With how many modules the reader was given. */
async function audit(path, options = {}) {
  const progress = [];
  const onProgress = (message) => progress.push(message);
  const result = await auditProofs([path], { toolchain: 'native', onProgress, ...options });
  return { ...result, read: progress.filter((message) => /reading module/.test(message)).length };
}

test('a loose file that is named like a target is judged by its own text', async () => {
  const cwd = folderWith({
    'lakefile.toml': lakefile('[[lean_exe]]\nname = "app"\nroot = "Main"\n', library('Shop')),
    'Main.lean':
      'def fee (n : Nat) := n + 30\ntheorem fine : 1 = 1 := rfl\ndef main : IO Unit := pure ()\n',
    'Shop.lean': 'import Shop.Tax\n',
    'Shop/Tax.lean': 'def rate := 50\n',
    'examples/Main.lean':
      'import Shop\ndef fee (n : Nat) := n + rate\ntheorem shaky : 2 ^ 10 = 1024 := by native_decide\n',
    'Old.lean': 'theorem old : 1 = 2 := sorry\n',
    'fee.ts': 'export const fee = (n: bigint) => n + 30n;',
  });
  await execa('lake', ['build', '+Main', '+Shop'], { cwd });
  const loose = join(cwd, 'examples/Main.lean');
  expect(summary(await audit(loose))).toEqual(['native_decide shaky']);
  const { failures } = await checkModel(loose, {
    impl: join(cwd, 'fee.ts'),
    toolchain: 'native',
    cases: 20,
  });
  expect(failures[0]).toMatchObject({ call: 'fee 0', expected: '50' });

  // What Lake once built of a module that it no longer has does not stand for a file either.
  writeFileSync(join(cwd, 'Sound.lean'), 'theorem old : 1 = 1 := rfl\n');
  await execa('lean', ['-o', '.lake/build/lib/lean/Old.olean', 'Sound.lean'], { cwd });
  expect(summary(await audit(join(cwd, 'Old.lean')))).toEqual(['sorry old']);
});

test('two libraries with one root are each judged by their own file', async () => {
  const cwd = folderWith({
    'lakefile.toml': lakefile(
      library('A', 'srcDir = "a"\nroots = ["Main"]'),
      library('B', 'srcDir = "b"\nroots = ["Main"]'),
    ),
    'a/Main.lean': 'theorem first : 1 = 2 := sorry\n',
    'b/Main.lean': 'theorem second : 1 = 1 := rfl\n',
  });
  const result = await audit(cwd);
  expect([result.theorems.map(({ name }) => name), summary(result)]).toEqual([
    ['first', 'second'],
    ['sorry first'],
  ]);
});

test('a pass does not outlive a sorry in the last of over 300 modules of a path dependency', async () => {
  const names = Array.from({ length: 301 }, (_, index) => `Dep.M${index}`);
  const folder = folderWith({
    'app/lakefile.toml': lakefile(library('App'), '[[require]]\nname = "dep"\npath = "../dep"\n'),
    'app/App.lean': 'import Dep\ntheorem mine : 1 = 1 := deep\n',
    'app/Script.lean': 'import Dep\ntheorem loose : 1 = 1 := deep\n',
    'dep/lakefile.toml': `name = "dep"\n${library('Dep')}`,
    'dep/Dep.lean': [...names, 'Dep.Last'].map((name) => `import ${name}\n`).join(''),
    'dep/Dep/Last.lean': 'theorem deep : 1 = 1 := rfl\n',
    ...Object.fromEntries(names.map((name) => [`dep/${name.replace('.', '/')}.lean`, 'prelude\n'])),
  });
  const both = async () => [
    await audit(join(folder, 'app')),
    await audit(join(folder, 'app/Script.lean')),
  ];
  expect((await both()).map(({ status }) => status)).toEqual(['sound', 'sound']);
  expect((await both()).map(({ read }) => read)).toEqual([0, 0]);
  edit(join(folder, 'dep/Dep/Last.lean'), (text) => text.replace('rfl', 'sorry'));
  expect((await both()).map(summary)).toEqual([['sorry mine'], ['sorry loose']]);
});

test("each of Lake's messages goes to its own file, and only what Lake rebuilt is read again", async () => {
  const cwd = folderWith({
    'lakefile.toml': lakefile(library('Shop'), library('Tests', 'globs = ["Tests.+"]')),
    'Shop.lean': `def double (n : Nat) := n + n\ntheorem d : double 1 = 2 := rfl\ndef unique := ${Date.now()}\n`,
    'Tests/Shop.lean': 'import Shop\nexample : double 2 = 4 := sorry\n',
    'Tests.lean': 'import Tests.Shop\n',
  });
  const first = await audit(cwd);
  expect(first.problems.map(({ file, line }) => `${relative(cwd, file)}:${line}`)).toEqual([
    'Tests/Shop.lean:2',
  ]);
  // As Lake has it, a glob without its root leaves the root out.
  expect(first).toMatchObject({
    read: 2,
    unjudged: [],
    leftOut: [{ file: join(cwd, 'Tests.lean') }],
  });
  expect(await audit(cwd)).toEqual({ ...first, read: 0 });
  edit(join(cwd, 'Tests/Shop.lean'), (text) => text.replace('sorry', 'by native_decide'));
  expect(await audit(cwd)).toMatchObject({
    read: 1,
    status: 'sound',
    notes: [expect.stringContaining('--strict')],
  });
  const strict = await audit(cwd, { strict: true });
  expect([summary(strict), strict.notes]).toEqual([['native_decide example'], []]);
});

test("Lake's artifact cache may be all that is left of a build", async () => {
  vi.stubEnv('LAKE_CACHE_DIR', folderWith());
  onTestFinished(() => void vi.unstubAllEnvs());
  const cwd = folderWith({
    'lakefile.toml': lakefile('enableArtifactCache = true\n', library('P')),
    'P.lean': `theorem d : ${Date.now()} ≠ 0 := by decide\n`,
  });
  await execa('lake', ['build', 'P'], { cwd });
  rmSync(join(cwd, '.lake'), { recursive: true });
  expect(await audit(cwd)).toMatchObject({ status: 'sound', read: 1 });
});

test('modules that are read together get the answers that each gets alone', async () => {
  const files = {
    'P/Base.lean': 'def twice (n : Nat) := n + n\ntheorem plain : twice 1 = 2 := rfl\n',
    'P/Notation.lean':
      'import P.Base\nprefix:max "²" => twice\ntheorem noted : twice 2 = 4 := rfl\n',
    'P/Sound.lean': 'theorem same : 1 = 1 := rfl\n',
    'P/Unsound.lean': 'theorem same : 1 = 1 := sorry\n',
    'P/User.lean': 'import P.Sound\ntheorem user : 1 = 1 := same\n',
    'P/Zed.lean': 'import P.Unsound\ntheorem zed : 1 = 1 := same\n',
    'P/One.lean': 'def main : IO Unit := pure ()\ntheorem one : 1 = 1 := rfl\n',
    'P/Two.lean': 'def main : IO Unit := IO.println 2\ntheorem two : 2 = 2 := rfl\n',
    'P/Exits.lean': 'initialize IO.Process.exit 7\n',
  };
  const result = await audit(
    folderWith({ 'lakefile.toml': lakefile(library('P', 'globs = ["P.+"]')), ...files }),
  );
  const found = result.theorems.map(
    ({ file, name, statement, axioms }) =>
      `${basename(file, '.lean')} ${name}: ${statement} [${axioms}]`,
  );
  expect(found.sort()).toEqual([
    'Base plain: twice 1 = 2 []',
    'Notation noted: ²2 = 4 []',
    'One one: 1 = 1 []',
    'Sound same: 1 = 1 []',
    'Two two: 2 = 2 []',
    'Unsound same: 1 = 1 [sorryAx]',
    'User user: 1 = 1 []',
    'Zed zed: 1 = 1 [sorryAx]',
  ]);
  expect(result.unjudged).toMatchObject([
    { file: expect.stringMatching(/Exits.lean$/), cause: 'stopped' },
  ]);
});

import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { findTargets } from '../../src/lean/load/targets.js';
import { folderWith } from '../support/helpers.js';

const SOURCES = {
  'src/Lib.lean': 'import Lib.Core\nimport Dep.Used',
  'src/Lib/Core.lean': '',
  'src/Lib/Lost.lean': '',
  'src/checks/Checks/One.lean': 'import Lib',
  'src/tools/Main.lean': 'import Lib',
  'src/other/Main.lean': 'import Lib.Core',
  'notes/Scratch.lean': '',
  'docs/lakefile.toml': 'name = "docs"',
  'docs/Docs.lean': '',
  '.lake/packages/dep/lakefile.toml': 'name = "dep"\n[[lean_lib]]\nname = "Dep"\nsrcDir = "lib"',
  '.lake/packages/dep/lib/Dep/Used.lean': '',
  '.lake/packages/dep/lib/Dep/Unused.lean': '',
};

const LAKEFILES = {
  'lakefile.toml': `\ufeffname = "p" # srcDir = "wrong"\r
srcDir = "src"
leanOptions = { autoImplicit = false, pp.unicode.fun = true }
[[lean_lib]]
name = "Lib"
[[lean_lib]]
srcDir = "checks"
name = "Tests"
globs = "Checks.+"
moreLeanArgs = ["-DmaxRecDepth=99"]
[[lean_exe]]
name = "tool"
root = "Main"
srcDir = "tools"
[[lean_exe]]
name = "other"
root = "Main"
srcDir = "other"`,
  'lakefile.lean': `import Lake
open Lake DSL
abbrev strict : Array LeanOption := #[
  ⟨\`autoImplicit, false⟩ -- srcDir := "wrong"
]
package «p» where
  srcDir := "src"
  leanOptions := strict ++ #[⟨\`pp.unicode.fun, true⟩]
/-- Not a lean_exe. -/
@[default_target] lean_lib Lib
lean_lib Tests {
  srcDir := "checks", globs := #[.submodules \`Checks]
  leanOptions := #[⟨\`maxRecDepth, (99 : Nat)⟩]
}
@[default_target]
lean_exe tool where
  root := \`Main
  srcDir := "tools"
lean_exe «other» where root := \`Main; srcDir := "." / "other"`,
};

function load(files, path = '.') {
  const folder = folderWith(files);
  const targets = findTargets([join(folder, path)]);
  const modules = targets.flatMap(({ project }) => [...project.values()]);
  const paths = (some) => some.map((one) => relative(folder, one.path ?? one.file)).sort();
  return {
    targets,
    modules,
    audited: paths(modules.filter(({ isDependency }) => !isDependency)),
    unimported: paths(targets.flatMap(({ unimported }) => unimported)),
    leftOut: paths(targets.flatMap(({ leftOut }) => leftOut)),
  };
}

describe.each(Object.entries(LAKEFILES))('%s', (name, text) => {
  const { audited, unimported, leftOut, modules, targets } = load({ ...SOURCES, [name]: text });

  test('every file is audited, reported or left out', () => {
    expect(audited).toEqual(
      Object.keys(SOURCES)
        .filter((path) => path.startsWith('src/'))
        .sort(),
    );
    expect([unimported, leftOut]).toEqual([
      ['src/Lib/Lost.lean'],
      ['docs/Docs.lean', 'notes/Scratch.lean'],
    ]);
    expect(targets[0].notes).toEqual([]);
  });

  test("a target's options join the package's, and a dependency is loaded as far as it is used", () => {
    const byName = Object.fromEntries(modules.map((module) => [module.name, module]));
    expect(byName['Checks/One'].options).toEqual({
      autoImplicit: 'false',
      'pp.unicode.fun': 'true',
      maxRecDepth: '99',
    });
    expect([
      byName['Dep/Used'].isDependency,
      byName['Dep/Used'].options,
      byName['Dep/Unused'],
    ]).toEqual([true, {}, undefined]);
  });

  test('a file or folder inside it is read as part of it', () => {
    expect(load({ ...SOURCES, [name]: text }, 'src/checks').audited).toEqual([
      'src/Lib.lean',
      'src/Lib/Core.lean',
      'src/checks/Checks/One.lean',
    ]);
  });
});

test('where a lakefile.lean is beyond us, every file is taken, and a note says so', () => {
  const { audited, targets } = load({
    'lakefile.lean': 'package p\nlean_lib Lib where\n  roots := computeRoots 3',
    'Lib.lean': '',
    'far/Away.lean': '',
  });
  expect([audited, targets[0].notes]).toEqual([
    ['Lib.lean', 'far/Away.lean'],
    [expect.stringContaining('roots of Lib')],
  ]);
});

test.each([
  ['name = ', /lakefile.toml:1:\d+: /],
  ['[[lean_lib]]\nname = "A"\nroots = 3', /roots must be a list/],
  ['[[lean_lib]]\nname = "Elsewhere"', /no target of .* has a Lean file/],
])('the lakefile %j is refused', (text, message) => {
  expect(() => load({ 'lakefile.toml': text, 'A.lean': '' })).toThrow(message);
});

test('too many dependencies need native Lean, and that is said at once', async () => {
  const chain = Array.from({ length: 310 }, (_, i) => [
    `.lake/packages/big/Big/M${i}.lean`,
    `import Big.M${i + 1}`,
  ]);
  const { targets } = load({
    'lakefile.toml': '[[lean_lib]]\nname = "A"',
    'A.lean': 'import Big.M0',
    '.lake/packages/big/lakefile.toml': '[[lean_lib]]\nname = "Big"',
    ...Object.fromEntries(chain),
  });
  await expect(findToolchain({ toolchain: 'wasm' }, targets[0])).rejects.toThrow(
    /more than 300 modules.*needs native Lean/,
  );
});

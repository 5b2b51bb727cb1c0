// The native route's process calls, with a stand-in for Lake. `npm run test:native` has the real one.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { packagePath } from '../../src/system/package.js';
import { cli, cliJson, copyOf, edit } from '../support/helpers.js';
import { standIns } from '../support/stand-in.js';

const { file, args } = await (await findToolchain({ toolchain: 'wasm' })).lean([], '.');
const STAND_IN = `exec node "${packagePath('test/support/lake-stand-in.js')}" "$@"`;

function withLake(script = STAND_IN) {
  const { folder, env } = standIns({ lake: script });
  const log = join(folder, 'calls');
  const cwd = copyOf('test/lean/inputs/project');
  const options = {
    cwd,
    env: { ...env, STAND_IN_LEAN: JSON.stringify([file, ...args]), STAND_IN_LOG: log },
  };
  return { cwd, options, calls: () => readFileSync(log, 'utf8') };
}

test('a project of another version is built by its own Lake, and read from what was built', async () => {
  const { cwd, options, calls } = withLake();
  edit(
    join(cwd, 'Till/Change.lean'),
    (text) =>
      `${text}theorem hole : 1 = 2 := sorry\nset_option warn.sorry false\nexample : 2 = 3 := sorry\n`,
  );
  edit(join(cwd, 'Till.lean'), (text) => `${text}theorem typo : n = n := rfl\n`);
  const { toolchain, theorems, problems, unjudged, exitCode } = await cliJson(
    ['audit', '.'],
    options,
  );
  expect([toolchain, exitCode, unjudged]).toEqual([expect.stringContaining('stand-in'), 1, []]);
  expect(theorems).toMatchObject([
    { name: 'hole', line: 2, statement: '1 = 2', axioms: ['sorryAx'] },
  ]);
  expect(
    [...new Set(problems.map(({ file, line, kind }) => `${file}:${line} ${kind}`))].sort(),
  ).toEqual(['Till.lean:4 error', 'Till/Change.lean:2 sorry', 'Till/Change.lean:4 sorry']);
  expect(calls()).toContain('leanprover/lean4:v4.15.0 build +Till.Change +Till\n');
  expect(calls()).toMatch(/v4.15.0 --dir .* env lean .*--run /);
});

test('a reader that fails on their Lean is exit 3, with the way out', async () => {
  const { options } = withLake(
    'case "$1" in --version) echo "Lake version 9";; --dir) echo "error: unknown constant"; exit 1;; esac',
  );
  expect(await cli(['audit', '.'], options)).toMatchObject({
    exitCode: 3,
    stderr: expect.stringMatching(
      /our reader does not run on this Lean.*--toolchain wasm.*unknown constant/s,
    ),
  });
});

import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { findToolchain, needsOtherVersion } from '../../src/lean/find-toolchain.js';
import { nativeToolchain } from '../../src/lean/native.js';
import { cli, folderWith } from '../support/helpers.js';
import { standIns } from '../support/stand-in.js';

const SETTINGS = { timeoutSeconds: 10, onProgress: () => undefined };

/** Stand-ins for Lake and elan. Lake leaves a mark, since running it may start a download. */
function install(toolchains, lake = 'echo "Lake version 5.0.0 (Lean version 4.28.0)"') {
  const { folder, env } = standIns({
    lake: `touch "$0.ran"; ${lake}`,
    elan: `echo "${toolchains}"`,
  });
  vi.stubEnv('PATH', env.PATH).stubEnv('ELAN_TOOLCHAIN', undefined);
  return () => existsSync(join(folder, 'lake.ran'));
}

afterEach(() => void vi.unstubAllEnvs());

test('auto takes the bundled Lean, even beside the pinned native one', async () => {
  const lakeRan = install('leanprover/lean4:v4.28.0');
  expect([(await findToolchain()).name, lakeRan()]).toEqual(['wasm', false]);
});

test('without the bundled Lean, auto takes an installed version and downloads none', async () => {
  const lakeRan = install('leanprover/lean4:v4.9.0 (default)');
  expect([await nativeToolchain(SETTINGS, false), lakeRan()]).toEqual([undefined, false]);
  install('leanprover/lean4:v4.9.0\nleanprover/lean4:v4.28.0 (default)');
  expect((await nativeToolchain(SETTINGS, false)).name).toBe('native');
});

test('native Lean that was asked for may be downloaded, and is named if it fails', async () => {
  install('no installed toolchains');
  expect((await findToolchain({ toolchain: 'native' })).name).toBe('native');
  install('', 'exit 1');
  await expect(findToolchain({ toolchain: 'native' })).rejects.toThrow('lean-lang.org/install');
});

test('two builds of Lean that report one version share no results', async () => {
  const prefix = folderWith({ 'bin/lean': 'program', 'lib/lean/libleanshared.so': 'kernel' });
  const { env } = standIns({
    lake: 'echo "Lake version 5.0.0 (Lean version 4.33.0)"',
    lean: `echo "${prefix}"`,
  });
  vi.stubEnv('PATH', env.PATH);
  const key = async () => (await nativeToolchain(SETTINGS, true)).cacheKey;
  const first = await key();
  expect(await key()).toBe(first);
  writeFileSync(join(prefix, 'lib/lean/libleanshared.so'), 'mended');
  expect(await key()).not.toBe(first);
});

test.each([
  ['leanprover/lean4:v4.28.1', 'wasm', '4.28.0-pre', false],
  ['leanprover/lean4:stable', 'wasm', '4.28.0-pre', true],
  ['leanprover/lean4:stable', 'native', '4.33.0', false],
  ['leanprover/lean4:v4.33.0-rc1', 'native', '4.33.0', false],
  ['leanprover/lean4:v4.3.0', 'native', '4.33.0', true],
  ['leanprover/lean4:nightly-2026-01-05', 'native', '4.28.0-nightly-2026-01-05', false],
  ['leanprover/lean4:nightly-2026-01-05', 'native', '4.33.0', true],
  [undefined, 'native', '4.33.0', false],
])('%s, on %s Lean %s, is another version: %s', (named, name, version, expected) => {
  expect(needsOtherVersion({ version: named }, { name, version })).toBe(expected);
});

test("Lake is run as the project's version, and a Lean that is too old for us is named at once", async () => {
  const cwd = folderWith({ 'lean-toolchain': 'leanprover/lean4:v4.15.0', 'A.lean': 'def a := 1' });
  const { env } = standIns({
    lake: 'echo "Lake version 5.0.0 (Lean version ${ELAN_TOOLCHAIN##*v})"',
    lean: 'touch A.olean',
  });
  const options = { cwd, env: { ...env, ELAN_TOOLCHAIN: undefined } };
  expect(await cli(['audit', '.', '--toolchain', 'native'], options)).toMatchObject({
    exitCode: 3,
    stderr: expect.stringContaining('our programs need Lean 4.20 or later, and this is 4.15.0'),
  });
});

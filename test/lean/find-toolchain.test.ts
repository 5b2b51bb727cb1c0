import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { nativeToolchain } from '../../src/lean/native.js';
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

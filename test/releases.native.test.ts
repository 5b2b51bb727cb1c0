// What each release stored on native Lean, as scripts/record-release.js recorded it.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../src/system/package.js';
import { cliJson, copyOf, edit } from './support/helpers.js';

const RELEASES = readdirSync(packagePath('test/releases')).filter((name) =>
  existsSync(packagePath('test/releases', name, 'native.lock.json')),
);

test.each(RELEASES)('the native lock of %s holds, and catches a change', async (release) => {
  const cwd = copyOf('test/releases');
  const lock = join(release, 'native.lock.json');
  const changed = async () => {
    const args = ['audit', 'Pinned.lean', '--lock', lock, '--toolchain', 'native'];
    return (await cliJson(args, { cwd })).problems.map(({ declaration }) => declaration);
  };
  expect(await changed()).toEqual([]);
  edit(join(cwd, 'Pinned.lean'), (text) => text.replace('(· * 2)', '(· * 3)'));
  expect(await changed()).toEqual(['doubled']);
});

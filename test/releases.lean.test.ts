// What each release exported, printed and stored, as scripts/record-release.js recorded it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from 'tar';
import { describe, expect, test } from 'vitest';
import { conform, regenerateFixtures } from '../src/index.js';
import { packagePath } from '../src/system/package.js';
import { cliHere, jsonHere } from './support/cli-here.js';
import { copyOf, edit, folderWith } from './support/helpers.js';

const RELEASES = readdirSync(packagePath('test/releases')).filter((name) =>
  existsSync(packagePath('test/releases', name, 'recorded.json')),
);

/** Fields that tell how a result was reached, so only their type is promised. */
const FREE = ['tried', 'premiseHeld', 'exhaustedWrappers', 'sampled', 'proof', 'uncompiled'];

/** Which inputs a live run chooses is not promised either. */
const CHOSEN = ['checked', 'skipped', 'exhaustedSize', 'premisesHeld', 'kept', 'turnedAway'];

function promised(value, key?, free = FREE) {
  if (free.includes(key)) return expect.any(value.constructor);
  const isLive = value?.isLive || value?.pairs?.some((pair) => pair.isLive);
  const within = isLive ? [...FREE, ...CHOSEN] : free;
  // Another proof of the same statement may rest on other standard axioms.
  if (key === 'certificate') return { ...promised(value), axioms: expect.any(Array) };
  if (Array.isArray(value)) return value.map((item) => promised(item, undefined, within));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, promised(v, k, within)]));
}

describe.each(RELEASES)('release %s', (release) => {
  const cwd = packagePath('test/releases', release);
  const { exports, flags, runs } = JSON.parse(readFileSync(join(cwd, 'recorded.json'), 'utf8'));
  const fixtures = join(folderWith(), 'fixtures');
  extract({ file: join(cwd, 'fixtures.tar.gz'), cwd: join(fixtures, '..'), sync: true });

  test.each(Object.entries(exports))('%s still exports its names', async (entry, names) => {
    const today = await import(packagePath(`dist/${entry}.js`));
    expect(names.filter((name) => !(name in today))).toEqual([]);
  });

  test.each(Object.entries(flags))('%s still takes its flags', async (command, names) => {
    const today = (await cliHere([...command.split(' '), '--help'])).stdout.match(
      /(?<=^ {2})--[\w-]+/gm,
    );
    expect(today).toEqual(expect.arrayContaining(names));
  });

  test.each(runs)('$args prints what it did', async ({ args, exitCode, printed }) => {
    const now = await jsonHere(args, { cwd });
    // A model's theorems that were not run are listed now, beside those that a release listed.
    const wasListed = ({ name, functions }) =>
      functions?.length !== 0 || printed.theorems?.some((one) => one.name === name);
    now.theorems &&= now.theorems.filter(wasListed);
    expect(now).toMatchObject({ exitCode, ...promised(printed) });
  });

  test('its fixtures pass, with their digests', async () => {
    expect(await jsonHere(['conform', '--fixtures', fixtures, '--size', '7'])).toMatchObject({
      exitCode: 0,
      problems: [],
    });
    expect((await regenerateFixtures({ out: fixtures, check: true })).problems).toEqual([]);
  });

  test('they are stale only against sources that the caller names', async () => {
    const leanRoot = copyOf('lean');
    edit(join(leanRoot, 'GodelMirror/Model/Term.lean'), (text) => `${text}-- a comment\n`);
    expect((await conform({ fixtures, leanRoot })).problems).toContainEqual(
      expect.stringContaining('are stale'),
    );
  });
});

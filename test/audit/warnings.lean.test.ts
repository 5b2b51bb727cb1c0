import { expect, test } from 'vitest';
import { packagePath } from '../../src/system/package.js';
import { cli, cliJson } from '../support/helpers.js';

const AUDIT = ['audit', packagePath('test/audit/inputs/Doubtful.lean')];

test('each doubtful theorem gets its warning, and no other does', async () => {
  const { exitCode, status, warnings } = await cliJson(AUDIT);
  expect([exitCode, status]).toEqual([0, 'sound']);
  expect(warnings.map(({ declaration, kind, message }) => [declaration, kind, message])).toEqual([
    ['never', 'vacuous', expect.stringContaining('as the kernel confirms')],
    ['unmet', 'vacuous', expect.stringContaining('generated inputs')],
    ['nothing', 'trivial', 'it states only True'],
    ['total', 'trivial', expect.stringContaining('whatever step may be')],
    ['half', 'truncation', expect.stringContaining('1 / 2 is 0 in Nat')],
    ['within', 'auto_bound', expect.stringContaining('did you mean limit?')],
    ['shrinks', 'notation', expect.stringContaining('Or (Eq a a) (Eq b b)')],
    ['square_small', 'instance', expect.stringContaining('@LE.le Nat instLENat')],
  ]);
});

test('they fail only under --strict, and can be allowed one by one', async () => {
  const { warnings } = await cliJson(AUDIT);
  const allowed = warnings.flatMap(({ declaration }) => ['--allow-warning', declaration]);
  expect(await cli([...AUDIT, '--strict', ...allowed.slice(2)])).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/! .*vacuous in never.*\n--all .*\n✗ .*no problems, 1 warning$/),
  });
  expect((await cli([...AUDIT, '--strict', ...allowed])).exitCode).toBe(0);
});

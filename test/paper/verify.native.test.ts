import { expect, test } from 'vitest';
import { cli, cliJson } from '../support/helpers.js';

test('the main job passes, with the fixtures that `lake run export` writes', async () => {
  const { exitCode, stdout } = await cli(['verify', '--toolchain', 'native']);
  expect(stdout).toMatch(/^Lean: native .*\n(?:✓ .*\n){4}✓ Proved: .*\n.*\n✓ .*\n\n/);
  expect(exitCode).toBe(0);
});

test('a conjecture is certified', async () => {
  const claim = 'forall t u, t ~> u -> size t <= size u';
  expect(await cliJson(['check', claim, '--certify', '--toolchain', 'native'])).toMatchObject({
    exitCode: 0,
    verdict: 'proved',
  });
});

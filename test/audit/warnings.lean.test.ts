import { proofAuditPage } from '../../src/report/html/proofs.js';
import { proofAuditLines } from '../../src/report/proofs.js';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/system/package.js';
import { cliHere, jsonHere } from '../support/cli-here.js';
import {
  expectHollow,
  expectOnlySorry,
  expectStrength,
  expectWarnings,
} from '../support/warnings.js';

const AUDIT = ['audit', packagePath('test/audit/inputs/Doubtful.lean')];

test('each doubtful theorem gets its warning, and no other does', () => expectWarnings('wasm'));

test('an unproved theorem is no more than that, and a false lemma accuses no other', () =>
  expectOnlySorry('wasm'));

test('they fail only under --strict, and can be allowed one by one', async () => {
  const { warnings } = await jsonHere(AUDIT);
  const allowed = warnings.flatMap(({ declaration }) => ['--allow-warning', declaration]);
  expect(await cliHere([...AUDIT, '--strict', ...allowed.slice(2)])).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/! .*vacuous in never.*\n--all .*\n✗ .*no problems, 1 warning$/),
  });
  expect((await cliHere([...AUDIT, '--strict', ...allowed])).exitCode).toBe(0);
});

test('false axioms are refuted, hollow statements are warned of, and their sound twins are not', () =>
  expectHollow('wasm'));

test('each definition gets its strength, in the terminal and on the page', async () => {
  const audit = await expectStrength('wasm');
  expect(proofAuditLines(audit).join('\n')).toMatch(
    /lastIndex is loose.*\n.*fun xs x => -2\n.*lastIndex \[\] 0 = -1/,
  );
  expect(proofAuditPage(audit)).toMatch(/loose[^]*fun xs x =&(?:gt|#62); -2/);
});

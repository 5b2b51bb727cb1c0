import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliJson, copyOf, edit } from '../support/helpers.js';
import { checked, configured, projectWith, proveEveryday, statusesOf } from '../support/proofs.js';

const NATIVE = ['--toolchain', 'native', '--cases', '100', '--tries', '0'];

test('every function of Everyday.lean is proved with no help', async () => {
  const { passed, statuses, wanted } = await proveEveryday('native');
  expect([passed, Object.keys(statuses).length, statuses]).toEqual([true, 30, wanted]);
});

test('of the thirty errands, all are proved but one that is wrong for a count of 2^32', async () => {
  const config = `export default { cases: 100, tries: 0, pairs: [{
    model: 'Errands.lean', impl: 'errands.ts', prove: true,
    functions: { shout: { where: (text: string) => /^[ -~]*$/.test(text) } },
  }] };`;
  const folder = projectWith('Errands', { 'godel-mirror.config.ts': config });
  const { passed, functions } = await configured(folder, { toolchain: 'native' });
  const left = functions.filter(({ proof }) => !proof.status.startsWith('proved'));
  expect([passed, functions.length, left.map(({ name }) => name)]).toEqual([true, 30, ['squares']]);
  expect(left[0].proof.reason).toContain('where 4294967296 ≤ count');
});

test('the search tree is proved, and its theorems hold of the port', async () => {
  const { proofs, theorems } = await checked(
    copyOf('examples/tree'),
    '.',
    '--impl',
    'tree.ts',
    '--prove',
    ...NATIVE,
  );
  expect(Object.values(statusesOf(proofs))).toEqual(Array(7).fill('proved'));
  expect(theorems.map(({ ofPort }) => ofPort)).toEqual(Array(5).fill('proved'));
});

test('the state machine is proved once its mistake is mended, and what is saved passes the audit', async () => {
  const cwd = copyOf('examples/orders');
  edit(join(cwd, 'orders.ts'), (text) =>
    text.replace(/('GIVE_BACK':\n.*\n.*held: )0/, '$1POSTAGE'),
  );
  const { proofs } = await checked(
    cwd,
    '.',
    '--impl',
    'orders.ts',
    '--machine',
    'start,step',
    '--save',
    'Port.lean',
    ...NATIVE,
  );
  expect(Object.values(statusesOf(proofs))).toEqual([
    'proved',
    'proved-in-range',
    'proved-in-range',
  ]);
  const audit = await cliJson(['audit', 'Port.lean', '--toolchain', 'native'], { cwd });
  expect(audit).toMatchObject({ exitCode: 0, problems: [] });
  expect(audit.theorems.map(({ name }) => name)).toContain('GodelMirrorPort.step_agrees_in_range');
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkModel } from '../src/model.js';
import { packagePath } from '../src/system/package.js';
import { cliJson, folderWith } from './support/helpers.js';

const cwd = packagePath('examples');
const example = (path) => join(cwd, path);

// The model has a `step`, a `classify` and an `isParadox` for each reading too.
const OURS =
  'size unlabel isParadox classify step run complete containsParadox canonical equivalent meet'.split(
    ' ',
  );

test.each([
  ['money', 'money/shop.ts', 9],
  ['money', 'money/shop-bigint.ts', 9],
  ['semver', 'semver/semver.ts', 6],
  ['tree', 'tree/tree.ts', 7],
  ['../lean/GodelMirror/Model', 'calculus/adapter.ts', 11],
])('%s agrees with %s', async (model, impl, count) => {
  const declarations = model.includes('Model')
    ? OURS.map((name) => `GodelMirror.${name}`)
    : undefined;
  const result = await checkModel(example(model), {
    impl: example(impl),
    cases: 200,
    declarations,
  });
  expect(result).toMatchObject({ passed: true, failures: [], problems: [] });
  expect(result.functions).toHaveLength(count);
  if (!declarations) {
    expect(new Set(result.theorems.map(({ verdict }) => verdict))).toEqual(new Set(['held']));
  }
});

test('the six-action mistake comes out at its shortest, from exported traces too', async () => {
  const machine = ['--machine', 'start,step'];
  const out = join(folderWith(), 'mirror');
  await cliJson(['model', 'export', 'orders', '--out', out, ...machine], { cwd });
  for (const model of [['orders', ...machine], [out]]) {
    const { failures } = await cliJson(['model', 'check', ...model, '--impl', 'orders/orders.ts'], {
      cwd,
    });
    expect(
      failures
        .find(({ trace }) => trace)
        .trace.steps.map(({ action }) => action)
        .join(''),
    ).toBe('.add.place.pay.ship.deliver.giveBack');
  }
});

test('the adapter for our own engine is short', () => {
  expect(readFileSync(`${cwd}/calculus/adapter.ts`, 'utf8').split('\n').length).toBeLessThan(30);
});

test('the committed export is what Lean gives', async () => {
  expect(
    await cliJson(['model', 'export', 'money', '--out', 'money/mirror', '--check'], { cwd }),
  ).toMatchObject({ exitCode: 0, problems: [] });
});

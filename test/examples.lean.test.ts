import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../src/system/package.js';
import { cliJson } from './support/helpers.js';

const cwd = packagePath('examples');

// The model has a `step`, a `classify` and an `isParadox` for each reading too.
const OURS =
  'size unlabel isParadox classify step run complete containsParadox canonical equivalent meet'.split(
    ' ',
  );

test.each([
  ['money', 'money/shop.ts', 9],
  ['semver', 'semver/semver.ts', 6],
  ['tree', 'tree/tree.ts', 7],
  ['../lean/GodelMirror/Model', 'calculus/adapter.ts', 11],
])('%s agrees with its port', async (model, impl, count) => {
  const named = model.includes('Model')
    ? OURS.flatMap((name) => ['--decl', `GodelMirror.${name}`])
    : [];
  const result = await cliJson(
    ['model', 'check', model, '--impl', impl, '--cases', '200', ...named],
    { cwd },
  );
  expect(result).toMatchObject({ exitCode: 0, failures: [], problems: [] });
  expect(result.functions).toHaveLength(count);
});

test('the adapter for our own engine is short', () => {
  expect(readFileSync(`${cwd}/calculus/adapter.ts`, 'utf8').split('\n').length).toBeLessThan(30);
});

test('the committed export is what Lean gives', async () => {
  expect(
    await cliJson(['model', 'export', 'money', '--out', 'money/mirror', '--check'], { cwd }),
  ).toMatchObject({ exitCode: 0, problems: [] });
});

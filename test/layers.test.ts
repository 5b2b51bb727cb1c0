import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

test.each([
  ['audit/a.ts', "import '../calculus/term.js';", 1],
  ['lean/wasm/a.ts', "await import('../../paper/verify.js');", 1],
  ['system/a.ts', "import '../index.js';", 1],
  ['calculus/a.ts', "import '../system/hash.js';", 1],
  ['calculus/a.ts', "import '../system/errors.js';", 0],
  ['typescript/a.ts', "import '../model/check/check.js';", 1],
  ['paper/a.ts', "import '../audit/graph.js';", 0],
])('the linter keeps the wings apart: %s, %s', async (path, text, errors) => {
  const [{ errorCount }] = await eslint.lintText(text, { filePath: `src/${path}` });
  expect(errorCount).toBe(errors);
});

test.each([
  ["import type { Oracle } from '../oracle/oracle.js';\nexport type Own = Oracle;", 1],
  ["await import('../check/check.js');", 1],
  ["export * from './value.js';", 1],
  ["export * from '../../system/hash.js';", 0],
])('the linter refuses a cycle, even of types: %s', async (text, cycles) => {
  const [{ messages }] = await eslint.lintText(text, { filePath: 'src/model/values/fold.ts' });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(cycles).fill('local/no-import-cycle'));
});

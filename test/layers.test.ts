import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

const CYCLE = 'local/no-import-cycle';

async function rulesBrokenBy(path, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath: `src/${path}` });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['audit/a.ts', "import '../calculus/term.js';", 1],
  ['lean/wasm/a.ts', "await import('../../paper/verify.js');", 1],
  ['system/a.ts', "import '../index.js';", 1],
  ['calculus/a.ts', "import '../system/hash.js';", 1],
  ['calculus/a.ts', "import '../system/errors.js';", 0],
  ['typescript/a.ts', "import '../check/check.js';", 1],
  ['evidence/a.ts', "import '../verdict/limits.js';", 1],
  ['prove/a.ts', "import '../evidence/runner.js';", 0],
  ['paper/a.ts', "import '../audit/graph.js';", 0],
])('the linter keeps the layers in order: %s, %s', async (path, text, errors) => {
  expect((await rulesBrokenBy(path, text)).filter((rule) => rule !== CYCLE)).toHaveLength(errors);
});

test.each([
  ['values/fold.ts', "export * from './value.js';", [CYCLE]],
  ['values/fold.ts', "export type { Value } from './value.js';", [CYCLE]],
  ['values/fold.ts', "await import('./value.js');", [CYCLE]],
  ['values/fold.ts', "export * from '../system/hash.js';", []],
  // No file imports `a.ts`, so only its folder lies on these cycles.
  ['cases/inputs/a.ts', "export * from '../search/chase.js';", [CYCLE]],
  ['cases/inputs/generators/a.ts', "export * from '../generate.js';", [CYCLE]],
  ['cases/search/a.ts', "export * from '../inputs/size.js';", []],
])('the linter refuses a cycle of files or folders: %s, %s', async (path, text, rules) => {
  expect(await rulesBrokenBy(path, text)).toEqual(rules);
});

import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isSelfContained } from '../../src/typescript/build/self-contained.js';
import { Loader } from '../../src/typescript/loader.js';
import { readBuild } from '../../src/typescript/read.js';
import { folderWith } from '../support/helpers.js';

test.each(['r', 'empty/r'])('a new source %s of a referenced project is built', async (name) => {
  const folder = folderWith({
    'app/fee.ts': `export { FEE } from 'lib/${name}';`,
    'app/tsconfig.json': '{ "references": [{ "path": "../lib" }] }',
    'lib/package.json': '{ "name": "lib", "exports": { "./*": "./dist/*.js" } }',
    'lib/tsconfig.json':
      '{ "compilerOptions": { "composite": true, "outDir": "dist", "rootDir": "src" } }',
    'lib/src/other.ts': 'export {};',
    'lib/src/empty/.keep': '',
  });
  mkdirSync(join(folder, 'app/node_modules'));
  symlinkSync(join(folder, 'lib'), join(folder, 'app/node_modules/lib'));
  const load = async () =>
    new Loader().load(await readBuild(join(folder, 'app/fee.ts'), { of: 'exports' }));
  await expect(load()).rejects.toThrow('Cannot find module');
  writeFileSync(join(folder, `lib/src/${name}.ts`), 'export const FEE = 499;');
  expect((await load()).FEE).toBe(499);
});

test.each([
  ['exports.f = (process) => Math.max(process.env, new Map().size);', true],
  ["const { a: b } = require('./own.js'); out: for (var i of b) break out; ({ Date: i });", true],
  ['exports.f = () => process.env.RATE;', false],
  ['const f = (process) => process; exports.g = () => ({ process });', false],
  ['exports.f = () => Date.now();', false],
  ['exports.f = () => Math.random();', false],
  ['exports.f = (n) => n.toLocaleString();', false],
  ['exports.f = globalThis.rates;', false],
  ['exports.f = require(`./${exports.name}.json`);', false],
  ['const load = require;', false],
  ['exports.f = fetch;', false],
])('%s reads only its own code: %s', (code, expected) => {
  expect(isSelfContained(code)).toBe(expected);
});

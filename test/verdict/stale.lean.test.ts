// Run, change one thing, and run again: the second verdict has to be that of a run with no cache.
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { edit, folderWith } from '../support/helpers.js';
import { sharingTestedModel } from '../support/tested-model.js';

const check = sharingTestedModel();

const port = (codes) =>
  `export function discount(code: string): number { return (${codes} as string[]).includes(code) ? 10 : 0; }`;
const freeIn = (file) => (folder) =>
  edit(join(folder, file), (text) => text.replace('SAVE10', 'FREE'));

test.each([
  [
    'a file that a computed `require` names',
    {
      'm.ts': `const region = 'eu', codes = require(\`./codes/\${region}.json\`); ${port('codes')}`,
      'codes/eu.json': '["SAVE10", "SAVE10"]',
    },
    freeIn('codes/eu.json'),
  ],
  [
    'an ambient `const enum`',
    {
      'm.ts': port('[K.A, K.B]'),
      'codes.d.ts': "declare const enum K { A = 'SAVE10', B = 'SAVE10' }",
      'tsconfig.json': '{ "compilerOptions": { "strict": true } }',
    },
    freeIn('codes.d.ts'),
  ],
  [
    'an imported `const enum`',
    {
      'm.ts': `import { K } from './codes.js'; ${port('[K.A, K.B]')}`,
      'codes.ts': "export const enum K { A = 'SAVE10', B = 'SAVE10' }",
    },
    freeIn('codes.ts'),
  ],
  [
    'the environment',
    { 'm.ts': `const codes = (process.env.CODES ?? 'SAVE10').split(','); ${port('codes')}` },
    () => vi.stubEnv('CODES', 'SAVE10,FREE'),
  ],
])('a change to %s is found', async (_, files, change) => {
  const folder = folderWith(files);
  expect((await check(folder, 'm.ts', { cases: 100 })).passed).toBe(true);
  change(folder);
  expect((await check(folder, 'm.ts', { cases: 100 })).failures).toMatchObject([
    { call: 'discount "FREE"' },
  ]);
});

// The bundled Lean cannot read the user's files, so only native Lean can be misled by one.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkModel } from '../../src/model.js';
import { folderWith } from '../support/helpers.js';

test('a change to a file that the model takes in with `include_str` is found', async () => {
  const folder = folderWith({
    'm.ts': "export const motto = 'old';",
    'motto.txt': 'old',
  });
  const path = JSON.stringify(join(folder, 'motto.txt'));
  writeFileSync(join(folder, 'Motto.lean'), `def motto : String := include_str ${path}`);
  const run = () =>
    checkModel(join(folder, 'Motto.lean'), { impl: join(folder, 'm.ts'), toolchain: 'native' });
  expect((await run()).passed).toBe(true);
  writeFileSync(join(folder, 'motto.txt'), 'new');
  expect((await run()).failures).toMatchObject([{ expected: '"new"' }]);
});

import { expect, test } from 'vitest';
import { ExportedModel } from '../../src/model/folder/read.js';
import { UserModule } from '../../src/model/implementation/user-module.js';
import { packagePath } from '../../src/system/package.js';
import { fileWith } from '../support/helpers.js';

const { mirrors } = new ExportedModel(packagePath('examples/money/mirror'));
const tax = mirrors.find(({ name }) => name === 'Shop.tax');
const inputs = (from, count) => Array.from({ length: count }, (_, i) => ['0', String(from + i)]);

test.each([
  ['a crash is put down to its own case', 'n === 2345n', 345, /^exited with status 9$/],
  ['one that does not repeat still fails', '++calls === 2346', 300, /not when asked again/],
])('once cases share lines, %s', async (_, crashes, right, fault) => {
  const source = `let calls = 0; export const tax = (n) => ${crashes} ? process.exit(9) : n;`;
  const port = new UserModule(fileWith(source, 'port.js'), 'bigint');
  try {
    expect(await port.answer(tax, inputs(0, 2000), 30)).toHaveLength(2000);
    const outcomes = await port.answer(tax, inputs(2000, 500), 30);
    expect(outcomes.slice(0, -1)).toEqual(inputs(2000, right).map(([, value]) => ({ value })));
    expect(outcomes.at(-1).fault).toMatch(fault);
  } finally {
    port.close();
  }
});

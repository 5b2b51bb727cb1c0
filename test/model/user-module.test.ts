import { expect, test } from 'vitest';
import { UserModule } from '../../src/port/user-module.js';
import { fileWith } from '../support/helpers.js';
import { plainlyPaired } from '../support/ports.js';

const tax = plainlyPaired('tax');
const cases = (from, length) => Array.from({ length }, (_, i) => ({ input: ['0', `${from + i}`] }));

test.each([
  ['a crash is put down to its own case', 'n === 2345n', 345, /^exited with status 9$/],
  ['one that does not repeat still fails', '++calls === 2346', 300, /not when asked again/],
])('once cases share lines, %s', async (_, crashes, right, fault) => {
  const source = `let calls = 0; export const tax = (n) => ${crashes} ? process.exit(9) : n;`;
  const port = new UserModule({ impl: fileWith(source, 'port.js') });
  try {
    expect(await port.answer(tax, cases(0, 2000), 30)).toHaveLength(2000);
    const outcomes = await port.answer(tax, cases(2000, 500), 30);
    expect(outcomes.slice(0, -1)).toEqual(
      cases(2000, right).map(({ input }) => ({ value: input[1] })),
    );
    expect(outcomes.at(-1).fault).toMatch(fault);
  } finally {
    port.close();
  }
});

test('a line separator in a string does not end a request', async () => {
  const port = new UserModule({
    impl: fileWith('export const label = (name) => name;', 'port.js'),
  });
  const label = plainlyPaired('label');
  const text = 'a\u2028b\u2029c\r';
  const answering = port.answer(label, [{ input: ['0', text] }], 30);
  expect(await answering.finally(() => port.close())).toEqual([{ value: text }]);
});

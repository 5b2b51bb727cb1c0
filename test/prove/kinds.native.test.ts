import { beforeAll, expect, test } from 'vitest';
import { configured, projectWith, statusesOf } from '../support/proofs.js';

const CONFIG = `import { Money } from './kinds.js';
export default { cases: 50, tries: 0, pairs: [{
  model: 'Kinds.lean', impl: 'kinds.ts', prove: true,
  types: { Money: {
    toPort: (money: { cents: bigint }) => new Money(money.cents),
    fromPort: (money: Money) => ({ cents: money.amount }),
  } },
  functions: { collatz: { where: (n: number) => n <= 26 } },
}] };`;

let proofs, theorems;
beforeAll(async () => {
  const folder = projectWith('Kinds', { 'godel-mirror.config.ts': CONFIG });
  ({ proofs, theorems } = await configured(folder, { toolchain: 'native' }));
});

test('few inputs, loops, text, collections, floats and conversions are proved', () => {
  const { spin, tripled, third, ...right } = statusesOf(proofs);
  expect(Object.values(right)).toEqual(Array(10).fill('proved'));
  expect([spin, tripled, third]).toEqual(Array(3).fill('unproved'));
});

test('a loop that may never end is named by its line', () => {
  expect(proofs.spin).toMatchObject({
    reason: expect.stringMatching(/no invariant was found for the loop at .*kinds.ts:50/),
    place: { line: 50 },
  });
});

test('a wrong path is named by its line, its conditions and what is left to show', () => {
  expect(proofs.tripled.reason).toMatch(
    /the answer at .*kinds.ts:55 was not shown to be the model's, where .*n \* n % 1000003 = 338213; what is left to show is 0 = \(tripled n\)$/,
  );
});

test('a converted answer need not be what `toPort` makes, so a theorem that passes one on is not proved of the port', () => {
  expect(theorems.map(({ name, ofPort }) => [name, !!ofPort])).toEqual([['sumOf_assoc', false]]);
});

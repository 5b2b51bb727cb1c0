import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkModel, exportModel } from '../../src/model.js';
import { folderWith } from '../support/helpers.js';
import { sharingTestedModel, TESTED } from '../support/tested-model.js';

const check = sharingTestedModel();
const theorem = ({ theorems }, name) => theorems.find((one) => one.name === name);

test("a theorem is broken by a failing case of its function that the theorem's own inputs miss", async () => {
  const folder = folderWith({
    'm.ts': `type Parcel = { zone: bigint; weight: bigint; floor: bigint; route: string | null; memo: string | null };
      export const together = (a: Parcel, b: Parcel): boolean =>
        a.route !== null && a.zone === b.zone && a.weight === b.weight && a.floor === b.floor &&
        a.route === b.route && (a.route === '' || a.memo === b.memo);`,
  });
  expect(theorem(await check(folder, 'm.ts'), 'memo_is_ignored')).toMatchObject({
    verdict: 'broken',
    mark: 'fail',
    because: { declaration: 'together' },
  });
});

test('a known failure breaks a theorem, and the run still passes', async () => {
  const folder = folderWith({
    'm.ts': 'export const next = (a: bigint): bigint => (a === 7n ? 0n : a + 1n);',
  });
  const knownFailures = [{ declaration: 'next', arguments: ['7'] }];
  for (const options of [{ knownFailures }, { acceptFailures: true }]) {
    const result = await check(folder, 'm.ts', options);
    expect(result).toMatchObject({ passed: true, stillKnown: knownFailures });
    expect(result.functions).toMatchObject([{ outcome: 'known', mark: 'open' }]);
    expect(theorem(result, 'next_pos')).toMatchObject({
      verdict: 'broken',
      outcome: 'known',
      at: { a: '7' },
    });
  }
  expect(theorem(await check(folder, 'm.ts'), 'next_pos').mark).toBe('fail');
});

test('a theorem that held of a function that differs gets no plain tick', async () => {
  const folder = folderWith({ 'm.ts': 'export const next = (a: bigint): bigint => a + 2n;' });
  expect(theorem(await check(folder, 'm.ts', { cases: 100 }), 'next_pos')).toMatchObject({
    verdict: 'held',
    mark: 'open',
    limits: [{ kind: 'differs', from: 'next' }],
  });
});

test('where Lean panics, the input is named with what the port does, live and in an export', async () => {
  const least = (start) =>
    `export const cheapest = (prices: bigint[]): bigint => prices.reduce((a, b) => (b < a ? b : a)${start});`;
  const folder = folderWith({
    'throws.ts': least(''),
    'answers.ts': least(', prices.at(0) || 0n'),
  });
  const [out, few] = [join(folder, 'mirror'), { cases: 100, declarations: ['cheapest'] }];
  await exportModel(TESTED, { out, ...few });
  const live = await check(folder, 'throws.ts', few);
  for (const { functions } of [live, await checkModel(out, { impl: join(folder, 'throws.ts') })]) {
    expect(functions[0].mark).toBe('open');
    expect(functions[0].limits).toContainEqual({
      kind: 'unanswered',
      message: expect.stringMatching(
        /^Lean panicked on `cheapest \[\]`, and there the port threw TypeError/,
      ),
    });
  }
  expect(theorem(live, 'cheapest_of_none').reason).toBe(
    'Lean gave no answer for it: Lean panicked',
  );
  expect((await check(folder, 'answers.ts', few)).functions[0].mark).toBe('pass');
});

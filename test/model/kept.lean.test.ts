import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkModel } from '../../src/model.js';
import { edit, folderWith } from '../support/helpers.js';

// The comment makes it a model that no cache has seen.
const folder = folderWith({
  'Rates.lean': `def rate : Nat := 3 -- ${randomUUID()}`,
  'Fare.lean': `import Rates
def fare (miles : Nat) : Nat := if miles > 20 then miles * rate else 60
def seats (riders : Nat) : Nat := min riders 4
theorem fare_least (miles : Nat) : 60 ≤ fare miles := by unfold fare rate; split <;> omega`,
  'rates.ts': `export const LIMITS = { short: 20n };
export function charge(miles: bigint): bigint { return miles * 3n; }`,
  'fare.ts': `import { charge, LIMITS } from './rates.js';
export const fare = (miles: bigint): bigint => (miles > LIMITS.short ? charge(miles) : 60n);
export const seats = (riders: bigint): bigint => (riders < 4n ? riders : 4n);`,
});

async function check(options = {}) {
  const progress = [];
  const result = await checkModel(join(folder, 'Fare.lean'), {
    impl: join(folder, 'fare.ts'),
    cases: 300,
    onProgress: (message) => progress.push(message),
    ...options,
  });
  return {
    result,
    starts: progress.filter((message) => message.includes('starting the oracle')).length,
    failing: result.failures.slice(0, 1).map(({ call }) => call),
  };
}

async function checkWith(file, before, after) {
  edit(join(folder, file), (text) => text.replace(before, after));
  const outcome = await check();
  edit(join(folder, file), (text) => text.replace(after, before));
  return outcome;
}

let first;

test('a check starts Lean once, and the same check again not at all', async () => {
  first = await check();
  expect(first).toMatchObject({ starts: 1, result: { passed: true } });
  expect(first.result.theorems).toMatchObject([{ verdict: 'held' }]);
  expect(await check()).toEqual({ ...first, starts: 0 });
});

test('an edit that leads to no new input needs no Lean', async () => {
  expect(await checkWith('rates.ts', 'miles * 3n', '3n * miles')).toEqual({ ...first, starts: 0 });
});

test('a new mistake is searched for, though the cases that were kept all pass', async () => {
  const { failing } = await checkWith(
    'rates.ts',
    'miles * 3n',
    'miles === 91_237n ? 0n : miles * 3n',
  );
  expect(failing).toEqual(['fare 91237']);
});

test('a failure that is checked again is shrunk with no Lean', async () => {
  const mistake = ['fare.ts', 'riders < 4n ?', 'riders < 4n || riders > 900n ?'] as const;
  const found = await checkWith(...mistake);
  expect(found.failing).toEqual(['seats 901']);
  expect(await checkWith(...mistake)).toEqual({ ...found, starts: 0 });
});

test("an edit to the model's import changes the answers", async () => {
  expect(await checkWith('Rates.lean', ':= 3', ':= 4')).toMatchObject({
    starts: 1,
    failing: ['fare 21'],
  });
  expect(await check()).toMatchObject({ starts: 0, failing: [] });
});

test('a model that can read the world is asked every time', async () => {
  edit(join(folder, 'Fare.lean'), (text) => `${text}\nunsafe def peek : Nat := unsafeCast 0`);
  const few = { declarations: ['seats'], tries: 0 };
  expect([(await check(few)).starts, (await check(few)).starts]).toEqual([1, 1]);
});

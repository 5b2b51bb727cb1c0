import { expect, test } from 'vitest';
import { proveEveryday } from '../support/proofs.js';

test('loops, callbacks, recursion and a `where` are proved on the bundled Lean', async () => {
  const names = ['fee', 'quarter', 'sumByIndex', 'adults', 'holds'];
  const { passed, statuses, wanted, proofs } = await proveEveryday('wasm', names);
  expect([passed, Object.keys(statuses).sort(), statuses]).toEqual([true, names.sort(), wanted]);
  expect(proofs.fee.bound).toBe(1e12);
  expect(proofs.quarter.reason).toBe('for every input that meets its `where`');
});

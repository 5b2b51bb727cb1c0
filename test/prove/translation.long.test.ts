import { expect, test } from 'vitest';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { compareRandomPort } from '../support/programs/compare.js';

test.each([2, 4])('random programs do in Lean what they do in Node, from seed %i', async (seed) => {
  const toolchain = await findToolchain({ toolchain: 'native' });
  const { agreed, calls, stopped } = await compareRandomPort(toolchain, seed, 50);
  expect(agreed).toBeGreaterThan(8);
  expect(calls).toBeGreaterThan(8 * stopped);
});

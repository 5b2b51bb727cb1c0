import { expect, test } from 'vitest';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { compareRandomPort } from '../support/programs/compare.js';

test.each([1])('random programs do in Lean what they do in Node, from seed %i', async (seed) => {
  const toolchain = await findToolchain({ toolchain: 'wasm' });
  const { agreed, calls, stopped } = await compareRandomPort(toolchain, seed, 40);
  expect(agreed).toBeGreaterThan(8);
  expect(calls).toBeGreaterThan(3 * stopped);
});

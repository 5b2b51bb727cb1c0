import fc from 'fast-check';
import { expect, test } from 'vitest';
import { survivors } from '../../src/paper/certify/survivors.js';
import { RunError } from '../../src/system/errors.js';

const ATTEMPTS = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];

const failingOn = (isFatal, code) => async (batch) => {
  if (isFatal(batch)) throw new RunError(code, 'stopped');
  return new Map(batch.map((name) => [name, true]));
};

test('an attempt that crashes its batch costs only itself', () =>
  fc.assert(
    fc.asyncProperty(fc.subarray(ATTEMPTS), async (fatal) => {
      const check = failingOn((batch) => batch.some((one) => fatal.includes(one)), 'lean-failed');
      expect([...(await survivors(ATTEMPTS, check)).keys()]).toEqual(
        ATTEMPTS.filter((one) => !fatal.includes(one)),
      );
    }),
  ));

test.each([
  ['a failure with no attempt at all', failingOn(() => true, 'lean-failed')],
  ['a time-out', failingOn((batch) => batch.length > 1, 'timeout')],
])('%s is blamed on none', (_, check) =>
  expect(survivors(ATTEMPTS, check)).rejects.toThrow('stopped'),
);

import { setImmediate as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { aheadOf } from '../../src/system/turns.js';

test('work goes ahead one item at a time, and stops when the loop does', async () => {
  const events = [];
  const work = async (item) => {
    events.push(`start ${item}`);
    await pause();
    events.push(`end ${item}`);
    if (item === 2) throw new Error('never heard');
    return item * 10;
  };
  for await (const pair of aheadOf([1, 2, 3], work)) {
    expect(pair).toEqual([1, 10]);
    await Promise.resolve();
    break;
  }
  expect(events).toEqual(['start 1', 'end 1', 'start 2', 'end 2']);
});

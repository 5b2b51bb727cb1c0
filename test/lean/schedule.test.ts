import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { schedule } from '../../src/lean/build/schedule.js';

function jobsOf(wishes) {
  const jobs = [];
  for (const wanted of wishes) {
    const imports = jobs.filter((_, index) => wanted.includes(index));
    jobs.push({ imports, module: { source: 'x'.repeat(wanted.length) } });
  }
  return jobs;
}

/** Runs the jobs, and gives the most that ran at once. */
async function widthOf(jobs, lanes) {
  const [done, busy] = [new Set(), new Set()];
  let width = 0;
  await schedule(jobs, lanes, async (job, lane) => {
    expect(job.imports.filter((needed) => !done.has(needed))).toEqual([]);
    expect([done.has(job), busy.has(lane), lane < lanes]).toEqual([false, false, true]);
    width = Math.max(width, busy.add(lane).size);
    for (let turns = job.module.source.length; turns >= 0; turns--) await setImmediate();
    busy.delete(lane);
    done.add(job);
  });
  expect(done.size).toBe(jobs.length);
  return width;
}

test('each module is built once, after its imports, with a lane to itself', async () => {
  const anyJobs = fc.array(fc.array(fc.nat(20), { maxLength: 3 }), { maxLength: 20, size: 'max' });
  const keepsOrder = async (wishes, lanes) => void (await widthOf(jobsOf(wishes), lanes));
  await fc.assert(fc.asyncProperty(anyJobs, fc.integer({ min: 1, max: 4 }), keepsOrder));
});

test('lanes open only for enough modules', async () => {
  expect(await widthOf(jobsOf(Array(20).fill([])), 3)).toBe(3);
  expect(await widthOf(jobsOf(Array(3).fill([])), 3)).toBe(1);
});

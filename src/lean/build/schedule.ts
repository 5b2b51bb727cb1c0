import { availableParallelism, totalmem } from 'node:os';
import type { Job } from './plan.js';

/** A lane takes seconds to start, so each needs this many modules waiting for it. */
const MODULES_PER_LANE = 4;

const BYTES_PER_LANE = 3e9;
const MAX_LANES = 4;

/** How many processes may compile at once. */
export function machineLanes(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(
    Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_LANE), MAX_LANES),
    1,
  );
}

/** How much text is on the longest chain of modules that waits for each, itself included. */
function urgencies(jobs: readonly Job[]): Map<Job, number> {
  const urgency = new Map<Job, number>();
  for (const job of jobs.toReversed()) {
    const own = (urgency.get(job) ?? 0) + job.module.source.length;
    urgency.set(job, own);
    for (const needed of job.imports) urgency.set(needed, Math.max(urgency.get(needed) ?? 0, own));
  }
  return urgency;
}

/**
 * Runs each job after its imports, side by side where they do not need each other. `jobs` has
 * imports first. Lanes count from 0, and each runs one job at a time.
 */
export async function schedule(
  jobs: readonly Job[],
  maxLanes: number,
  run: (job: Job, lane: number) => Promise<void>,
): Promise<void> {
  const urgency = urgencies(jobs);
  const waiting = new Set(jobs.toSorted((a, b) => urgency.get(b)! - urgency.get(a)!));
  const unfinished = new Set(jobs);
  const running = new Map<number, Promise<number>>();
  const idle: number[] = [];
  try {
    while (unfinished.size > 0) {
      for (const job of waiting) {
        const lanes = idle.length + running.size;
        const mayOpen = lanes < maxLanes && waiting.size >= lanes * MODULES_PER_LANE;
        if (idle.length === 0 && !mayOpen) break;
        if (job.imports.some((needed) => unfinished.has(needed))) continue;
        const lane = idle.pop() ?? lanes;
        waiting.delete(job);
        running.set(
          lane,
          run(job, lane).then(() => {
            unfinished.delete(job);
            return lane;
          }),
        );
      }
      const lane = await Promise.race(running.values());
      running.delete(lane);
      idle.push(lane);
    }
  } finally {
    await Promise.allSettled(running.values());
  }
}

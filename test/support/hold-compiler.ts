import { vi } from 'vitest';
import { holdCompiler } from '../../src/lean/build/compiler-pool.js';

// The workers fill the cores, so a second lane would only add a cold start. Commands in their own process have all lanes.
vi.mock('../../src/lean/build/schedule.js', async (original) => {
  const real = await original();
  return { ...real, schedule: (jobs, _, run) => real.schedule(jobs, 1, run) };
});

// Never released: a worker's tests share one compiler, which ends with the worker.
holdCompiler();

import fc from 'fast-check';
import { afterAll, vi } from 'vitest';
import { removeFolders } from './helpers.js';

fc.configureGlobal({ seed: 2509, numRuns: 200 });

// The next file shares this process.
afterAll(() => {
  vi.unstubAllEnvs();
  removeFolders();
});

import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const MINUTE = 60_000;

// Node reads these at every start, and only the package tests use the network.
const env = { NODE_EXTRA_CA_CERTS: '' };

function project(name, include, settings) {
  const limits = { testTimeout: 10 * MINUTE, hookTimeout: 10 * MINUTE };
  return {
    test: { name, include: [include], setupFiles: 'test/support/setup.ts', ...limits, ...settings },
  };
}

/** They are short to read and long to run, and vitest would leave them for last. */
const SLOWEST = /(?:docs|releases|prove|fixtures|lock|engine|record)\.(?:\w+\.)?test/;

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const weight = ({ project, moduleId }) =>
      2 * Number(project.name === 'lean') + Number(SLOWEST.test(moduleId));
    return (await super.sort(files)).sort((a, b) => weight(b) - weight(a));
  }
}

export default defineConfig({
  test: {
    // Even on two cores, since many tests wait for a time limit or a process.
    maxWorkers: 3,
    // vitest can fail a run if it retires an idle worker just as a project ends.
    minWorkers: 3,
    // Files share a worker's loaded and optimised code.
    isolate: false,
    sequence: { sequencer: SlowestFirst },
    projects: [
      project('unit', 'test/**/*.test.ts', {
        exclude: ['**/*.{lean,native,long,browser,package}.test.ts'],
        testTimeout: MINUTE,
        env,
      }),
      project('lean', 'test/**/*.lean.test.ts', {
        globalSetup: 'test/support/compile-development.ts',
        setupFiles: ['test/support/setup.ts', 'test/support/hold-compiler.ts'],
        env,
      }),
      project('native', 'test/**/*.native.test.ts', { env }),
      project('long', 'test/**/*.long.test.ts', { env }),
      project('browser', 'test/**/*.browser.test.ts'),
      project('package', 'test/**/*.package.test.ts'),
    ],
  },
});

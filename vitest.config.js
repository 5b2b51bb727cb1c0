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

/** Files that run Lean take minutes, and the prover's the most, so the others are left to fill the end. */
class LeanFirst extends BaseSequencer {
  async sort(files) {
    const weight = ({ project, moduleId }) =>
      Number(project.name === 'lean') + Number(/prove\.\w+\.test/.test(moduleId));
    return (await super.sort(files)).sort((a, b) => weight(b) - weight(a));
  }
}

export default defineConfig({
  test: {
    maxWorkers: 2,
    // Files share a worker's loaded and optimised code.
    isolate: false,
    sequence: { sequencer: LeanFirst },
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

import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

function project(name, include, settings) {
  const limits = { testTimeout: 10 * MINUTE, hookTimeout: 10 * MINUTE };
  return {
    test: { name, include: [include], setupFiles: 'test/support/setup.ts', ...limits, ...settings },
  };
}

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('unit', 'test/**/*.test.ts', {
        exclude: ['**/*.{lean,browser,package}.test.ts'],
        testTimeout: MINUTE,
      }),
      project('lean', 'test/**/*.lean.test.ts', {
        globalSetup: 'test/support/compile-development.ts',
      }),
      project('browser', 'test/**/*.browser.test.ts'),
      project('package', 'test/**/*.package.test.ts'),
    ],
  },
});

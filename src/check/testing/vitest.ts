import { expect, test } from 'vitest';
import { callSiteOf } from './call-site.js';
import {
  declareConfigTests,
  declareModelTests,
  type ModelTestOptions,
  type TestRunner,
} from './suite.js';

export type { ModelTestOptions };

const RUNNER: TestRunner = {
  test,
  fail: (message) => expect.fail(message),
  compare: (actual, expected, message) => expect(actual, message).toStrictEqual(expected),
};

/**
 * Declares one test for each function of a folder that `model export` wrote, with no Lean. The
 * implementation is the port's module, or the URL of its file.
 */
export function testModel(
  folder: string | URL,
  implementation: object,
  options: ModelTestOptions = {},
): void {
  declareModelTests(RUNNER, callSiteOf(testModel), folder, implementation, options);
}

/** As {@link testModel}, for every pair of a config. Await it at the top of a test file. */
export function testConfig(file?: string | URL): Promise<void> {
  return declareConfigTests(RUNNER, file);
}

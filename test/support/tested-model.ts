import { join } from 'node:path';
import { checkPair } from '../../src/check/check.js';
import { packagePath } from '../../src/system/package.js';
import { sharingLean } from './shared-model.js';

export const TESTED = packagePath('test/verdict/inputs/Tested.lean');

/** Gives a function that checks a folder's port against `Tested.lean`. */
export function sharingTestedModel() {
  const context = sharingLean(TESTED);
  return async (folder, port, options = {}) =>
    checkPair(TESTED, { impl: join(folder, port), ...options }, context);
}

import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { checkPair } from '../../src/check/check.js';
import { loadModel } from '../../src/oracle/load-model.js';
import { packagePath } from '../../src/system/package.js';
import { built } from './built.js';

export const TESTED = packagePath('test/verdict/inputs/Tested.lean');

/** Gives a function that checks a folder's port against `Tested.lean`. One Lean serves all of a file's checks. */
export function sharingTestedModel() {
  let loaded;
  beforeAll(async () => void (loaded = await loadModel(TESTED, {})));
  afterAll(() => loaded.oracle.close());
  return async (folder, port, options = {}) => {
    const impl = await built(join(folder, port));
    return checkPair(TESTED, { impl, ...options }, { borrow: () => Promise.resolve(loaded) });
  };
}

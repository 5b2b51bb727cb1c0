import { readBuild } from '../../src/typescript/read.js';

/** Builds a port or a config here, where the compiler is loaded, so that its process need not load another. */
export async function built(path: string, of: 'exports' | 'default' = 'exports') {
  // What is wrong with it is for the check to say.
  await readBuild(path, { of }).catch(() => undefined);
  return path;
}

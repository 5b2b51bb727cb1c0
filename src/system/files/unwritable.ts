/** Tells a full or read-only disk from the errors that it causes, which often name neither. */
import { accessSync, constants, existsSync, statfsSync } from 'node:fs';
import { causeOf, errorCode } from '../errors.js';
import { upFrom } from './paths.js';

/** With less than this free, nothing of ours can be built. */
const LEAST_BYTES = 2 ** 20;

export function isFull(folder: string): boolean {
  try {
    const { bavail, bsize, blocks } = statfsSync(folder);
    return blocks > 0 && bavail * bsize < LEAST_BYTES;
  } catch {
    return false;
  }
}

/** Node says "no such file" of a folder that it could not make on a read-only disk. */
export function whyUnwritable(path: string, error: unknown): string {
  if (errorCode(error) !== 'ENOENT') return causeOf(error);
  const nearest = upFrom(path).find(existsSync)!;
  try {
    accessSync(nearest, constants.W_OK);
    return causeOf(isFull(nearest) ? { code: 'ENOSPC' } : error);
  } catch (denial) {
    return causeOf(denial);
  }
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../system/errors.js';
import { SEMANTICS } from '../../calculus/reduction/semantics.js';
import { DIGEST, sourceHash } from '../exporter/development.js';
import { type BlockOf, countBlocks } from './blocks.js';
import { readDocument } from '../../system/schemas.js';

export const DIGESTS = 'digests.json';

export interface DigestFile {
  readonly toolchain: string;
  /** Of the text of the digest's module and its imports, which can be checked without Lean. */
  readonly sourceHash: string;
  /** Of the elaborated definitions that the digests rest on. Not every release wrote it. */
  readonly fingerprint?: string;
  readonly size: number;
  readonly blocks: readonly (readonly string[])[];
}

export function readDigests(folder: string): DigestFile | undefined {
  const path = join(folder, DIGESTS);
  if (!existsSync(path)) return undefined;
  const file = readDocument<DigestFile>('digests', path);
  const needed = countBlocks(file.size);
  if (file.blocks.length !== needed) {
    throw new InputError(
      'format',
      `${path} has ${file.blocks.length} blocks, and size ${file.size} has ${needed}`,
    );
  }
  return file;
}

export function digestOf(
  file: DigestFile | undefined,
  { semantics, block }: BlockOf,
): string | undefined {
  return file?.blocks[block]?.[SEMANTICS.indexOf(semantics)];
}

export function staleDigests(
  folder: string,
  file: DigestFile,
  leanRoot: string,
): string | undefined {
  if (file.sourceHash === sourceHash(leanRoot, DIGEST)) return undefined;
  return `${join(folder, DIGESTS)} is stale: the Lean model's text has changed; \`godel-mirror fixtures\` keeps the digests if its definitions have not`;
}

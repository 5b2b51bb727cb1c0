import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIGEST, sourceHash } from '../exporter/development.js';
import { askLean } from '../exporter/questions.js';
import type { Toolchain } from '../../lean/toolchain.js';
import { cached } from '../../system/cache.js';
import { hashOf } from '../../system/hash.js';
import type { BlockOf } from './blocks.js';

/** Lean's digests of one batch of blocks. Batches are cached, so an interrupted run resumes. */
export async function leanDigests(
  toolchain: Toolchain,
  root: string,
  blocks: readonly BlockOf[],
): Promise<string[]> {
  const asked = blocks.map(({ semantics, block }) => `${semantics} ${block}`);
  const key = `digests/${hashOf([toolchain.cacheKey, sourceHash(root, DIGEST), ...asked])}`;
  const entry = await cached(key, async (draft) => {
    const answers = await askLean(
      toolchain,
      root,
      blocks.map((block) => ({ kind: 'digest', ...block })),
    );
    writeFileSync(join(draft, 'digests'), answers.join('\n'));
  });
  return readFileSync(join(entry, 'digests'), 'utf8').split('\n');
}

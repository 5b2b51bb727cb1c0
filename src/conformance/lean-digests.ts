import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Semantics } from '../calculus/semantics.js';
import { DIGEST, sourceHash } from '../lean/development.js';
import { askLean } from '../lean/exporter.js';
import type { Toolchain } from '../lean/toolchain.js';
import { cached } from '../system/cache.js';
import { hashOf } from '../system/hash.js';

/** About a minute of the WebAssembly build's time, against five seconds to start it. */
const BLOCKS_PER_BATCH = 200;

export interface BlockOf {
  readonly semantics: Semantics;
  readonly block: number;
}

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

/** Blocks from `first` up to `end`, in batches that are the same on every run. */
export function* batches(
  semantics: Semantics,
  first: number,
  end: number,
  keep: (block: number) => boolean = () => true,
): Generator<BlockOf[], void> {
  let batch: BlockOf[] = [];
  for (let block = first; block < end; block++) {
    if (keep(block) && batch.push({ semantics, block }) === BLOCKS_PER_BATCH) {
      yield batch;
      batch = [];
    }
  }
  if (batch.length > 0) yield batch;
}

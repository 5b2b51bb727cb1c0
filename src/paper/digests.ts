import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SEMANTICS } from '../calculus/semantics.js';
import { batches, countBlocks } from '../conformance/digests/blocks.js';
import { DIGESTS, digestOf, readDigests, staleDigests } from '../conformance/digests/file.js';
import { FIXTURES } from '../conformance/fixtures/set.js';
import { leanDigests } from '../conformance/digests/live.js';
import { formatDocument } from '../system/schemas.js';
import { DIGEST, sourceHash } from '../conformance/exporter/development.js';
import type { Toolchain } from '../lean/toolchain.js';

const SAMPLED_BLOCKS = 8;

/** The text of a new digest file. */
export async function deriveDigests(
  toolchain: Toolchain,
  root: string,
  size: number,
): Promise<string> {
  const blocks = Array.from({ length: countBlocks(size) }, (): string[] => []);
  for (const semantics of SEMANTICS) {
    for (const batch of batches(semantics, 0, blocks.length)) {
      toolchain.onProgress(
        `Lean is digesting ${semantics}: block ${batch[0]!.block} of ${blocks.length}`,
      );
      const digests = await leanDigests(toolchain, root, batch);
      batch.forEach(({ block }, index) => blocks[block]!.push(digests[index]!));
    }
  }
  return formatDocument('digests', {
    toolchain: toolchain.description,
    sourceHash: sourceHash(root, DIGEST),
    size,
    blocks,
  });
}

/** The packaged digests, for a folder that has none, if they are of the same model. */
export function carriedDigests(folder: string, root: string): string | undefined {
  const packaged = existsSync(join(folder, DIGESTS)) ? undefined : readDigests(FIXTURES);
  return packaged && !staleDigests(FIXTURES, packaged, root)
    ? formatDocument('digests', packaged)
    : undefined;
}

/** Whether the stored digests are stale, and with `sample` whether Lean still derives some of them. */
export async function digestDrift(
  toolchain: Toolchain,
  root: string,
  folder: string,
  sample = false,
): Promise<string[]> {
  const file = readDigests(folder);
  const path = join(folder, DIGESTS);
  if (!file) return sample ? [`${path} is missing`] : [];
  const stale = staleDigests(folder, file, root);
  if (stale || !sample) return stale ? [stale] : [];
  // The first and last block, and others that move with every change to the sources.
  const { length } = file.blocks;
  const offset = parseInt(sourceHash(root).slice(0, 8), 16);
  const spread = Array.from(
    { length: SAMPLED_BLOCKS - 2 },
    (_, i) => (offset + Math.floor((i * length) / (SAMPLED_BLOCKS - 2))) % length,
  );
  const blocks = SEMANTICS.flatMap((semantics) =>
    [...new Set([0, ...spread, length - 1])].map((block) => ({ semantics, block })),
  );
  toolchain.onProgress(`Lean is re-deriving ${blocks.length} digests`);
  const digests = await leanDigests(toolchain, root, blocks);
  return blocks
    .filter((block, index) => digestOf(file, block) !== digests[index])
    .map(
      ({ semantics, block }) =>
        `${path}: Lean derives another digest for block ${block} under ${semantics}`,
    );
}

import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { SEMANTICS } from '../calculus/reduction/semantics.js';
import { batches, countBlocks } from '../conformance/digests/blocks.js';
import { type DigestFile, DIGESTS, digestOf, readDigests } from '../conformance/digests/file.js';
import { digestFingerprint, leanDigests } from '../conformance/digests/live.js';
import { DIGEST, sourceHash } from '../conformance/exporter/development.js';
import type { Exporter } from '../conformance/exporter/questions.js';
import { FIXTURES } from '../conformance/fixtures/set.js';

const SAMPLED_BLOCKS = 8;

async function stamped(lean: Exporter, file: Omit<DigestFile, 'sourceHash'>): Promise<DigestFile> {
  const { toolchain, size, blocks } = file;
  const fingerprint = await digestFingerprint(lean);
  return { toolchain, sourceHash: sourceHash(lean.root, DIGEST), fingerprint, size, blocks };
}

export async function deriveDigests(lean: Exporter, size: number): Promise<DigestFile> {
  const blocks = Array.from({ length: countBlocks(size) }, (): string[] => []);
  for (const semantics of SEMANTICS) {
    for (const batch of batches(semantics, 0, blocks.length)) {
      lean.toolchain.onProgress(
        `Lean is digesting ${semantics}: block ${batch[0]!.block} of ${blocks.length}`,
      );
      const digests = await leanDigests(lean, batch);
      batch.forEach(({ block }, index) => blocks[block]!.push(digests[index]!));
    }
  }
  return stamped(lean, { toolchain: lean.toolchain.description, size, blocks });
}

/** Whether the digests are of these sources' model, however its text has changed since. */
async function areCurrent(lean: Exporter, file: DigestFile): Promise<boolean> {
  const fingerprint = await digestFingerprint(lean);
  const isOfModel = (other: DigestFile): boolean =>
    other.fingerprint === fingerprint || other.sourceHash === sourceHash(lean.root, DIGEST);
  if (isOfModel(file)) return true;
  // Another release or toolchain may have written them, so they are judged by their answers.
  const packaged = readDigests(FIXTURES)!;
  const shared = packaged.blocks.slice(0, file.blocks.length);
  return isOfModel(packaged) && isDeepStrictEqual(file.blocks.slice(0, shared.length), shared);
}

/** The folder's digests, or for a folder that has none the packaged ones, if they still hold. */
export async function carriedDigests(
  lean: Exporter,
  folder: string,
): Promise<DigestFile | undefined> {
  const file = readDigests(folder) ?? readDigests(FIXTURES)!;
  return (await areCurrent(lean, file)) ? stamped(lean, file) : undefined;
}

/** Whether the stored digests are stale, and with `sample` whether Lean still derives some of them. */
export async function digestDrift(
  lean: Exporter,
  folder: string,
  sample = false,
): Promise<string[]> {
  const file = readDigests(folder);
  const path = join(folder, DIGESTS);
  if (!file) return sample ? [`${path} is missing`] : [];
  if (!(await areCurrent(lean, file))) {
    return [`${path} is stale: the Lean model has changed; run \`godel-mirror fixtures --deep\``];
  }
  if (!sample) return [];
  // The first and last block, and others that move with every change to the sources.
  const { length } = file.blocks;
  const offset = parseInt(sourceHash(lean.root).slice(0, 8), 16);
  const spread = Array.from(
    { length: SAMPLED_BLOCKS - 2 },
    (_, i) => (offset + Math.floor((i * length) / (SAMPLED_BLOCKS - 2))) % length,
  );
  const blocks = SEMANTICS.flatMap((semantics) =>
    [...new Set([0, ...spread, length - 1])].map((block) => ({ semantics, block })),
  );
  lean.toolchain.onProgress(`Lean is re-deriving ${blocks.length} digests`);
  const digests = await leanDigests(lean, blocks);
  return blocks
    .filter((block, index) => digestOf(file, block) !== digests[index])
    .map(
      ({ semantics, block }) =>
        `${path}: Lean derives another digest for block ${block} under ${semantics}`,
    );
}

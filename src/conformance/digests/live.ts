import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Graph } from '../../audit/graph.js';
import { meaningOf } from '../../audit/lock/fingerprint.js';
import { inspect } from '../../lean/build/inspect.js';
import { importClosure } from '../../lean/project.js';
import { cached } from '../../system/cache/cache.js';
import { RunError } from '../../system/errors.js';
import { hashOf } from '../../system/hash.js';
import { DIGEST, readDevelopment } from '../exporter/development.js';
import type { Exporter } from '../exporter/questions.js';
import type { BlockOf } from './blocks.js';

const BLOCK_DIGEST = 'GodelMirror.Export.blockDigest';

/** Changes with the elaborated definitions that the digests rest on, and with nothing else. */
export async function digestFingerprint({ toolchain, root }: Exporter): Promise<string> {
  const [reports] = await inspect(toolchain, [importClosure(readDevelopment(root), [DIGEST])]);
  const graph = new Graph(reports!);
  const definition = graph.declarations.find(({ name }) => name === BLOCK_DIGEST);
  if (!definition) throw new RunError('lean-failed', `Lean could not compile ${BLOCK_DIGEST}`);
  return meaningOf(graph, definition);
}

/** Lean's digests of one batch of blocks. Batches are cached, so an interrupted run resumes. */
export async function leanDigests(lean: Exporter, blocks: readonly BlockOf[]): Promise<string[]> {
  const asked = blocks.map(({ semantics, block }) => `${semantics} ${block}`);
  const key = hashOf([lean.toolchain.cacheKey, await digestFingerprint(lean), ...asked]);
  const entry = await cached(`digests/${key}`, async (draft) => {
    const answers = await lean.ask(blocks.map((block) => ({ kind: 'digest', ...block })));
    writeFileSync(join(draft, 'digests'), answers.join('\n'));
  });
  return readFileSync(join(entry, 'digests'), 'utf8').split('\n');
}

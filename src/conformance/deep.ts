import { print } from '../calculus/notation.js';
import { RunError } from '../system/errors.js';
import { blockLength, blockTerms, countBlocks } from './blocks.js';
import { traceCase } from './cases.js';
import { difference } from './difference.js';
import { type DigestFile, digestOf } from './digest-file.js';
import { blockDigest, DIGEST_STEPS } from './digest.js';
import type { BlockOf } from './lean-digests.js';
import type { RunContext } from './run-context.js';

interface Mismatch extends BlockOf {
  readonly expected: string;
  readonly actual: string;
}

/** Lean's digests for this run's blocks, in order: from the file, and past its end from Lean. */
async function* leanAnswers(
  context: RunContext,
  file: DigestFile | undefined,
  semantics: BlockOf['semantics'],
): AsyncGenerator<[number, string][]> {
  const end = countBlocks(context.size);
  const stored = Math.min(file?.blocks.length ?? 1, end);
  // Block 0 is the explicit fixtures.
  const blocks = Array.from({ length: stored - 1 }, (_, index) => index + 1).filter(
    context.inShard,
  );
  yield blocks.map((block) => [block, digestOf(file, { semantics, block })!]);
  if (stored === end) return;
  const { batches, leanDigests } = await import('./lean-digests.js');
  for (const batch of batches(semantics, stored, end, context.inShard)) {
    context.onProgress(`${semantics}: asking Lean for blocks from ${batch[0]!.block} of ${end}`);
    const digests = await leanDigests(await context.lean(), context.leanRoot, batch);
    yield batch.map(({ block }, index) => [block, digests[index]!]);
  }
}

/** Has Lean trace every term of a block whose digests differ, to name the terms at fault. */
async function narrow(
  context: RunContext,
  { semantics, block, expected, actual }: Mismatch,
): Promise<void> {
  const { ledger } = context;
  const terms = blockTerms(block);
  let answers: unknown[];
  try {
    const toolchain = await context.lean();
    context.onProgress(`${semantics}: block ${block} differs; asking Lean about its terms`);
    const { askLean } = await import('../lean/exporter.js');
    answers = await askLean(
      toolchain,
      context.leanRoot,
      terms.map((term) => ({ kind: 'trace', semantics, term })),
    );
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    ledger.count(semantics, terms.length - 1);
    ledger.fail(terms[0]!, {
      semantics,
      rule: 'digest',
      expected: { block, digest: expected },
      actual: { block, digest: actual },
    });
    const range = `${print(terms[0]!)} to ${print(terms.at(-1)!)}`;
    ledger.problems.push(
      `${semantics}: the first fault is among the terms from ${range}; to name it, ${error.message}`,
    );
    return;
  }
  let explained = false;
  for (const [index, term] of terms.entries()) {
    const found = difference(
      answers[index] as object,
      traceCase(semantics, context.systemOf(semantics), term, DIGEST_STEPS),
    );
    if (found) ledger.fail(term, { semantics, ...found });
    else ledger.pass(semantics, term);
    explained ||= found !== undefined;
  }
  if (!explained) {
    ledger.problems.push(
      `${semantics}: Lean agrees on every term of block ${block}, so its stored digest is wrong`,
    );
  }
}

/** Compares the engine with Lean, by digests, on every term past the explicit fixtures. */
export async function checkDigests(
  context: RunContext,
  file: DigestFile | undefined,
): Promise<void> {
  const { ledger } = context;
  for (const semantics of context.semantics) {
    const system = context.systemOf(semantics);
    let first: Mismatch | undefined;
    let others = 0;
    for await (const answers of leanAnswers(context, file, semantics)) {
      for (const [block, expected] of answers) {
        const actual = blockDigest(system, block, ledger.rulesOf(semantics));
        if (actual !== expected && !first) {
          first = { semantics, block, expected, actual };
          continue;
        }
        if (actual !== expected) others++;
        ledger.count(semantics, blockLength(block));
      }
    }
    if (first) await narrow(context, first);
    if (others > 0) ledger.problems.push(`${semantics}: ${others} later blocks differ too`);
  }
}

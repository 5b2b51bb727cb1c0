import { print } from '../../calculus/text/notation.js';
import type { Semantics } from '../../calculus/reduction/semantics.js';
import { RULES } from '../../calculus/term.js';
import { RunError } from '../../system/errors.js';
import { batches, blockLength, type BlockOf, blockTerms, countBlocks } from './blocks.js';
import { traceCase } from '../cases.js';
import { difference } from '../difference.js';
import { type DigestFile, digestOf } from './file.js';
import { startDigesting } from './pool.js';
import { DIGEST_STEPS, type Digested } from './digest.js';
import type { RunContext } from '../run-context.js';

interface Mismatch extends BlockOf {
  readonly expected: string;
  readonly actual: string;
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
    const lean = await context.lean();
    context.onProgress(`${semantics}: block ${block} differs; asking Lean about its terms`);
    answers = await lean.ask(terms.map((term) => ({ kind: 'trace', semantics, term })));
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

/** Each semantics' first mismatch, which holds its smallest fault, and how many came after. */
type Mismatches = Map<Semantics, { first: Mismatch; later: number }>;

function compare(
  { ledger }: RunContext,
  blocks: readonly BlockOf[],
  lean: readonly string[],
  engine: readonly Digested[],
  mismatches: Mismatches,
): void {
  for (const [index, { semantics, block }] of blocks.entries()) {
    const [expected, { digest: actual, fired }] = [lean[index]!, engine[index]!];
    RULES.forEach((rule, position) => (ledger.rulesOf(semantics)[rule] += fired[position]!));
    const earlier = mismatches.get(semantics);
    if (actual !== expected && !earlier) {
      mismatches.set(semantics, { first: { semantics, block, expected, actual }, later: 0 });
      continue;
    }
    if (actual !== expected) earlier!.later++;
    ledger.count(semantics, blockLength(block));
  }
}

/**
 * Compares the engine with Lean on every term past the explicit fixtures: by the stored digests,
 * and past their end by live ones. Work starts at once; the returned function finishes it.
 */
export function startDigestCheck(
  context: RunContext,
  file: DigestFile | undefined,
): () => Promise<void> {
  const end = countBlocks(context.size);
  const storedEnd = Math.min(file?.blocks.length ?? 1, end);
  // Block 0 is the explicit fixtures.
  const stored = context.semantics.flatMap((semantics) =>
    [...batches(semantics, 1, storedEnd, context.inShard)].flat(),
  );
  const digestStored = startDigesting(stored, context.systemOf);

  return async () => {
    const mismatches: Mismatches = new Map();
    compare(
      context,
      stored,
      stored.map((block) => digestOf(file, block)!),
      await digestStored(),
      mismatches,
    );
    for (const semantics of context.semantics) {
      for (const batch of batches(semantics, storedEnd, end, context.inShard)) {
        context.onProgress(
          `${semantics}: asking Lean for blocks from ${batch[0]!.block} of ${end}`,
        );
        const { leanDigests } = await import('./live.js');
        const lean = await leanDigests(await context.lean(), batch);
        compare(context, batch, lean, await startDigesting(batch, context.systemOf)(), mismatches);
      }
    }
    for (const [semantics, { first, later }] of mismatches) {
      await narrow(context, first);
      if (later > 0) {
        context.ledger.problems.push(`${semantics}: later blocks that differ too: ${later}`);
      }
    }
  };
}

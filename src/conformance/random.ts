import fc from 'fast-check';
import type { Term } from '../calculus/term.js';
import { anyTerm } from '../claims/trials/arbitraries.js';
import { simplerTerms } from '../claims/trials/shrink.js';
import type { Request } from './exporter/questions.js';
import { termCase, traceCase, type TraceFields } from './cases.js';
import { type Difference, difference } from './difference.js';
import { DIGEST_STEPS } from './digests/digest.js';
import { probeOf, replyDifference } from './engine/check.js';
import { askEngine, type Engine } from './engine/process.js';
import type { RunContext } from './run-context.js';

type Case = Exclude<Request, { kind: 'digest' }>;

const TERMS_PER_BATCH = 500;
const MAX_RUNS = 60;
/** Every round of shrinking starts an outside engine, so it tries many candidates at once. */
const CANDIDATES_PER_ROUND = 100;

/** Lean's answer to each case, and how the engine's differs. */
async function judge(
  context: RunContext,
  engine: Engine | undefined,
  cases: readonly Case[],
): Promise<{ answers: TraceFields[]; differences: (Difference | undefined)[] }> {
  const answers = await (await context.lean()).ask<TraceFields>(cases);
  if (!engine) {
    const own = (item: Case): object =>
      item.kind === 'term'
        ? termCase(item.term)
        : traceCase(item.semantics, context.systemOf(item.semantics), item.term, DIGEST_STEPS);
    return {
      answers,
      differences: cases.map((item, index) => difference(answers[index]!, own(item))),
    };
  }
  const differences: (Difference | undefined)[] = [];
  const probes = cases.flatMap((item, index) =>
    item.kind === 'trace' ? [probeOf(item.semantics, item.term, answers[index]!)] : [],
  );
  await askEngine(engine, probes, (probe, reply) =>
    differences.push(replyDifference(probe, reply)),
  );
  return { answers, differences };
}

async function shrink(
  context: RunContext,
  engine: Engine | undefined,
  failing: Case,
  found: Difference,
): Promise<[Term, Difference]> {
  context.onProgress('shrinking a disagreement');
  const candidates = [...simplerTerms(failing.term)].map((term) => ({ ...failing, term }));
  for (let start = 0; start < candidates.length; start += CANDIDATES_PER_ROUND) {
    const round = candidates.slice(start, start + CANDIDATES_PER_ROUND);
    const { differences } = await judge(context, engine, round);
    const index = differences.findIndex(Boolean);
    if (index >= 0) return shrink(context, engine, round[index]!, differences[index]!);
  }
  return [failing.term, found];
}

/** Has Lean answer random long terms with any labels. It stops at a disagreement, and shrinks it. */
export async function checkRandom(
  context: RunContext,
  engine: Engine | undefined,
  count: number,
  seed: number,
): Promise<void> {
  const { ledger } = context;
  for (let done = 0; done < count; done += TERMS_PER_BATCH) {
    context.onProgress(`asking Lean about random terms: ${done} of ${count}, seed ${seed}`);
    const terms = fc.sample(anyTerm(MAX_RUNS), {
      numRuns: Math.min(TERMS_PER_BATCH, count - done),
      seed: seed + done,
    });
    const cases = terms
      .filter((_, index) => context.inShard(done + index))
      .flatMap((term): Case[] => [
        ...context.semantics.map((semantics) => ({ kind: 'trace' as const, semantics, term })),
        ...(engine ? [] : [{ kind: 'term' as const, term }]),
      ]);
    if (cases.length === 0) continue;
    const { answers, differences } = await judge(context, engine, cases);
    for (const [index, item] of cases.entries()) {
      const semantics = item.kind === 'trace' ? item.semantics : 'any';
      const found = differences[index];
      if (found) {
        const [term, smallest] = await shrink(context, engine, item, found);
        return ledger.fail(term, { semantics, ...smallest, seed });
      }
      ledger.pass(semantics, item.term);
      if (item.kind !== 'trace') continue;
      for (const rule of answers[index]!.rules.slice(0, engine ? 1 : undefined)) {
        ledger.rulesOf(item.semantics)[rule]++;
      }
    }
  }
}

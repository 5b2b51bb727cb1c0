import { isDeepStrictEqual } from 'node:util';
import {
  classify,
  fromJson,
  parse,
  print,
  type Rule,
  SEMANTICS,
  type Semantics,
  type State,
  step,
  type Term,
  toJson,
} from '../../calculus/engine.js';
import { blockTerms, countBlocks } from '../digests/blocks.js';
import type { TraceFields } from '../cases.js';
import type { Difference } from '../difference.js';
import type { Question, Reply } from './conversation.js';
import { askEngine, type Engine } from './process.js';
import { loadFixtureCases } from '../fixtures/check.js';
import type { RunContext } from '../run-context.js';

/** A question with the right answer. */
export interface Probe extends Question {
  readonly state: State;
  readonly rule: Rule | undefined;
  readonly next: Term | undefined;
}

/** The first step of one of Lean's traces. */
export function probeOf(
  semantics: Semantics,
  term: Term,
  { terms, states, rules }: TraceFields,
): Probe {
  return {
    semantics,
    term,
    state: states[0]!,
    rule: rules[0],
    next: terms[1] === undefined ? undefined : parse(terms[1]),
  };
}

function shown(next: Reply['next']): unknown {
  try {
    return next && print(fromJson(next));
  } catch {
    // A label with half a surrogate pair is a wrong answer, and cannot be printed as a term.
    return next;
  }
}

export function replyDifference(
  { state, rule, next }: Probe,
  reply: Reply,
): Difference | undefined {
  if (reply.state === state && isDeepStrictEqual(reply.next, next ? toJson(next) : null)) {
    return undefined;
  }
  return {
    rule: rule ?? 'no step',
    expected: { state, next: next ? print(next) : null },
    actual: { state: reply.state, next: shown(reply.next) },
  };
}

function* probes(context: RunContext, explicit: readonly Probe[]): Generator<Probe, void> {
  yield* explicit;
  const end = countBlocks(context.size);
  for (let block = 1; block < end; block++) {
    if (!context.inShard(block)) continue;
    context.onProgress(`asking the engine about block ${block} of ${end}`);
    for (const term of blockTerms(block)) {
      for (const semantics of context.semantics) {
        const found = step(semantics, term);
        yield {
          semantics,
          term,
          state: classify(semantics, term),
          rule: found?.rule,
          next: found?.next,
        };
      }
    }
  }
}

/** Checks an outside engine. Past the fixtures it trusts ours, which has to match Lean's digests first. */
export async function checkEngine(context: RunContext, engine: Engine): Promise<void> {
  const { ledger } = context;
  const explicit = loadFixtureCases(context, SEMANTICS).map(({ semantics, subject, line }) =>
    probeOf(semantics as Semantics, subject as Term, line as TraceFields),
  );
  await askEngine(engine, probes(context, explicit), (probe, reply) => {
    const { semantics, term, rule } = probe;
    if (rule) ledger.rulesOf(semantics)[rule]++;
    const found = replyDifference(probe, reply);
    if (found) ledger.fail(term, { semantics, ...found });
    else ledger.pass(semantics, term);
  });
}

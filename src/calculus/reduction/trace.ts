import { fromRuns, toRuns } from '../power.js';
import { stepCount } from './run.js';
import { type Semantics, type System, systemOf } from './semantics.js';
import type { Rule, State, Term } from '../term.js';

export type End = 'value' | 'stuck' | 'limit';

/** A term on a trace, with the rule that leaves it or, on the last one, how the trace ends. */
export type TraceEntry = { readonly term: Term; readonly state: State } & (
  | { readonly rule: Rule; readonly end?: undefined }
  | { readonly rule?: undefined; readonly end: End }
);

/** Folding the new `node`s into a power now and then keeps a long trace in constant space. */
const STEPS_BETWEEN_FOLDS = 256n;

/** The start and each term after it, computed only as they are asked for. */
export function* trace(
  semantics: Semantics | System,
  start: Term,
  steps?: bigint | number,
): Generator<TraceEntry, void> {
  const system = typeof semantics === 'string' ? systemOf(semantics) : semantics;
  const limit = steps === undefined ? undefined : stepCount(steps);
  let term = start;
  for (let taken = 0n; ;) {
    const state = system.classify(term);
    const found = system.step(term);
    if (!found || taken === limit) {
      yield { term, state, end: found ? 'limit' : term.kind === 'base' ? 'value' : 'stuck' };
      return;
    }
    yield { term, state, rule: found.rule };
    term = found.next;
    if (++taken % STEPS_BETWEEN_FOLDS === 0n) {
      const { runs, leaf } = toRuns(term);
      term = fromRuns(runs, leaf);
    }
  }
}

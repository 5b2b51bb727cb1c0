import { below } from '../power.js';
import { run, settle, SETTLING_STEPS } from './run.js';
import type { Semantics } from './semantics.js';
import { equals, size, underLabels } from '../structure.js';
import { node, type Term } from '../term.js';

export function withoutNodes(term: Term): Term {
  let inner = term;
  while (inner.kind === 'node') inner = below(inner);
  return inner;
}

/** Keeps one of the `node`s under the outer labels. */
export function collapse(term: Term): Term {
  return underLabels(term, (top) => {
    const inner = withoutNodes(top);
    return inner === top ? top : node(inner);
  });
}

/** Two terms have the same canonical form exactly when they reduce to a common term. */
export function canonical(semantics: Semantics, term: Term): Term {
  return collapse(settle(semantics, term).term);
}

export function equivalent(semantics: Semantics, a: Term, b: Term): boolean {
  return equals(canonical(semantics, a), canonical(semantics, b));
}

/** The fewest steps that take `start` to `goal`, if any do. */
function stepsTo(semantics: Semantics, start: Term, goal: Term): bigint | undefined {
  // Past the third step each step adds one constructor, so the sizes say how far to run.
  const growth = size(goal) - size(settle(semantics, start).term);
  const candidates = [0n, 1n, 2n, SETTLING_STEPS + (growth > 0n ? growth : 0n)];
  return candidates.find((steps) => equals(run(semantics, start, steps).term, goal));
}

export function reaches(semantics: Semantics, start: Term, goal: Term): boolean {
  return stepsTo(semantics, start, goal) !== undefined;
}

export interface Meeting {
  readonly term: Term;
  /** The steps that each of the two terms takes to get there. */
  readonly steps: readonly [bigint, bigint];
}

function firstShared(semantics: Semantics, a: Term, b: Term): Meeting | undefined {
  for (let steps = 0n; steps <= SETTLING_STEPS; steps++) {
    const { term } = run(semantics, a, steps);
    const others = stepsTo(semantics, b, term);
    if (others !== undefined) return { term, steps: [steps, others] };
  }
  return undefined;
}

/** The first term that both reduce to. If there is any, one of them is there within three steps. */
export function meet(semantics: Semantics, a: Term, b: Term): Meeting | undefined {
  const early = firstShared(semantics, a, b);
  if (early) return early;
  const late = firstShared(semantics, b, a);
  return late && { term: late.term, steps: [late.steps[1], late.steps[0]] };
}

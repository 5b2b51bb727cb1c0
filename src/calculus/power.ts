import { cell, isWrapped, type Leaf, type Term, type Wrapped } from './term.js';

/** A wrapper without its body. */
export interface Wrapper {
  readonly kind: Wrapped['kind'];
  readonly label?: string | undefined;
}

/** `count` equal wrappers in a row. */
export interface Run extends Wrapper {
  count: bigint;
}

/**
 * Many equal wrappers in constant space. It reads like any other term, through `body`. `rest` is
 * always one more of the same wrapper, so a walk that skips a power never skips a paradox.
 */
class Power {
  constructor(
    readonly kind: Wrapper['kind'],
    readonly label: string | undefined,
    readonly count: bigint,
    readonly rest: Term,
  ) {}

  get body(): Term {
    const { kind, label, count, rest } = this;
    return count === 1n ? rest : (new Power(kind, label, count - 1n, rest) as Term);
  }
}

/** Shorter runs are cheaper as plain cells. */
const SHORTEST_POWER = 8n;

export function wrapTimes({ kind, label }: Wrapper, count: bigint, body: Term): Term {
  if (count >= SHORTEST_POWER) {
    return new Power(kind, label, count - 1n, cell(kind, label, body)) as Term;
  }
  let term = body;
  for (let left = count; left > 0n; left--) term = cell(kind, label, term);
  return term;
}

/** The term's body, or what follows if it is a power. */
export function below(term: Wrapped): Term {
  return term instanceof Power ? term.rest : term.body;
}

/** How many wrappers {@link below} passes. */
export function span(term: Wrapped): bigint {
  return term instanceof Power ? term.count : 1n;
}

/** Puts back, over a new body, the wrappers that {@link below} passed, outermost first. */
export function rewrap(passed: readonly Wrapped[], body: Term): Term {
  let term = body;
  for (let i = passed.length - 1; i >= 0; i--) {
    const outer = passed[i]!;
    term =
      outer instanceof Power
        ? wrapTimes(outer, outer.count, term)
        : cell(outer.kind, outer.label, term);
  }
  return term;
}

export function sameWrapper(a: Wrapper, b: Wrapper): boolean {
  return a.kind === b.kind && a.label === b.label;
}

/** A term as its longest runs, outermost first, over its leaf. */
export function toRuns(term: Term): { runs: Run[]; leaf: Leaf } {
  const runs: Run[] = [];
  let inner = term;
  for (; isWrapped(inner); inner = below(inner)) {
    const last = runs.at(-1);
    if (last && sameWrapper(last, inner)) last.count += span(inner);
    else runs.push({ kind: inner.kind, label: inner.label, count: span(inner) });
  }
  return { runs, leaf: inner };
}

export function fromRuns(runs: readonly Run[], leaf: Term): Term {
  return runs.reduceRight((body, run) => wrapTimes(run, run.count, body), leaf);
}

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
  // On the hot path, a missing field is much quicker to test for than a class.
  return (term as Partial<Power>).rest ?? term.body;
}

/** How many wrappers {@link below} passes. */
export function span(term: Wrapped): bigint {
  return term instanceof Power ? term.count : 1n;
}

/** A copy of `term` with `replacement` where {@link below} reaches `subterm`. */
export function replace(term: Term, subterm: Term, replacement: Term): Term {
  if (term === subterm) return replacement;
  // Copied from the outside in, each new cell tied to the one before, so that no list is needed.
  let copy: Term | undefined;
  let previous: { body: Term } | undefined;
  for (let outer = term as Wrapped; outer !== subterm; outer = below(outer) as Wrapped) {
    const last = cell(outer.kind, outer.label, replacement) as Wrapped;
    const { count = 1n, rest } = outer as Partial<Power>;
    const first =
      rest && count > 1n ? (new Power(outer.kind, outer.label, count - 1n, last) as Term) : last;
    if (previous) previous.body = first;
    else copy = first;
    previous = last;
  }
  return copy!;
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

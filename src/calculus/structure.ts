import { below, replace, sameWrapper, span, toRuns } from './power.js';
import { isWrapped, type Term } from './term.js';

/** The number of constructors. */
export function size(term: Term): bigint {
  let total = 1n;
  for (let inner = term; isWrapped(inner); inner = below(inner)) total += span(inner);
  return total;
}

/** What lies under a term's outer labels. */
export function unlabel(term: Term): Term {
  let inner = term;
  while (inner.kind === 'named') inner = below(inner);
  return inner;
}

/** Changes what lies under a term's outer labels, and keeps them. */
export function underLabels(term: Term, change: (inner: Term) => Term): Term {
  const inner = unlabel(term);
  return replace(term, inner, change(inner));
}

export function equals(a: Term, b: Term): boolean {
  if (a.kind !== b.kind) return false;
  const [left, right] = [toRuns(a), toRuns(b)];
  return (
    left.leaf.kind === right.leaf.kind &&
    left.runs.length === right.runs.length &&
    left.runs.every((run, i) => {
      const other = right.runs[i]!;
      return sameWrapper(run, other) && run.count === other.count;
    })
  );
}

import { fromRuns, toRuns } from '../../calculus/power.js';
import { base, type Term } from '../../calculus/term.js';
import type { Value } from '../language/syntax.js';

/** Smaller numbers, boldest first. */
function* smallerNumbers(number: bigint): Generator<bigint, void> {
  for (let small = 0n; small < number && small < 8n; small++) yield small;
  for (let cut = number / 2n; cut > 0n; cut /= 2n) yield number - cut;
}

function simplerLabels(label: string): string[] {
  if (label === 'a') return [];
  const characters = [...label];
  if (characters.length <= 1) return ['a'];
  return [
    'a',
    ...characters,
    ...characters.map((_, index) => characters.toSpliced(index, 1).join('')),
  ];
}

/** Simpler terms, boldest first. No chain of them goes on for ever. */
export function* simplerTerms(term: Term): Generator<Term, void> {
  const { runs, leaf } = toRuns(term);
  for (let width = runs.length; width > 0; width = width > 4 ? Math.ceil(width * 0.7) : width - 1) {
    const stride = Math.ceil(width / 4);
    for (let start = 0; start + width <= runs.length; start += stride) {
      yield fromRuns(runs.toSpliced(start, width), leaf);
    }
  }
  for (const [index, run] of runs.entries()) {
    for (const count of smallerNumbers(run.count)) {
      if (count > 0n) yield fromRuns(runs.with(index, { ...run, count }), leaf);
    }
    for (const label of run.label === undefined ? [] : simplerLabels(run.label)) {
      yield fromRuns(runs.with(index, { ...run, label }), leaf);
    }
  }
  if (leaf.kind === 'self_ref') yield fromRuns(runs, base);
}

export function simplerValues(value: Value): Iterable<Value> {
  if (typeof value === 'bigint') return smallerNumbers(value);
  return typeof value === 'string' ? simplerLabels(value) : simplerTerms(value as Term);
}

import { fromJson, toJson } from '../text/json.js';
import { classify, isNamedSelfRef, type Rules, step } from './rules.js';
import type { System } from './semantics.js';
import type { Term } from '../term.js';

/**
 * The paper's rules over a detector of your own, for `trace` or for use directly. Paradox is tried
 * first, so the result is always a function; docs/calculus.md says when that loses no step.
 * Reentry has no condition unless `guarded` is set.
 */
export function withDetector(
  isParadox: (term: Term) => boolean,
  { guarded = false }: { readonly guarded?: boolean } = {},
): System {
  const rules: Rules = { isParadox, guarded };
  // The rules skip powers, but an unknown detector has to be shown every subterm.
  const expand = (term: Term): Term => fromJson(toJson(term));
  return { classify: (term) => classify(rules, term), step: (term) => step(rules, expand(term)) };
}

/**
 * A wider detector. Besides the paper's paradoxes it finds a name that leads back to itself, as in
 * `named "a" (named "b" (named "a" base))`, at the label that first closes the circle.
 */
export function isCircular(term: Term): boolean {
  if (isNamedSelfRef(term)) return true;
  if (term.kind !== 'named') return false;
  const labels = new Set<string>();
  let inner = term.body;
  for (; inner.kind === 'named' && !labels.has(inner.label); inner = inner.body) {
    labels.add(inner.label);
  }
  return inner.kind === 'base' && labels.has(term.label);
}

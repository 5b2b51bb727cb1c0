import { below, replace, toRuns } from '../power.js';
import { isNamedSelfRef } from './rules.js';
import type { Semantics } from './semantics.js';
import { isWrapped, node, type Term } from '../term.js';

/** Mirror-Completion as §6 prints it: the subterm `p = named s self_ref` becomes `node p`. */
export function complete(term: Term): Term {
  for (let inner = term; isWrapped(inner); inner = below(inner)) {
    if (isNamedSelfRef(inner)) return replace(term, inner, node(inner));
  }
  return term;
}

/** Some subterm, perhaps the whole, is a paradox. */
export function containsParadox(semantics: Semantics, term: Term): boolean {
  const { runs, leaf } = toRuns(term);
  // Under `upstream` the leaf is a paradox by itself.
  return leaf.kind === 'self_ref' && (semantics === 'upstream' || runs.at(-1)?.kind === 'named');
}

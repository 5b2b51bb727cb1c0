import { below } from '../power.js';
import { unlabel } from '../structure.js';
import { cap, enter, isWrapped, node, type State, type Step, type Term } from '../term.js';

/** The leaf is `self_ref` and no wrapper is `cap`. */
export function isParadox(term: Term): boolean {
  let inner = term;
  while (isWrapped(inner) && inner.kind !== 'cap') inner = below(inner);
  return inner.kind === 'self_ref';
}

export function classify(term: Term): State {
  if (isParadox(term)) return 'Paradox';
  const inner = unlabel(term);
  if (inner.kind === 'cap' && isParadox(inner.body)) return 'Integrate';
  return inner.kind === 'enter' && inner.body.kind === 'cap' ? 'Reentry' : 'Normal';
}

/** Every term steps, by wrapping the whole of itself. A rule is named after the state it leaves. */
export function step(term: Term): Step {
  switch (classify(term)) {
    case 'Paradox':
      return { rule: 'Paradox', next: cap(term) };
    case 'Integrate':
      return { rule: 'Integrate', next: enter(term) };
    case 'Reentry':
      return { rule: 'Reentry', next: node(term) };
    case 'Normal':
      return { rule: 'Node', next: node(term) };
  }
}

import { below, replace } from '../power.js';
import { cap, enter, node, type State, type Step, type Term, type Wrapped } from '../term.js';

/** The two choices that the rules of §3.3 depend on. */
export interface Rules {
  readonly isParadox: (term: Term) => boolean;
  /** Whether Reentry keeps its printed condition, that the term under `enter` is no paradox. */
  readonly guarded: boolean;
}

/** The paper's `is_paradox`. */
export function isNamedSelfRef(term: Term): boolean {
  return term.kind === 'named' && below(term).kind === 'self_ref';
}

export const literal: Rules = { isParadox: isNamedSelfRef, guarded: true };

export const intended: Rules = { isParadox: isNamedSelfRef, guarded: false };

export function step(rules: Rules, term: Term): Step | undefined {
  if (rules.isParadox(term)) return { rule: 'Paradox', next: cap(term) };
  switch (term.kind) {
    case 'cap':
      return { rule: 'Integrate', next: enter(term.body) };
    case 'enter':
      if (rules.guarded && rules.isParadox(term.body)) return undefined;
      return { rule: 'Reentry', next: node(term.body) };
    case 'node':
      return { rule: 'Node', next: node(term) };
    case 'named':
      return stepUnderLabels(rules, term);
    default:
      return undefined;
  }
}

/** The Named rule, applied to all the labels at once so that their number costs no stack. */
function stepUnderLabels(rules: Rules, term: Wrapped): Step | undefined {
  let inner = below(term);
  while (inner.kind === 'named' && !rules.isParadox(inner)) inner = below(inner);
  const premise = step(rules, inner);
  return premise && { rule: 'Named', next: replace(term, inner, premise.next) };
}

export function classify(rules: Rules, term: Term): State {
  if (rules.isParadox(term)) return 'Paradox';
  if (term.kind === 'cap') return 'Integrate';
  return term.kind === 'enter' ? 'Reentry' : 'Normal';
}

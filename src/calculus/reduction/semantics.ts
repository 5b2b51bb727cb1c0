import { InputError } from '../../system/errors.js';
import * as rules from './rules.js';
import type { State, Step, Term } from '../term.js';
import * as upstream from './upstream.js';

/** The rules as printed, as the case study assumes them, and as the author's code behaves. */
export const SEMANTICS = ['literal', 'intended', 'upstream'] as const;

export type Semantics = (typeof SEMANTICS)[number];

function rulesOf(semantics: Exclude<Semantics, 'upstream'>): rules.Rules {
  if (semantics === 'intended') return rules.intended;
  if (semantics === 'literal') return rules.literal;
  throw new InputError('usage', `a semantics is one of ${SEMANTICS.join(', ')}`);
}

export function isParadox(semantics: Semantics, term: Term): boolean {
  return semantics === 'upstream' ? upstream.isParadox(term) : rulesOf(semantics).isParadox(term);
}

export function classify(semantics: Semantics, term: Term): State {
  if (semantics === 'upstream') return upstream.classify(term);
  return rules.classify(rulesOf(semantics), term);
}

/** The next term and the rule that leads there, or `undefined` if there is no step. */
export function step(semantics: Semantics, term: Term): Step | undefined {
  return semantics === 'upstream' ? upstream.step(term) : rules.step(rulesOf(semantics), term);
}

/** Whatever can classify and step a term. */
export interface System {
  readonly classify: (term: Term) => State;
  readonly step: (term: Term) => Step | undefined;
}

export function systemOf(semantics: Semantics): System {
  return { classify: (term) => classify(semantics, term), step: (term) => step(semantics, term) };
}

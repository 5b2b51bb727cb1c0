import { settle } from './run.js';
import { type Semantics, step } from './semantics.js';
import { unlabel } from '../structure.js';
import type { Term } from '../term.js';

/** Why a term that is not a value has no step. */
export type Obstacle = 'bareSelfRef' | 'labelledBase' | 'blockedReentry';

export type Fate =
  | { readonly kind: 'value' | 'diverges' }
  | {
      readonly kind: 'stuck';
      readonly after: number;
      readonly term: Term;
      readonly obstacle: Obstacle;
    };

/** Meaningful only for a stuck term. */
export function obstacle(term: Term): Obstacle {
  const { kind } = unlabel(term);
  if (kind === 'self_ref') return 'bareSelfRef';
  return kind === 'base' ? 'labelledBase' : 'blockedReentry';
}

/** Decides, in at most four steps, whether a term is a value, gets stuck or runs for ever. */
export function fate(semantics: Semantics, start: Term): Fate {
  const { term, taken } = settle(semantics, start);
  if (step(semantics, term)) return { kind: 'diverges' };
  if (term.kind === 'base') return { kind: 'value' };
  return { kind: 'stuck', after: Number(taken), term, obstacle: obstacle(term) };
}

import type { Semantics } from '../../calculus/reduction/semantics.js';
import type { Term } from '../../calculus/term.js';
import { evaluate } from '../language/evaluate.js';
import {
  type Claim,
  partsOf,
  type Type,
  typeOf,
  type Value,
  variablesIn,
} from '../language/syntax.js';

/** The values that a claim makes likely to matter. */
export interface Vocabulary {
  /** Its own labels, and enough others to tell its label variables apart. */
  readonly labels: readonly string[];
  /** Its own numbers and their neighbours, in order. */
  readonly numbers: readonly bigint[];
  readonly terms: readonly Term[];
}

/** These labels, and some that are not among them. */
export function freshLabels(written: readonly string[], more: number): string[] {
  const labels = new Set(written);
  const wanted = labels.size + more;
  for (let code = 10; labels.size < wanted; code++) labels.add(code.toString(36));
  return [...labels];
}

export function vocabularyOf(claim: Claim, semantics: Semantics): Vocabulary {
  const parts = [...claim.premises, claim.conclusion].flatMap(partsOf);
  const closed = (type: Type): Value[] =>
    parts
      .filter((part) => typeOf(part) === type && variablesIn(part).length === 0)
      .map((part) => evaluate({ semantics }, part, [])!);

  const labelVariables = claim.variables.filter(({ type }) => type === 'Label').length;
  const numbers = new Set((closed('Nat') as bigint[]).flatMap((n) => [n - 1n, n, n + 1n]));
  return {
    labels: freshLabels(closed('Label') as string[], Math.max(2, labelVariables)),
    numbers: [...numbers].filter((n) => n >= 0n).sort((a, b) => (a < b ? -1 : 1)),
    terms: closed('Term') as Term[],
  };
}

import { InputError } from '../../system/errors.js';
import { conjunction, disjunction, FOUR, type Four, negation, toldTrue } from './four.js';
import { meaning, observe } from './meaning.js';
import { equals } from '../structure.js';
import type { Term } from '../term.js';

export type Sentence =
  | { readonly kind: 'atom'; readonly term: Term }
  | { readonly kind: 'not'; readonly operand: Sentence }
  | { readonly kind: 'and' | 'or'; readonly left: Sentence; readonly right: Sentence };

export type Valuation = (term: Term) => Four;

/** The valuation that the calculus gives: each term says what can be observed of its meaning. */
export function mirrorModel(term: Term): Four {
  return observe(meaning(term));
}

export function evaluate(valuation: Valuation, sentence: Sentence): Four {
  if (sentence.kind === 'atom') return valuation(sentence.term);
  if (sentence.kind === 'not') return negation(evaluate(valuation, sentence.operand));
  const connective = sentence.kind === 'and' ? conjunction : disjunction;
  return connective(evaluate(valuation, sentence.left), evaluate(valuation, sentence.right));
}

/** A sentence holds when it is at least true. */
export function holds(valuation: Valuation, sentence: Sentence): boolean {
  return toldTrue(evaluate(valuation, sentence));
}

function atoms(sentence: Sentence): Term[] {
  if (sentence.kind === 'atom') return [sentence.term];
  if (sentence.kind === 'not') return atoms(sentence.operand);
  return [...atoms(sentence.left), ...atoms(sentence.right)];
}

const MAX_ATOMS = 8;

/** First-degree entailment, by trying every valuation of up to eight different atoms. */
export function entails(premise: Sentence, conclusion: Sentence): boolean {
  const distinct: Term[] = [];
  const positions = new Map<Term, number>();
  for (const term of [...atoms(premise), ...atoms(conclusion)]) {
    const known = distinct.findIndex((other) => equals(term, other));
    positions.set(term, known >= 0 ? known : distinct.push(term) - 1);
    if (distinct.length > MAX_ATOMS) {
      throw new InputError('limit', `entailment is decided for up to ${MAX_ATOMS} different atoms`);
    }
  }
  const holdsForAll = (values: readonly Four[]): boolean => {
    if (values.length < distinct.length) return FOUR.every((v) => holdsForAll([...values, v]));
    const valuation: Valuation = (term) => values[positions.get(term)!]!;
    return !holds(valuation, premise) || holds(valuation, conclusion);
  };
  return holdsForAll([]);
}

import { guardOf } from './language/guards.js';
import { join, not } from './language/operators.js';
import {
  argsOf,
  type Claim,
  type Expression,
  headOf,
  isQuantified,
  partsOf,
  unbound,
} from './language/syntax.js';

// What a claim asks of the solver: each is a formula to find values for.

/** Whether even one case takes the solver, because a quantifier in it has endless values. */
export function needsDeciding({ premises, conclusion }: Claim): boolean {
  return [...premises, conclusion]
    .flatMap(partsOf)
    .some((part) => isQuantified(part) && !guardOf(part));
}

export function premisesOf({ premises }: Claim): Expression {
  return join('∧', premises);
}

/** What a counterexample meets. */
export function failureOf({ premises, conclusion }: Claim): Expression {
  return join('∧', [...premises, not(conclusion)]);
}

/** For a whole claim of the form `exists …` or `not exists …`, what it speaks of. */
export function exampleSought({
  variables,
  premises,
  conclusion,
}: Claim): ReturnType<typeof unbound> {
  if (variables.length + premises.length > 0) return { variables: [], body: conclusion };
  return unbound(headOf(conclusion) === '¬' ? argsOf(conclusion)[0]! : conclusion, 'exists');
}

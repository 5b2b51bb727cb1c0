import { type Semantics, step } from '../calculus/semantics.js';
import type { Term } from '../calculus/term.js';
import { type Environment, evaluate } from './evaluate.js';
import {
  type Claim,
  conjunctsOf,
  type Expression,
  sourceOf,
  type Value,
  type Variable,
  variablesIn,
} from './syntax.js';

export interface Trial {
  /** The variables that have to be searched for. The rest are fixed by a step in a premise. */
  readonly searched: readonly Variable[];
  /** Tries one value for each searched variable. */
  readonly attempt: (values: readonly Value[]) => 'premise-fails' | 'holds' | 'fails';
  /** Every variable's value in the last attempt. */
  readonly environment: Environment;
}

/** The variables that a premise fixes by a step, each after those that its source mentions. */
function fixedByStep({ variables, premises }: Claim): [Variable, Expression][] {
  const sources = new Map<Variable, Expression>();
  const needs = (expression: Expression): Set<Variable> => {
    const needed = new Set(variablesIn(expression));
    for (const variable of needed) {
      const source = sources.get(variable);
      if (source) variablesIn(source).forEach((used) => needed.add(used));
    }
    return needed;
  };
  for (const premise of premises.flatMap(conjunctsOf)) {
    for (const variable of variables) {
      const source = sourceOf(premise, variable);
      if (source && !sources.has(variable) && !needs(source).has(variable)) {
        sources.set(variable, source);
      }
    }
  }
  // A source needs strictly more than any source that it depends on.
  return [...sources].sort(([, a], [, b]) => needs(a).size - needs(b).size);
}

export function prepareTrial(claim: Claim, semantics: Semantics): Trial {
  const fixed = fixedByStep(claim);
  const searched = claim.variables.filter(
    (variable) => !fixed.some(([other]) => other === variable),
  );
  const environment: Environment = [];
  const attempt: Trial['attempt'] = (values) => {
    searched.forEach(({ slot }, index) => (environment[slot] = values[index]!));
    for (const [{ slot }, source] of fixed) {
      const found = step(semantics, evaluate(semantics, source, environment) as Term);
      if (!found) return 'premise-fails';
      environment[slot] = found.next;
    }
    if (!claim.premises.every((premise) => evaluate(semantics, premise, environment))) {
      return 'premise-fails';
    }
    return evaluate(semantics, claim.conclusion, environment) ? 'holds' : 'fails';
  };
  return { searched, attempt, environment };
}

import { type Environment, evaluate, type Interpretation } from '../language/evaluate.js';
import { FUNCTIONS } from '../language/operators.js';
import {
  apply,
  argsOf,
  headOf,
  type Claim,
  conjunctsOf,
  type Expression,
  sourceOf,
  type Value,
  type Variable,
  variablesIn,
} from '../language/syntax.js';

export type Outcome = 'premise-fails' | 'holds' | 'fails' | 'undecided';

export interface Trial {
  /** The variables that have to be searched for. A premise fixes each of the rest. */
  readonly searched: readonly Variable[];
  readonly searchedOf: (all: readonly Value[]) => Value[];
  /** Tries one value for each searched variable. */
  readonly attempt: (values: readonly Value[]) => Outcome;
  /** Every variable's value in the last attempt. */
  readonly lastValues: () => Value[];
}

/** The only value that a step or an equation leaves to a variable. */
function fixing(premise: Expression, variable: Variable): Expression | undefined {
  const source = sourceOf(premise, variable);
  if (source) {
    return apply(FUNCTIONS.get('run')!, source, { kind: 'literal', type: 'Nat', value: 1n });
  }
  const sides = headOf(premise) === '=' ? argsOf(premise) : [];
  const own = sides.findLastIndex((side) => side.kind === 'variable' && side.variable === variable);
  return own < 0 ? undefined : sides[1 - own];
}

/** The variables that a premise fixes, each after those that its value mentions. */
function fixedVariables({ variables, premises }: Claim): [Variable, Expression][] {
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
      const source = fixing(premise, variable);
      if (source && !sources.has(variable) && !needs(source).has(variable)) {
        sources.set(variable, source);
      }
    }
  }
  // A source needs strictly more than any source that it depends on.
  return [...sources].sort(([, a], [, b]) => needs(a).size - needs(b).size);
}

export function prepareTrial(claim: Claim, interpretation: Interpretation): Trial {
  const fixed = fixedVariables(claim);
  const searched = claim.variables.filter(
    (variable) => !fixed.some(([other]) => other === variable),
  );
  const environment: Environment = [];
  const valueOf = (expression: Expression): Value | undefined =>
    evaluate(interpretation, expression, environment);
  const attempt: Trial['attempt'] = (values) => {
    searched.forEach(({ slot }, index) => (environment[slot] = values[index]!));
    for (const [{ slot }, source] of fixed) environment[slot] = valueOf(source)!;
    let isMet = true;
    for (const premise of claim.premises) {
      const truth = valueOf(premise);
      if (truth === false) return 'premise-fails';
      isMet &&= truth === true;
    }
    const truth = isMet ? valueOf(claim.conclusion) : undefined;
    if (truth === undefined) return 'undecided';
    return truth ? 'holds' : 'fails';
  };
  return {
    searched,
    searchedOf: (all) => searched.map((variable) => all[claim.variables.indexOf(variable)]!),
    attempt,
    lastValues: () => claim.variables.map(({ slot }) => environment[slot]!),
  };
}

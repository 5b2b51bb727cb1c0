import { type Semantics, step } from '../../calculus/reduction/semantics.js';
import type { Term } from '../../calculus/term.js';
import { guardOf } from './guards.js';
import type { Application, Expression, Quantified, Value } from './syntax.js';

/** The value of each variable, by slot. Inner quantifiers write their own slots. */
export type Environment = Value[];

export interface Interpretation {
  readonly semantics: Semantics;
  /** The truth of a quantifier that no step guards, or `undefined` if it cannot be told. */
  readonly decide?: (quantified: Quantified, environment: Environment) => boolean | undefined;
}

function evaluateApplication(
  interpretation: Interpretation,
  { operator, args }: Application,
  environment: Environment,
): Value | undefined {
  const { semantics } = interpretation;
  const [first, second] = args;
  const a = first ? evaluate(interpretation, first, environment) : true;
  const b = second ? evaluate(interpretation, second, environment) : true;
  if (a !== undefined && b !== undefined) {
    return operator.evaluate(semantics, a as never, b as never);
  }
  // A connective may come out the same whichever way an undecided part would go.
  const either = (value: Value | undefined): Value[] =>
    value === undefined ? [true, false] : [value];
  const [one, ...others] = either(a).flatMap((x) =>
    either(b).map((y) => operator.evaluate(semantics, x as never, y as never)),
  );
  return others.every((other) => other === one) ? one : undefined;
}

/** `undefined` for a proposition that turns on a quantifier that could not be decided. */
export function evaluate(
  interpretation: Interpretation,
  expression: Expression,
  environment: Environment,
): Value | undefined {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'variable':
      return environment[expression.variable.slot];
    case 'application':
      return evaluateApplication(interpretation, expression, environment);
    default: {
      const guard = guardOf(expression);
      if (!guard) return interpretation.decide?.(expression, environment);
      const source = evaluate(interpretation, guard, environment) as Term;
      const found = step(interpretation.semantics, source);
      if (!found) return expression.kind === 'forall';
      environment[expression.variable.slot] = found.next;
      return evaluate(interpretation, expression.body, environment);
    }
  }
}

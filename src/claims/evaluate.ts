import { type Semantics, step } from '../calculus/semantics.js';
import type { Term } from '../calculus/term.js';
import type { Expression, Value } from './syntax.js';

/** The value of each variable, by slot. Inner quantifiers write their own slots. */
export type Environment = Value[];

export function evaluate(
  semantics: Semantics,
  expression: Expression,
  environment: Environment,
): Value {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'variable':
      return environment[expression.variable.slot]!;
    case 'application': {
      const [first, second] = expression.args;
      const a = first && evaluate(semantics, first, environment);
      const b = second && evaluate(semantics, second, environment);
      return expression.operator.evaluate(semantics, a as never, b as never);
    }
    default: {
      const found = step(semantics, evaluate(semantics, expression.source, environment) as Term);
      if (!found) return expression.kind === 'forall';
      environment[expression.variable.slot] = found.next;
      return expression.body ? evaluate(semantics, expression.body, environment) : true;
    }
  }
}

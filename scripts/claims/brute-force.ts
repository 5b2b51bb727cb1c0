import {
  enumerate,
  equals,
  iterate,
  type Semantics,
  size,
  type Term,
} from '../../src/calculus/engine.js';
import type { Expression, Type, Value, Variable } from '../../src/claims/language/syntax.js';

const LABELS = ['a', 'b'];

export type Domain = Partial<Record<Type, readonly Value[]>>;

/** The terms up to a size, with a few numbers and labels. */
export function smallValues(maxSize: number): Domain {
  return {
    Term: [...enumerate(maxSize, LABELS)],
    Nat: [0n, 1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n, 9n],
    Label: [...LABELS, 'c'],
  };
}

/** `run` and `~>*` step by step, without the closed form that the solver rests on. */
function compute(semantics: Semantics, name: string, a: Term, b: Value): Value | undefined {
  if (name === 'run') return iterate(semantics, a, b as bigint).term;
  if (name !== '⟶*') return undefined;
  const steps = Array.from({ length: Number(size(b as Term)) + 3 }, (_, n) => n);
  return steps.some((n) => equals(iterate(semantics, a, n).term, b as Term));
}

/**
 * Evaluates with every quantifier over small values only, and so with no help from the solver. It
 * gives `undefined` for a `forall` that none of them breaks, and an `exists` that none meets.
 */
export function bruteForce(
  domain: Domain,
  semantics: Semantics,
  expression: Expression,
  values: ReadonlyMap<Variable, Value> = new Map(),
): Value | undefined {
  if (expression.kind === 'literal') return expression.value;
  if (expression.kind === 'variable') return values.get(expression.variable);
  if (expression.kind !== 'application') {
    const { kind, variable, body } = expression;
    const decisive = kind === 'exists';
    const decides = (value: Value): boolean =>
      bruteForce(domain, semantics, body, new Map(values).set(variable, value)) === decisive;
    return domain[variable.type]!.some(decides) ? decisive : undefined;
  }
  const { operator, args } = expression;
  const [first = [true], second = [true]] = args.map((arg) => {
    const value = bruteForce(domain, semantics, arg, values);
    return value === undefined ? [true, false] : [value];
  });
  const [one, ...others] = first.flatMap((a) =>
    second.map(
      (b) =>
        compute(semantics, operator.name, a as Term, b) ??
        operator.evaluate(semantics, a as never, b as never),
    ),
  );
  return others.every((other) => other === one) ? one : undefined;
}

import { argsOf, type Expression, headOf, typeOf, type Variable } from '../language/syntax.js';
import { combine, type Constraint, type Sum } from './arithmetic.js';
import { CONSTRUCTORS, isPattern } from './language.js';

// The unknown for a number is its value, for a term its wrappers, and for a list its length.

const constant = (value: bigint): Sum<Variable> => ({ constant: value, terms: new Map() });

export const add = (a: Sum<Variable>, b: Sum<Variable>): Sum<Variable> => combine(1n, a, 1n, b);

/** A number's value, or the size of a term with no calls in it. A label counts for nothing. */
export function measure(expression: Expression): Sum<Variable> {
  const type = typeOf(expression);
  if (type === 'Label') return constant(0n);
  if (expression.kind === 'literal') return constant(expression.value as bigint);
  if (expression.kind === 'variable') {
    return { constant: type === 'Term' ? 1n : 0n, terms: new Map([[expression.variable, 1n]]) };
  }
  const own = CONSTRUCTORS.has(headOf(expression)) ? 1n : 0n;
  return argsOf(expression).map(measure).reduce(add, constant(own));
}

/** Each comparison as `sign * (left - right) - gap ≥ 0`. */
const COMPARISONS = new Map([
  ['<', [-1n, 1n]],
  ['≤', [-1n, 0n]],
  ['>', [1n, 1n]],
  ['≥', [1n, 0n]],
]);

/** What a literal with no nested calls says in arithmetic. Equal terms have equal sizes. */
export function constraintOf<R>(formula: Expression, reason: R): Constraint<Variable, R>[] {
  const isDenied = headOf(formula) === '¬';
  const atom = isDenied ? argsOf(formula)[0]! : formula;
  const [left, right] = argsOf(atom) as [Expression, Expression];
  const reasons = [reason];
  if (headOf(formula) === '=') {
    const isMeasured = typeOf(left) === 'Nat' || (typeOf(left) === 'Term' && isPattern(left));
    if (!isMeasured) return [];
    return [{ ...combine(1n, measure(left), -1n, measure(right)), isEquation: true, reasons }];
  }
  const comparison = COMPARISONS.get(headOf(atom));
  if (!comparison) return [];
  const [sign, gap] = comparison as [bigint, bigint];
  const side = isDenied ? -sign : sign;
  const difference = combine(side, measure(left), -side, measure(right));
  return [{ ...add(difference, constant(isDenied ? gap - 1n : -gap)), isEquation: false, reasons }];
}

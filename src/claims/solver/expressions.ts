import { toRuns } from '../../calculus/power.js';
import { equality, not, type Power, power, SYMBOLS } from '../language/operators.js';
import {
  apply,
  argsOf,
  type Expression,
  headOf,
  isQuantified,
  type Operator,
  type Quantified,
  typeOf,
  use,
  variablesIn,
  type Value,
  type Variable,
} from '../language/syntax.js';
import { call } from './language.js';

// Every change of form in this file is one that Lean makes by unfolding, so none needs a proof.

/** A longer power of anything but `node` is left as a call that no law explains. */
const LONGEST_UNFOLDED = 64n;

export type Substitution = ReadonlyMap<Variable, Expression>;

export function numeral(value: bigint): Expression {
  return { kind: 'literal', type: 'Nat', value };
}

/** A number as something plus a constant. */
export function offsetOf(number: Expression): [Expression | undefined, bigint] {
  if (number.kind === 'literal') return [undefined, number.value as bigint];
  const [left, right] = argsOf(number);
  const hasOffset = headOf(number) === '+' && right!.kind === 'literal';
  return hasOffset ? [left, right!.value as bigint] : [number, 0n];
}

export function plus(number: Expression, more: bigint): Expression {
  const [rest, offset] = offsetOf(number);
  if (!rest) return numeral(offset + more);
  return offset + more === 0n ? rest : apply(SYMBOLS.get('+')!, rest, numeral(offset + more));
}

export function equation(left: Expression, right: Expression): Expression {
  return apply(equality('=', typeOf(left)), left, right);
}

function unfoldPower(operator: Power, args: readonly Expression[]): Expression {
  const { kind, count } = operator;
  if (kind === 'node') return count === 0n ? args[0]! : call('nodes', numeral(count), ...args);
  if (count > LONGEST_UNFOLDED) return apply(operator, ...args);
  let term = args.at(-1)!;
  for (let left = count; left > 0n; left--) term = call(kind, ...args.slice(0, -1), term);
  return term;
}

/** An application, in the one form that the solver keeps it in. */
export function build(operator: Operator, args: readonly Expression[]): Expression {
  const [a, b] = args as [Expression, Expression];
  switch (operator.name) {
    case '≠':
      return not(equation(a, b));
    case '^':
      return unfoldPower(operator as Power, args);
    case '+':
      return b.kind === 'literal' ? plus(a, b.value as bigint) : apply(operator, a, b);
    case 'nodes':
      return same(a, numeral(0n)) ? b : apply(operator, a, b);
    case 'labelled': {
      const [label, rest] = argsOf(a) as [Expression, Expression];
      if (headOf(a) === 'cons') return call('named', label, build(operator, [rest, b]));
      return headOf(a) === 'nil' ? b : apply(operator, a, b);
    }
    default:
      return apply(operator, ...args);
  }
}

/** Also brings an expression into the solver's form. */
export function substitute(expression: Expression, values: Substitution = new Map()): Expression {
  if (expression.kind === 'variable') return values.get(expression.variable) ?? expression;
  if (expression.kind === 'literal') return expression;
  if (isQuantified(expression)) return { ...expression, body: substitute(expression.body, values) };
  const args = expression.args.map((arg) => substitute(arg, values));
  return build(expression.operator, args);
}

export function expressionOf(value: Value): Expression {
  if (typeof value === 'bigint') return numeral(value);
  if (typeof value !== 'object') return { kind: 'literal', type: 'Label', value };
  const { runs, leaf } = toRuns(value);
  return runs.reduceRight((body, { kind, label, count }) => {
    const args = label === undefined ? [body] : [expressionOf(label), body];
    return count === 1n ? call(kind, ...args) : unfoldPower(power(kind, count), args);
  }, call(leaf.kind));
}

export function same(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (a.kind === 'variable') return b.kind === 'variable' && a.variable === b.variable;
  if (a.kind === 'literal') return b.kind === 'literal' && a.value === b.value;
  if (a.kind !== 'application' || b.kind !== 'application') return false;
  return a.operator.lean === b.operator.lean && a.args.every((arg, i) => same(arg, b.args[i]!));
}

/** Shows the first `node` of a family that is known to have one. */
export function exposed(term: Expression): Expression {
  if (term.kind !== 'application' || term.operator.name !== 'nodes') return term;
  const [count, body] = term.args as [Expression, Expression];
  if (offsetOf(count)[1] === 0n) return term;
  return call('node', build(term.operator, [plus(count, -1n), body]));
}

function matchesQuantified(
  pattern: Quantified,
  subject: Expression,
  found: Map<Variable, Expression>,
): boolean {
  if (!isQuantified(subject) || subject.kind !== pattern.kind) return false;
  found.set(pattern.variable, use(subject.variable));
  if (!matches(pattern.body, subject.body, found)) return false;
  found.delete(pattern.variable);
  return ![...found.values()].flatMap(variablesIn).includes(subject.variable);
}

/** Whether `subject` is an instance of `pattern`. What the variables stand for goes in `found`. */
export function matches(
  pattern: Expression,
  subject: Expression,
  found: Map<Variable, Expression>,
): boolean {
  if (pattern.kind === 'variable') {
    const earlier = found.get(pattern.variable);
    if (earlier) return same(earlier, subject);
    found.set(pattern.variable, subject);
    return pattern.variable.type === typeOf(subject);
  }
  if (pattern.kind === 'literal') return same(pattern, subject);
  if (pattern.kind !== 'application') return matchesQuantified(pattern, subject, found);
  const { name } = pattern.operator;
  if (name === '+') {
    const [rest, offset] = offsetOf(pattern);
    return offsetOf(subject)[1] >= offset && matches(rest!, plus(subject, -offset), found);
  }
  const shown = name === 'node' ? exposed(subject) : subject;
  return (
    headOf(shown) === name && pattern.args.every((arg, i) => matches(arg, argsOf(shown)[i]!, found))
  );
}

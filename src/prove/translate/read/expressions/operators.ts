import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Operator } from '../../../tree/operators.js';
import type { Expression } from '../../../tree/tree.js';
import { refuse } from '../../source/refusal.js';
import { at, type Context, operation } from '../context.js';

const BINARY = new Map<string, Operator>([
  ['+', 'add'],
  ['-', 'subtract'],
  ['*', 'multiply'],
  ['/', 'divide'],
  ['%', 'remainder'],
  ['**', 'power'],
  ['&', 'bitAnd'],
  ['|', 'bitOr'],
  ['^', 'bitXor'],
  ['<<', 'shiftLeft'],
  ['>>', 'shiftRight'],
  ['>>>', 'shiftRightUnsigned'],
  ['<', 'less'],
  ['<=', 'atMost'],
  ['>', 'greater'],
  ['>=', 'atLeast'],
  ['===', 'equal'],
  ['==', 'looselyEqual'],
  ['in', 'has'],
]);

const UNARY = new Map<string | undefined, Operator>([
  ['!', 'not'],
  ['-', 'negate'],
  ['+', 'plus'],
  ['~', 'bitNot'],
]);

export const LAZY = new Map<string, 'and' | 'or' | 'orElse'>([
  ['&&', 'and'],
  ['||', 'or'],
  ['??', 'orElse'],
]);

const isNothing = (side: Expression): boolean =>
  side.kind === 'primitive' && (side.value ?? null) === null && !side.before;

/** `operator` is that of the node, or for an assignment such as `+=` the one that it applies. */
export function binary(
  context: Context,
  node: TS.Node,
  operator: string,
  [left, right]: readonly [Expression, Expression],
): Expression {
  const lazy = LAZY.get(operator);
  if (lazy) return at(node, { kind: 'lazy', name: lazy, left, right });
  if (operator.startsWith('!')) {
    return operation(node, 'not', binary(context, node, `=${operator.slice(1)}`, [left, right]));
  }
  if (operator === '==' && [left, right].some(isNothing)) {
    return operation(node, 'isNullish', isNothing(left) ? right : left);
  }
  if (operator === ',') return context.withEffects(() => (context.drop(node, left), right));
  // For an old target the compiler writes `Math.pow`, which takes no `bigint`.
  if (operator === '**' && !context.bindings.hasPowers(node)) {
    context.builtIns.add('Math.pow');
    return operation(node, 'pow', left, right);
  }
  const name = BINARY.get(operator) ?? refuse(node, `the operator \`${operator}\``);
  return operation(node, name, left, right);
}

export function unary(context: Context, node: TS.PrefixUnaryExpression): Expression {
  const name = UNARY.get(ts.tokenToString(node.operator))!;
  return operation(node, name, context.expression(node.operand));
}

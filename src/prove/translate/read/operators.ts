import { ts, type TS } from '../../../typescript/compiler.js';
import type { Expression, Operator } from '../../tree/tree.js';
import { quoted, refuse } from '../source/refusal.js';
import { unwrapped } from '../source/syntax.js';
import { at, type Context, operation } from './context.js';
import { constantOf, ownKey } from './literals.js';

const ARITHMETIC = new Map<string, Operator>([
  ['+', 'add'],
  ['-', 'subtract'],
  ['*', 'multiply'],
  ['/', 'divide'],
  ['%', 'remainder'],
]);

const ORDER = new Map<string, Operator>([
  ['<', 'less'],
  ['<=', 'atMost'],
  ['>', 'greater'],
  ['>=', 'atLeast'],
]);

const LAZY = new Map<string, 'and' | 'or' | 'orElse'>([
  ['&&', 'and'],
  ['||', 'or'],
  ['??', 'orElse'],
]);

function isNothing({ bindings }: Context, node: TS.Expression): boolean {
  return node.kind === ts.SyntaxKind.NullKeyword || bindings.globalName(node) === 'undefined';
}

function looseEquality(context: Context, node: TS.BinaryExpression): Expression {
  const sides = [node.left, node.right];
  const nothing = sides.findIndex((side) => isNothing(context, side));
  if (nothing < 0) {
    refuse(node, `${quoted(node.operatorToken)} with anything but \`null\``, 'use `===` or `!==`');
  }
  return operation(node, 'isNullish', context.expression(sides[1 - nothing]!));
}

function membership(context: Context, node: TS.BinaryExpression): Expression {
  const key = constantOf(context, unwrapped(node.left));
  if (typeof key !== 'string') refuse(node, '`in` with a key that is computed');
  return at(node, { kind: 'has', owner: context.expression(node.right), key: ownKey(node, key) });
}

/** `operator` is that of the node, or for an assignment such as `+=` the one that it applies. */
export function binary(context: Context, node: TS.BinaryExpression, operator: string): Expression {
  const sides = (): [Expression, Expression] => [
    context.expression(node.left),
    context.expression(node.right),
  ];
  const lazy = LAZY.get(operator);
  if (lazy) {
    const [left, right] = sides();
    return at(node, { kind: 'lazy', name: lazy, left, right });
  }
  if (operator === 'in') return membership(context, node);
  if (/^[=!]==?$/.test(operator)) {
    const same =
      operator.length === 2 ? looseEquality(context, node) : operation(node, 'equal', ...sides());
    return operator.startsWith('!') ? operation(node, 'not', same) : same;
  }
  const name = ARITHMETIC.get(operator) ?? ORDER.get(operator);
  if (!name) {
    refuse(
      node,
      operator.endsWith('=')
        ? 'an assignment inside an expression'
        : `the operator \`${operator}\``,
    );
  }
  if (ORDER.has(operator) && context.bindings.isTypedAsString(node.left)) {
    refuse(node, 'the order of strings');
  }
  return operation(node, name, ...sides());
}

export function unary(context: Context, node: TS.PrefixUnaryExpression): Expression {
  const operator = ts.tokenToString(node.operator);
  if (operator === '++' || operator === '--') refuse(node, 'an assignment inside an expression');
  if (operator !== '!' && operator !== '-') refuse(node, `the unary operator \`${operator}\``);
  return operation(node, operator === '!' ? 'not' : 'negate', context.expression(node.operand));
}

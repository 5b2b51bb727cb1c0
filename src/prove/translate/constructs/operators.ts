import { ts, type TS } from '../../../typescript/compiler.js';
import { stringLiteral } from '../../lean-source.js';
import { action, type Code, lazy, operand, value } from '../code.js';
import type { Context } from '../context.js';
import { constantOf, ownKey } from './literals.js';
import { quoted, refuse } from '../source/refusal.js';
import { unwrapped } from '../source/syntax.js';

const ARITHMETIC = new Map([
  ['+', 'add'],
  ['-', 'subtract'],
  ['*', 'multiply'],
  ['/', 'divide'],
  ['%', 'remainder'],
]);

const ORDER = new Map([
  ['<', 'less'],
  ['<=', 'atMost'],
  ['>', 'greater'],
  ['>=', 'atLeast'],
]);

const LAZY = new Map([
  ['&&', 'and'],
  ['||', 'or'],
  ['??', 'orElse'],
]);

const negated = (code: Code): Code => value(`(Js.not ${operand(code)})`);

function isNothing({ bindings }: Context, node: TS.Expression): boolean {
  return node.kind === ts.SyntaxKind.NullKeyword || bindings.globalName(node) === 'undefined';
}

export function equality(context: Context, node: TS.Node, left: string, right: string): Code {
  context.hazard('identity', node, 'a comparison of two objects');
  return action('Js.equal', left, right);
}

function looseEquality(context: Context, node: TS.BinaryExpression): Code {
  const sides = [node.left, node.right];
  const nothing = sides.findIndex((side) => isNothing(context, side));
  if (nothing < 0) refuse(node, `${quoted(node.operatorToken)} with anything but \`null\``);
  return value(`(.boolean (Js.nullish ${operand(context.expression(sides[1 - nothing]!))}))`);
}

function membership(context: Context, node: TS.BinaryExpression): Code {
  const key = constantOf(context, unwrapped(node.left));
  if (typeof key !== 'string') refuse(node, '`in` with a key that is computed');
  context.hazard('property', node, '`in` on what is no plain object');
  return action(
    'Js.has',
    operand(context.expression(node.right)),
    stringLiteral(ownKey(node, key)),
  );
}

/** `operator` is that of the node, or for an assignment such as `+=` the one that it applies. */
export function binary(context: Context, node: TS.BinaryExpression, operator: string): Code {
  const side = (which: 'left' | 'right'): string => operand(context.expression(node[which]));
  if (LAZY.has(operator)) {
    return action(`Js.${LAZY.get(operator)}`, side('left'), lazy(context.expression(node.right)));
  }
  if (operator === 'in') return membership(context, node);
  if (/^[=!]==?$/.test(operator)) {
    const same =
      operator.length === 2
        ? looseEquality(context, node)
        : equality(context, node, side('left'), side('right'));
    return operator.startsWith('!') ? negated(same) : same;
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
  if (operator === '/' || operator === '%') {
    context.hazard('fraction', node, 'a quotient that is no integer');
  }
  context.hazard('coercion', node, `\`${operator}\` on what is no integer`);
  return action(`Js.${name}`, side('left'), side('right'));
}

export function unary(context: Context, node: TS.PrefixUnaryExpression): Code {
  const operator = ts.tokenToString(node.operator);
  if (operator === '++' || operator === '--') refuse(node, 'an assignment inside an expression');
  if (operator === '!') return negated(context.expression(node.operand));
  if (operator !== '-') refuse(node, `the unary operator \`${operator}\``);
  context.hazard('coercion', node, '`-` on what is no integer');
  return action('Js.negate', operand(context.expression(node.operand)));
}

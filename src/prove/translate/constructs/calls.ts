/** Calls: of the user's functions, of `Math` and its like, and of an array's methods. */
import { ts, type TS } from '../../../typescript/compiler.js';
import {
  action,
  applied,
  type Callee,
  type Code,
  hasEffects,
  itemsOf,
  operand,
  suspended,
  value,
} from '../code.js';
import type { Context } from '../context.js';
import { iterated } from './literals.js';
import { quoted, refuse } from '../source/refusal.js';
import { isFunctionValue, unwrapped } from '../source/syntax.js';

const ROUNDINGS = /^Math\.(floor|trunc|ceil|round)$/;

/** By their names in JavaScript, each of one argument. */
const CONVERSIONS = new Map([
  ['Math.abs', 'Js.abs'],
  ['Number', 'Js.toNumber'],
  ['BigInt', 'Js.toBigInt'],
]);

/** Each takes a callback for an item and its index. */
const SEARCHES = new Map([
  ['map', 'Js.map'],
  ['filter', 'Js.filter'],
  ['find', 'Js.find'],
  ['some', 'Js.any'],
  ['every', 'Js.every'],
]);

/** How many arguments each method of an array may be given. */
const ARITIES = new Map<string, readonly number[]>([
  ...Array.from([...SEARCHES.keys(), 'includes'], (name) => [name, [1]] as const),
  ['reduce', [1, 2]],
  ['slice', [0, 1, 2]],
  ['entries', [0]],
]);

function operandsOf(context: Context, { arguments: all }: TS.CallExpression): string[] {
  return all.map((one) => operand(context.expression(one)));
}

/** A function of the user's that is called or passed on, by its name or where it stands. */
function calleeOf(context: Context, expression: TS.Expression): Callee {
  const node = unwrapped(expression);
  if (isFunctionValue(node)) return context.lambda(node);
  const symbol = context.bindings.symbolOf(node);
  if (!symbol || context.bindings.globalName(node)) refuse(node, `a call of ${quoted(node)}`);
  const local = context.local(symbol, node);
  if (local?.arity !== undefined) return { text: local.name, arity: local.arity };
  const global = local ? undefined : context.global(symbol, node);
  return global?.isFunction
    ? global
    : refuse(node, `a call of ${quoted(node)}, a function as a value`);
}

function rounded(context: Context, way: string, argument: TS.Expression): Code {
  const inner = ts.isParenthesizedExpression(argument) ? argument.expression : argument;
  if (ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.SlashToken) {
    context.hazard('fraction', inner, 'a division by zero');
    const sides = [inner.left, inner.right].map((side) => operand(context.expression(side)));
    return action(`Js.${way}Divide`, ...sides);
  }
  return value(`(.number (← Js.numberOf ${operand(context.expression(inner))}))`);
}

function extreme(context: Context, way: string, node: TS.CallExpression): Code {
  const [first, ...rest] = operandsOf(context, node);
  // All the arguments are evaluated before any is converted, and a conversion here can only be refused.
  return rest.reduce((sofar, next) => action(`Js.${way}`, operand(sofar), next), value(first!));
}

function builtIn(context: Context, name: string, node: TS.CallExpression): Code {
  const { length, 0: first } = node.arguments;
  context.hazard('coercion', node, `\`${name}\` of what is no integer`);
  if (length >= 2 && /^Math\.(?:min|max)$/.test(name)) {
    return extreme(context, name.slice(-3), node);
  }
  if (length !== 1) refuse(node, `\`${name}\``);
  if (ROUNDINGS.test(name)) return rounded(context, ROUNDINGS.exec(name)![1]!, first!);
  if (CONVERSIONS.has(name)) return action(CONVERSIONS.get(name)!, ...operandsOf(context, node));
  if (name === 'Object.freeze') return context.expression(first!);
  if (!/^Number\.is(?:Integer|SafeInteger|Finite)$/.test(name)) refuse(node, `\`${name}\``);
  return value(`(.boolean (Js.typeName ${operandsOf(context, node)[0]} = "number"))`);
}

const part = (entry: string, place: number): string => `(← Js.index ${entry} (.number ${place}))`;

/**
 * The list and the function to give to one of our operations. `leading` parameters come before the
 * item. A callback that takes the index too goes through the entries.
 */
function traversal(
  context: Context,
  items: string,
  node: TS.Expression,
  leading: readonly string[],
): { words: string[]; isIndexed: boolean } {
  const callee = calleeOf(context, node);
  const own = callee.arity - leading.length;
  if (own > 2) refuse(node, 'a callback that takes the whole array');
  if (own === 1) return { words: [items, callee.text], isIndexed: false };
  const names = [...leading, own === 2 ? 'entry' : 'item'].map((name) => context.names.fresh(name));
  const last = names.at(-1)!;
  const operands = own === 2 ? [...names.slice(0, -1), part(last, 1), part(last, 0)] : names;
  const callback = `(fun ${names.join(' ')} => ${suspended(applied(callee, operands))})`;
  return { words: [own === 2 ? `(Js.entries ${items})` : items, callback], isIndexed: own === 2 };
}

function search(context: Context, name: string, items: string, callback: TS.Expression): Code {
  const { words, isIndexed } = traversal(context, items, callback, []);
  const found = action(SEARCHES.get(name)!, ...words);
  const item = '(Js.index · (.number 1))';
  if (isIndexed && name === 'filter') return action('Js.map', itemsOf(found), item);
  return isIndexed && name === 'find' ? action('Js.optional', operand(found), item) : found;
}

function reduction(context: Context, items: string, node: TS.CallExpression): Code {
  const [callback, initial] = node.arguments;
  const { words, isIndexed } = traversal(context, items, callback!, ['sofar']);
  if (initial) return action('Js.reduce', ...words, operand(context.expression(initial)));
  if (isIndexed) refuse(node, '`reduce` with an index and no initial value');
  return action('Js.reduceFromFirst', ...words);
}

function method(
  context: Context,
  callee: TS.PropertyAccessExpression,
  node: TS.CallExpression,
): Code {
  const [{ text: name }, { length }] = [callee.name, node.arguments];
  const isKnown = ARITIES.get(name)?.includes(length) ?? false;
  if (name === 'push') refuse(node, '`push` inside an expression');
  if (!isKnown || context.bindings.isTypedAsString(callee.expression)) {
    refuse(callee.name, `the method \`${name}\`${isKnown ? ' of a string' : ''}`);
  }
  const items = iterated(context, callee.expression);
  if (SEARCHES.has(name)) return search(context, name, items, node.arguments[0]!);
  if (name === 'reduce') return reduction(context, items, node);
  const operands = operandsOf(context, node);
  if (name === 'slice') return applied({ text: `Js.slice ${items}`, arity: 2 }, operands);
  if (name === 'includes') {
    context.hazard('identity', node, '`includes` of an object');
    return action('Js.includes', items, ...operands);
  }
  // It is an iterator, which is like an array only to a loop that goes through it once.
  if (!ts.isForOfStatement(node.parent)) refuse(node, '`entries` outside a `for…of`');
  return value(`(.array (Js.entries ${items}))`);
}

export function call(context: Context, node: TS.CallExpression): Code {
  const { bindings } = context;
  const callee = unwrapped(node.expression);
  const spread = node.arguments.find(ts.isSpreadElement);
  if (spread) refuse(spread, 'arguments that are spread');
  if (node.questionDotToken) refuse(node, 'an optional call');
  const isMember = ts.isPropertyAccessExpression(callee);
  const global = bindings.globalName(isMember ? callee.expression : callee);
  if (global) return builtIn(context, isMember ? `${global}.${callee.name.text}` : global, node);
  if (isMember && !bindings.symbolOf(callee)) {
    if (callee.expression.getText() === 'Math') refuse(callee, 'a shadowed `Math`');
    return method(context, callee, node);
  }
  const target = calleeOf(context, callee);
  const operands = operandsOf(context, node);
  if (operands.slice(target.arity).some((text) => hasEffects(value(text)))) {
    refuse(node, 'more arguments than the function takes');
  }
  return applied(target, operands);
}

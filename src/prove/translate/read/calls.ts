/** Calls: of the user's functions, of `Math` and its like, and of an array's methods. */
import { ts, type TS } from '../../../typescript/compiler.js';
import {
  arityOf,
  type Callee,
  type Expression,
  type Method,
  type Operator,
  type Traversal,
} from '../../tree/tree.js';
import { quoted, refuse } from '../source/refusal.js';
import { isFunctionValue, unwrapped } from '../source/syntax.js';
import { at, type Context, operation } from './context.js';
import { iterated } from './literals.js';

/** The built-ins of one argument. Every `number` here is a safe integer. */
const UNARY = new Map<string, Operator>([
  ['Math.abs', 'abs'],
  ['Number', 'toNumber'],
  ['BigInt', 'toBigInt'],
  ['Object.freeze', 'freeze'],
  ['Number.isInteger', 'isNumber'],
  ['Number.isSafeInteger', 'isNumber'],
  ['Number.isFinite', 'isNumber'],
]);

/** What each is of a quotient. */
const ROUNDINGS = new Map<string, Operator>([
  ['Math.floor', 'floorDivide'],
  ['Math.trunc', 'truncDivide'],
  ['Math.ceil', 'ceilDivide'],
  ['Math.round', 'roundDivide'],
]);

const EXTREMES = new Map<string, Operator>([
  ['Math.min', 'min'],
  ['Math.max', 'max'],
]);

/** How many arguments each method of an array may be given. */
const ARITIES: Readonly<Record<Method | Traversal, readonly number[]>> = {
  map: [1],
  filter: [1],
  find: [1],
  some: [1],
  every: [1],
  reduce: [1, 2],
  includes: [1],
  slice: [0, 1, 2],
  entries: [0],
};

function operandsOf(context: Context, { arguments: all }: TS.CallExpression): Expression[] {
  return all.map((one) => context.expression(one));
}

/** A function of the user's that is called or passed on, by its name or where it stands. */
function calleeOf(context: Context, expression: TS.Expression): Callee {
  const node = unwrapped(expression);
  if (isFunctionValue(node)) return { kind: 'lambda', code: context.code(node) };
  const symbol = context.bindings.symbolOf(node);
  if (!symbol || context.bindings.globalName(node)) refuse(node, `a call of ${quoted(node)}`);
  const local = context.local(symbol, node);
  if (local?.arity !== undefined) return { kind: 'local', ...local, arity: local.arity };
  const definition = local ? undefined : context.global(symbol, node);
  return definition?.isConstant === false
    ? { kind: 'global', definition }
    : refuse(node, `a call of ${quoted(node)}, a function as a value`);
}

function rounded(context: Context, ofQuotient: Operator, argument: TS.Expression): Expression {
  const inner = ts.isParenthesizedExpression(argument) ? argument.expression : argument;
  return ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.SlashToken
    ? operation(inner, ofQuotient, context.expression(inner.left), context.expression(inner.right))
    : operation(inner, 'round', context.expression(inner));
}

function builtIn(context: Context, path: string, node: TS.CallExpression): Expression {
  const { length, 0: first } = node.arguments;
  const [unary, rounding, extreme] = [UNARY, ROUNDINGS, EXTREMES].map((all) => all.get(path));
  context.builtIns.add(path);
  if (unary && length === 1) return operation(node, unary, context.expression(first!));
  if (rounding && length === 1) return rounded(context, rounding, first!);
  if (!extreme || length < 2) refuse(node, `\`${path}\``);
  // All the arguments are evaluated before any is converted, and a conversion here can only stop the run.
  return operandsOf(context, node).reduce((sofar, next) => operation(node, extreme, sofar, next));
}

function traversal(
  context: Context,
  name: Traversal,
  owner: Expression,
  node: TS.CallExpression,
): Expression {
  const [given, start] = node.arguments;
  const callback = calleeOf(context, given!);
  const own = arityOf(callback) - (name === 'reduce' ? 1 : 0);
  if (own > 2) refuse(given!, 'a callback that takes the whole array', "use the array's own name");
  if (name === 'reduce' && own === 2 && !start) {
    refuse(node, '`reduce` with an index and no initial value');
  }
  const initial = start && context.expression(start);
  return at(node, { kind: 'traversal', name, owner, callback, initial });
}

function method(
  context: Context,
  callee: TS.PropertyAccessExpression,
  node: TS.CallExpression,
): Expression {
  if (callee.name.text === 'push') refuse(node, '`push` inside an expression');
  const name = callee.name.text as keyof typeof ARITIES;
  const isKnown = Object.hasOwn(ARITIES, name) && ARITIES[name].includes(node.arguments.length);
  if (!isKnown || context.bindings.isTypedAsString(callee.expression)) {
    refuse(callee.name, `the method \`${name}\`${isKnown ? ' of a string' : ''}`);
  }
  context.builtIns.add(`Array.prototype.${name}`);
  const owner = iterated(context, callee.expression);
  if (name !== 'includes' && name !== 'slice' && name !== 'entries') {
    return traversal(context, name, owner, node);
  }
  if (name === 'entries') {
    // It is an iterator, which is like an array only to a loop that goes through it once.
    const isGoneThrough = ts.isForOfStatement(node.parent) && !ts.isOptionalChain(node);
    if (!isGoneThrough) refuse(node, '`entries` outside a `for…of`');
    if (!context.bindings.hasIterators(node)) {
      refuse(node, '`entries` in code that is built for ES5', 'set a later `target`');
    }
  }
  return at(node, { kind: 'method', name, owner, operands: operandsOf(context, node) });
}

export function call(context: Context, node: TS.CallExpression): Expression {
  const { bindings } = context;
  const target = unwrapped(node.expression);
  const spread = node.arguments.find(ts.isSpreadElement);
  if (spread) refuse(spread, 'arguments that are spread');
  if (node.questionDotToken) refuse(node, 'an optional call');
  const isMember = ts.isPropertyAccessExpression(target);
  const global = bindings.globalName(isMember ? target.expression : target);
  if (global) return builtIn(context, isMember ? `${global}.${target.name.text}` : global, node);
  if (isMember && !bindings.symbolOf(target)) {
    if (target.expression.getText() === 'Math') refuse(target, 'a shadowed `Math`');
    return method(context, target, node);
  }
  const callee = calleeOf(context, target);
  const operands = operandsOf(context, node);
  const spare = operands.splice(arityOf(callee));
  if (spare.some(({ kind }) => kind !== 'primitive' && kind !== 'variable')) {
    refuse(node, 'more arguments than the function takes');
  }
  return at(node, { kind: 'call', callee, operands });
}

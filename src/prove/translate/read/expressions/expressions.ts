import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Expression } from '../../../tree/tree.js';
import { quoted, refuse, refuseSyntax } from '../../source/refusal.js';
import { type Access, isAccess, isAssignment, isStep, unwrapped } from '../../source/syntax.js';
import { at, type Context, operation, primitive, valueOf } from '../context.js';
import { assignment, deletion, step } from './assignments.js';
import { call, construction } from './calls.js';
import { arrayOf, constantOf, objectLiteral, ownKey, template } from './literals.js';
import { memberAt, methodOf, ownField, privateField, receiver, self } from './members.js';
import { binary, unary } from './operators.js';

const KEYWORDS = new Map([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

function variable(context: Context, node: TS.Expression): Expression {
  const global = context.bindings.globalName(node);
  if (global === 'undefined') return primitive(node, undefined);
  const symbol = context.bindings.symbolOf(node);
  if (global || !symbol) refuse(node, quoted(node));
  const local = context.local(symbol, node);
  if (local && local.arity === undefined) return valueOf(node, local.variable);
  const definition = local ? undefined : context.global(symbol, node);
  return definition?.isConstant
    ? at(node, { kind: 'constant', definition })
    : refuse(node, 'a function as a value');
}

function access(context: Context, node: Access): Expression {
  const { bindings } = context;
  if (bindings.globalName(node.expression)) refuse(node, quoted(node));
  const member = memberAt(context, node);
  if (member) {
    if (!ts.isGetAccessor(member)) refuse(node, 'a function as a value');
    const callee = { kind: 'global', definition: methodOf(context, node, member) } as const;
    return at(node, { kind: 'call', callee, operands: [receiver(context, node, member)] });
  }
  const owner = (): Expression => context.expression(node.expression);
  if (ts.isElementAccessExpression(node)) {
    return operation(node, 'index', owner(), context.expression(node.argumentExpression));
  }
  if (ts.isPrivateIdentifier(node.name)) return privateField(context, node);
  const field = ownField(context, node);
  if (field) return operation(node, 'field', owner(), field);
  return at(node, { kind: 'get', owner: owner(), key: ownKey(node, node.name.text) });
}

/** The first `?.` of a chain whose owner is not yet in a variable. It cuts short all that follows. */
function firstOptional(context: Context, node: TS.Expression): Access | undefined {
  if (!ts.isOptionalChain(node) || context.known.has(node)) return undefined;
  const isOpen = isAccess(node) && !!node.questionDotToken && !context.known.has(node.expression);
  return firstOptional(context, node.expression) ?? (isOpen ? node : undefined);
}

function optional(context: Context, chain: TS.Expression, link: Access): Expression {
  const [owner, held] = [context.expression(link.expression), { name: 'owner' }];
  context.known.set(link.expression, held);
  const rest = context.expression(chain);
  context.known.delete(link.expression);
  return at(chain, { kind: 'optional', owner, variable: held, rest });
}

export function expression(context: Context, node: TS.Expression): Expression {
  const inner = (part: TS.Expression): Expression => context.expression(part);
  const link = firstOptional(context, node);
  if (link) return optional(context, node, link);
  const written = constantOf(context, node);
  if (written !== undefined) return primitive(node, written);
  if (KEYWORDS.has(node.kind)) return primitive(node, KEYWORDS.get(node.kind));
  // Neither a cast nor `!` is believed: what it lets through is still what it was.
  if (unwrapped(node) !== node) return inner((node as TS.ParenthesizedExpression).expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return self(context, node);
  if (ts.isIdentifier(node)) return variable(context, node);
  if (isAccess(node)) {
    const isMember =
      !context.bindings.globalName(node.expression) && context.bindings.symbolOf(node);
    return isMember ? variable(context, node) : access(context, node);
  }
  if (ts.isCallExpression(node)) return call(context, node);
  if (ts.isNewExpression(node)) return construction(context, node);
  if (ts.isBinaryExpression(node)) {
    if (isAssignment(node)) return assignment(context, node);
    if (node.operatorToken.getText() === 'instanceof') refuse(node, '`instanceof`');
    return binary(context, node, node.operatorToken.getText(), [
      inner(node.left),
      inner(node.right),
    ]);
  }
  if (ts.isDeleteExpression(node)) return deletion(context, node);
  if (ts.isVoidExpression(node)) {
    return binary(context, node, ',', [inner(node.expression), primitive(node, undefined)]);
  }
  if (isStep(node)) return step(context, node);
  if (ts.isPrefixUnaryExpression(node)) return unary(context, node);
  if (ts.isConditionalExpression(node)) {
    const [test, yes, no] = [node.condition, node.whenTrue, node.whenFalse].map(inner);
    return at(node, { kind: 'choose', test: test!, yes: yes!, no: no! });
  }
  if (ts.isTypeOfExpression(node)) return operation(node, 'typeOf', inner(node.expression));
  if (ts.isTemplateExpression(node)) return template(context, node);
  if (ts.isArrayLiteralExpression(node)) return arrayOf(context, node, node.elements);
  return ts.isObjectLiteralExpression(node) ? objectLiteral(context, node) : refuseSyntax(node);
}

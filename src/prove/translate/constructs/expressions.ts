import { ts, type TS } from '../../../typescript/compiler.js';
import { stringLiteral } from '../../lean-source.js';
import { call } from './calls.js';
import { action, type Code, lazy, operand, suspended, value } from '../code.js';
import type { Context } from '../context.js';
import { constant, constantOf, listOf, objectLiteral, ownKey, template } from './literals.js';
import { binary, unary } from './operators.js';
import { quoted, refuse, refuseSyntax } from '../source/refusal.js';
import { type Access, isAccess } from '../source/syntax.js';

const KEYWORDS = new Map([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

function variable(context: Context, node: TS.Expression): Code {
  const global = context.bindings.globalName(node);
  if (global === 'undefined') return constant(undefined);
  const symbol = context.bindings.symbolOf(node);
  if (global || !symbol) refuse(node, quoted(node));
  const local = context.local(symbol, node);
  if (local && local.arity === undefined) return value(local.name);
  const found = local ? undefined : context.global(symbol, node);
  return found?.isFunction === false ? action(found.text) : refuse(node, 'a function as a value');
}

function access(context: Context, node: Access): Code {
  const { bindings } = context;
  if (bindings.globalName(node.expression)) refuse(node, quoted(node));
  if (bindings.isTypedAsString(node.expression)) {
    refuse(node, 'the length or the characters of a string');
  }
  const owner = operand(context.expression(node.expression));
  context.hazard('property', node, `${quoted(node)} of what is no plain object or array`);
  if (ts.isElementAccessExpression(node)) {
    return action('Js.index', owner, operand(context.expression(node.argumentExpression)));
  }
  if (ts.isPrivateIdentifier(node.name)) refuseSyntax(node.name);
  return action('Js.get', owner, stringLiteral(ownKey(node, node.name.text)));
}

/** The first `?.` of a chain whose owner is not yet in a variable. It cuts short all that follows. */
function firstOptional(context: Context, node: TS.Expression): Access | undefined {
  if (!ts.isOptionalChain(node) || context.known.has(node)) return undefined;
  const isOpen = isAccess(node) && !!node.questionDotToken && !context.known.has(node.expression);
  return firstOptional(context, node.expression) ?? (isOpen ? node : undefined);
}

function optional(context: Context, chain: TS.Expression, { expression: part }: Access): Code {
  const owner = operand(context.expression(part));
  const name = context.names.fresh('owner');
  context.known.set(part, value(name));
  const rest = suspended(context.expression(chain));
  context.known.delete(part);
  return action('Js.optional', owner, `(fun ${name} => ${rest})`);
}

export function expression(context: Context, node: TS.Expression): Code {
  const inner = (part: TS.Expression): Code => context.expression(part);
  const link = firstOptional(context, node);
  if (link) return optional(context, node, link);
  const written = constantOf(context, node);
  if (written !== undefined) return constant(written);
  if (KEYWORDS.has(node.kind)) return constant(KEYWORDS.get(node.kind));
  if (ts.isAssertionExpression(node)) {
    return ts.isConstTypeReference(node.type) ? inner(node.expression) : refuse(node, 'a cast');
  }
  // `!` is not believed: what it lets through is still `undefined`.
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  ) {
    return inner(node.expression);
  }
  if (ts.isIdentifier(node)) return variable(context, node);
  if (isAccess(node)) {
    const isMember =
      !context.bindings.globalName(node.expression) && context.bindings.symbolOf(node);
    return isMember ? variable(context, node) : access(context, node);
  }
  if (ts.isCallExpression(node)) return call(context, node);
  if (ts.isBinaryExpression(node)) return binary(context, node, node.operatorToken.getText());
  if (ts.isPrefixUnaryExpression(node)) return unary(context, node);
  if (ts.isConditionalExpression(node)) {
    return action(
      'Js.choose',
      operand(inner(node.condition)),
      lazy(inner(node.whenTrue)),
      lazy(inner(node.whenFalse)),
    );
  }
  if (ts.isTypeOfExpression(node)) {
    return value(`(.string (Js.typeName ${operand(inner(node.expression))}))`);
  }
  if (ts.isTemplateExpression(node)) return template(context, node);
  if (ts.isArrayLiteralExpression(node)) return value(`(.array ${listOf(context, node.elements)})`);
  return ts.isObjectLiteralExpression(node) ? objectLiteral(context, node) : refuseSyntax(node);
}

/** Values that are written out: primitives, templates, arrays and objects. */
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Expression, Item, Property } from '../../tree/tree.js';
import { quoted, refuse, refuseSyntax } from '../source/refusal.js';
import { unwrapped } from '../source/syntax.js';
import { at, type Context } from './context.js';

const NUMBERS: Partial<Record<string, number>> = {
  MAX_SAFE_INTEGER: Number.MAX_SAFE_INTEGER,
  MIN_SAFE_INTEGER: Number.MIN_SAFE_INTEGER,
};

function written(context: Context, node: TS.Expression): string | number | bigint | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const inner = constantOf(context, node.operand);
    return inner === undefined || typeof inner === 'string' ? undefined : -inner;
  }
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  if (context.bindings.globalName(node.expression) === 'Number') {
    context.builtIns.add(`Number.${node.name.text}`);
    return Object.hasOwn(NUMBERS, node.name.text) ? NUMBERS[node.name.text] : undefined;
  }
  const symbol = context.bindings.symbolOf(node);
  const declaration = symbol?.valueDeclaration;
  if (!declaration || !ts.isEnumMember(declaration)) return undefined;
  context.bindings.refuseForeign(declaration.parent, node);
  const member =
    context.bindings.checker.getConstantValue(declaration) ??
    refuse(declaration, 'a computed member of an enum');
  context.references.push({ node, symbol, meaning: { member } });
  return member;
}

function checked<T>(node: TS.Node, found: T): T {
  if (typeof found === 'number' && !Number.isSafeInteger(found)) {
    refuse(node, `the number ${quoted(node)}, which is no safe integer`);
  }
  if (typeof found === 'string' && !found.isWellFormed()) refuse(node, 'half of a surrogate pair');
  return found;
}

/** The value of a string, a number or a member of an enum. */
export function constantOf(
  context: Context,
  node: TS.Expression,
): string | number | bigint | undefined {
  return checked(node, written(context, node));
}

/** A key that every object has would find a function, or the prototype. */
export function ownKey(node: TS.Node, key: string): string {
  if (key in Object.prototype) refuse(node, `the property \`${key}\`, which every object inherits`);
  return checked(node, key);
}

/** `undefined` if it has to be computed. */
export function keyOf(context: Context, name: TS.PropertyName): string | undefined {
  if (ts.isPrivateIdentifier(name)) refuseSyntax(name);
  if (ts.isIdentifier(name)) return ownKey(name, name.text);
  const found = constantOf(
    context,
    ts.isComputedPropertyName(name) ? unwrapped(name.expression) : name,
  );
  return found === undefined ? undefined : ownKey(name, String(found));
}

export function template(context: Context, node: TS.TemplateExpression): Expression {
  const words = (part: TS.TemplateLiteralLikeNode): string[] =>
    part.text === '' ? [] : [checked(part, part.text)];
  const spans = node.templateSpans.flatMap((span) => [
    context.expression(span.expression),
    ...words(span.literal),
  ]);
  return at(node, { kind: 'template', parts: [...words(node.head), ...spans] });
}

/** What `for…of`, `...` or a method goes through. */
export function iterated(context: Context, node: TS.Expression): Expression {
  if (context.bindings.isTypedAsString(node)) refuse(node, 'the characters of a string');
  return context.expression(node);
}

/** The items of an array literal, or the arguments of `push`. */
export function itemsOf(context: Context, elements: readonly TS.Expression[]): Item[] {
  return elements.map((element) => {
    if (ts.isOmittedExpression(element)) refuse(element.parent, 'a hole in an array');
    return ts.isSpreadElement(element)
      ? { value: iterated(context, element.expression), isSpread: true }
      : { value: context.expression(element) };
  });
}

function propertyOf(context: Context, node: TS.ObjectLiteralElementLike): Property {
  if (ts.isSpreadAssignment(node)) return { value: context.expression(node.expression) };
  if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) refuseSyntax(node);
  const key =
    keyOf(context, node.name) ??
    context.expression((node.name as TS.ComputedPropertyName).expression);
  const value = context.expression(ts.isPropertyAssignment(node) ? node.initializer : node.name);
  return { key, value };
}

export function objectLiteral(context: Context, node: TS.ObjectLiteralExpression): Expression {
  const properties = node.properties.map((one) => propertyOf(context, one));
  // For an old target the compiler writes assignments, and one to `__proto__` makes no property.
  if (properties.some(({ key }) => typeof key === 'object') && !context.bindings.hasSpread(node)) {
    refuse(
      node,
      'a computed key in code that is built for ES2017 or earlier',
      'set a later `target`',
    );
  }
  return at(node, { kind: 'object', properties });
}

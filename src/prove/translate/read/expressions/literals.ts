/** Values that are written out: primitives, templates, arrays and objects. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Expression, Item, Property } from '../../../tree/tree.js';
import { refuse, refuseSyntax } from '../../source/refusal.js';
import { accessOn, isWritten, unwrapped, wrapped } from '../../source/syntax.js';
import { at, type Context, listOf, operation, primitive } from '../context.js';

/** The globals that are numbers, all of which the standard fixes. */
const NUMBERS = new Map<string, number>([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ...[['Number', Number] as const, ['Math', Math] as const].flatMap(([name, holder]) =>
    Object.entries(Object.getOwnPropertyDescriptors(holder))
      .filter(([key, { value }]) => /^[A-Z]/.test(key) && typeof value === 'number')
      .map(([key, { value }]) => [`${name}.${key}`, value as number] as const),
  ),
]);

function written(context: Context, node: TS.Expression): string | number | bigint | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const inner = constantOf(context, node.operand);
    return inner === undefined || typeof inner === 'string' ? undefined : -inner;
  }
  if (!ts.isPropertyAccessExpression(node)) {
    return NUMBERS.get(context.bindings.globalName(node) ?? '');
  }
  const owner = context.bindings.globalName(node.expression);
  if (owner) {
    context.builtIns.add(`${owner}.${node.name.text}`);
    return NUMBERS.get(`${owner}.${node.name.text}`);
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
  if (/^#.+\./.test(key)) {
    refuse(node, `the property \`${key}\`, which is how a private name is kept`);
  }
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
  const words = (part: TS.TemplateLiteralLikeNode): Expression[] =>
    part.text === '' ? [] : [primitive(part, checked(part, part.text))];
  const spans = node.templateSpans.flatMap((span) => [
    operation(span, 'toText', context.expression(span.expression)),
    ...words(span.literal),
  ]);
  return [...words(node.head), ...spans].reduce((a, b) => operation(node, 'appended', a, b));
}

/** The array of what `...` goes through. For ES5, the compiler writes what is right only of an array. */
export function spread(context: Context, node: TS.Node, value: Expression): Item {
  const name = context.bindings.hasIterators(node) ? 'items' : 'elements';
  return { value: operation(node, name, value), isSpread: true };
}

/** An array literal, or the arguments of a built-in that takes any number of them. */
export function arrayOf(
  context: Context,
  node: TS.Node,
  elements: readonly TS.Expression[],
): Expression {
  const items = elements.map((element): Item => {
    if (ts.isOmittedExpression(element)) refuse(element.parent, 'a hole in an array');
    return ts.isSpreadElement(element)
      ? spread(context, element, context.expression(element.expression))
      : { value: context.expression(element) };
  });
  return at(node, { kind: 'array', items });
}

function isEnumerated(use: TS.Node): boolean {
  const { parent } = wrapped(use);
  if (ts.isForInStatement(parent)) return true;
  return (
    ts.isCallExpression(parent) &&
    /^Object\.(?:keys|values|entries)$/.test(parent.expression.getText())
  );
}

/** Whether to keep the order of its keys. Either choice is exact, so a type may make it. */
function isTable({ bindings }: Context, node: TS.ObjectLiteralExpression): boolean {
  const { parent } = wrapped(node);
  const isNamed = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name);
  const uses = isNamed ? bindings.usesOf(bindings.symbolOf(parent.name)!) : [];
  if ([node, ...uses].some(isEnumerated)) return true;
  const isKeyed = (use: TS.Node): boolean => {
    const access = accessOn(use);
    return !!access && ts.isElementAccessExpression(access) && isWritten(access);
  };
  const type = bindings.checker.getContextualType(node)?.getNonNullableType();
  const isOpen = !!type && bindings.checker.getIndexInfosOfType(type).length > 0;
  return !!ts.findAncestor(node, ts.isFunctionLike) && (isOpen || uses.some(isKeyed));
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
  if (!isTable(context, node)) return at(node, { kind: 'object', properties });
  const items = properties.map(({ key, value }): Item =>
    key === undefined
      ? { value: operation(node, 'spreadEntries', value), isSpread: true }
      : { value: listOf(node, [typeof key === 'string' ? primitive(node, key) : key, value]) },
  );
  return operation(node, 'fromEntries', at(node, { kind: 'array', items }));
}

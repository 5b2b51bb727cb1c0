/** Values that are written out: primitives, templates, arrays and objects. */
import { ts, type TS } from '../../../typescript/compiler.js';
import { byKey, primitive, stringLiteral } from '../../lean-source.js';
import { type Code, hasEffects, itemsOf, operand, value } from '../code.js';
import type { Context } from '../context.js';
import { quoted, refuse, refuseSyntax } from '../source/refusal.js';
import { unwrapped } from '../source/syntax.js';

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
    return Object.hasOwn(NUMBERS, node.name.text) ? NUMBERS[node.name.text] : undefined;
  }
  const member = context.bindings.symbolOf(node)?.valueDeclaration;
  return member && ts.isEnumMember(member) ? context.enumMember(member, node) : undefined;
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

/** A Lean `String`. */
export function textOf(context: Context, node: TS.Expression): string {
  context.hazard('coercion', node, 'an object as a string');
  return `(← Js.text ${operand(context.expression(node))})`;
}

export function template(context: Context, { head, templateSpans }: TS.TemplateExpression): Code {
  const words = (node: TS.TemplateLiteralLikeNode): string[] =>
    node.text === '' ? [] : [stringLiteral(checked(node, node.text))];
  const spans = templateSpans.flatMap((span) => [
    textOf(context, span.expression),
    ...words(span.literal),
  ]);
  return value(`(.string (${[...words(head), ...spans].join(' ++ ')}))`);
}

/** A Lean list of the items of an array literal, or of the arguments of `push`. */
export function listOf(context: Context, elements: readonly TS.Expression[]): string {
  const parts: (string | string[])[] = [];
  for (const element of elements) {
    const last = parts.at(-1);
    if (ts.isOmittedExpression(element)) refuse(element.parent, 'a hole in an array');
    if (ts.isSpreadElement(element)) parts.push(iterated(context, element.expression));
    else if (Array.isArray(last)) last.push(operand(context.expression(element)));
    else parts.push([operand(context.expression(element))]);
  }
  const lists = parts.map((part) => (Array.isArray(part) ? `[${part.join(', ')}]` : part));
  return lists.length > 1 ? `(${lists.join(' ++ ')})` : (lists[0] ?? '[]');
}

/** A Lean list of what `for…of`, `...` or a method goes through. */
export function iterated(context: Context, node: TS.Expression): string {
  if (context.bindings.isTypedAsString(node)) refuse(node, 'the characters of a string');
  context.hazard('property', node, 'the items of what is no array');
  return itemsOf(context.expression(node));
}

interface Property {
  readonly key?: string;
  /** A Lean list of properties. */
  readonly list: string;
  readonly pair?: string;
  readonly isInert: boolean;
}

function propertyOf(context: Context, node: TS.ObjectLiteralElementLike): Property {
  if (ts.isSpreadAssignment(node)) {
    context.hazard('property', node, 'a string or an array that is spread into an object');
    const list = `(← Js.propertiesOf ${operand(context.expression(node.expression))})`;
    return { list, isInert: false };
  }
  if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) refuseSyntax(node);
  const key = keyOf(context, node.name);
  const keyText =
    key === undefined
      ? textOf(context, (node.name as TS.ComputedPropertyName).expression)
      : stringLiteral(key);
  const code = context.expression(ts.isPropertyAssignment(node) ? node.initializer : node.name);
  const pair = `(${keyText}, ${operand(code)})`;
  return { key, pair, list: `[${pair}]`, isInert: !hasEffects(code) };
}

export function objectLiteral(context: Context, node: TS.ObjectLiteralExpression): Code {
  const properties = node.properties.map((one) => propertyOf(context, one));
  const joined = (some: readonly Property[]): string =>
    some.every(({ pair }) => pair)
      ? `[${some.map(({ pair }) => pair).join(', ')}]`
      : `(${some.map(({ list }) => list).join(' ++ ')})`;
  const keyed = properties.filter(
    (one): one is Property & { key: string } => one.key !== undefined,
  );
  const sorted = keyed.toSorted(byKey);
  const effects = (some: readonly Property[]): string =>
    joined(some.filter(({ isInert }) => !isInert));
  // Sorting here spares the proof comparing strings, but must not change which effect comes first.
  const isSortable =
    new Set(keyed.map(({ key }) => key)).size === properties.length &&
    effects(sorted) === effects(properties);
  if (isSortable) return value(`(.object ${joined(sorted)})`);
  const [first, ...rest] = properties;
  return value(
    `(Js.record ${first!.pair ? `[] ${joined(properties)}` : `${first!.list} ${joined(rest)}`})`,
  );
}

export function constant(found: Parameters<typeof primitive>[0]): Code {
  return value(primitive(found));
}

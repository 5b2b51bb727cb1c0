/** Declaring, destructuring and assigning a function's own variables. */
import { ts, type TS } from '../../../typescript/compiler.js';
import { primitive, stringLiteral } from '../../lean-source.js';
import { action, type Code, itemsOf, lazy, operand, value } from '../code.js';
import type { Context } from '../context.js';
import { keyOf, listOf } from './literals.js';
import { binary } from './operators.js';
import { quoted, refuse } from '../source/refusal.js';
import {
  accessOn,
  callOf,
  functionAround,
  isAccess,
  isFresh,
  isWithin,
  unwrapped,
  wrapped,
} from '../source/syntax.js';

/** The calls of `push` on a variable. */
function pushesTo({ bindings }: Context, symbol: TS.Symbol): TS.CallExpression[] {
  return bindings.usesOf(symbol).flatMap((use) => {
    const access = accessOn(use);
    const isPush = access && ts.isPropertyAccessExpression(access) && access.name.text === 'push';
    return (isPush && callOf(access)) || [];
  });
}

/** Where a variable is reassigned or pushed to. */
export function changesTo(context: Context, symbol: TS.Symbol): TS.Node[] {
  return [...context.bindings.writesTo(symbol), ...pushesTo(context, symbol)];
}

/** `push` is an assignment as long as nothing else can hold the array. This finds what may. */
function aliasOf(context: Context, symbol: TS.Symbol, push: TS.Node): TS.Node | undefined {
  const declaration = symbol.valueDeclaration!;
  const isNew =
    ts.isVariableDeclaration(declaration) &&
    !!declaration.initializer &&
    isFresh(declaration.initializer) &&
    context.bindings.writesTo(symbol).length === 0;
  if (!isNew) return push;
  const mayComeFirst = (use: TS.Node): boolean =>
    use.pos < push.end ||
    !!ts.findAncestor(
      use,
      (loop) =>
        ts.isIterationStatement(loop, false) &&
        isWithin(push, loop) &&
        !isWithin(declaration, loop),
    );
  const isReturned = (use: TS.Node): boolean => {
    const statement = ts.findAncestor(use, ts.isReturnStatement);
    return !!statement && functionAround(statement) === functionAround(declaration);
  };
  const isLookedInto = (use: TS.Node): boolean => {
    const access = accessOn(use);
    // A loop over `entries()` would see what is pushed meanwhile.
    if (access) return !access.getText().endsWith('entries');
    return ts.isSpreadElement(wrapped(use).parent);
  };
  return context.bindings
    .usesOf(symbol)
    .find((use) => !isLookedInto(use) && !isReturned(use) && mayComeFirst(use));
}

function withDefault(context: Context, code: Code, initializer?: TS.Expression): Code {
  return initializer
    ? action('Js.orDefault', operand(code), lazy(context.expression(initializer)))
    : code;
}

function itemAt(items: string, place: number, isRest: boolean): Code {
  return isRest
    ? action('Js.slice', itemsOf(value(items)), primitive(place), primitive(undefined))
    : action('Js.index', items, primitive(place));
}

function keptItems(context: Context, pattern: TS.Node, code: Code): string {
  context.hazard('property', pattern, 'the items of what is no array');
  return context.keep('items', value(`(.array ${itemsOf(code)})`));
}

function bindObject(context: Context, pattern: TS.ObjectBindingPattern, code: Code): void {
  context.hazard('property', pattern, 'the properties of what is no plain object');
  const owner = context.keep('object', action('Js.present', operand(code)));
  const keys: string[] = [];
  for (const element of pattern.elements) {
    const { name, propertyName = name as TS.Identifier, dotDotDotToken, initializer } = element;
    if (dotDotDotToken) {
      bind(context, name, value(`(Js.without [${keys.join(', ')}] (← Js.propertiesOf ${owner}))`));
      continue;
    }
    keys.push(
      stringLiteral(keyOf(context, propertyName) ?? refuse(element, 'a computed key in a pattern')),
    );
    bind(context, name, action('Js.get', owner, keys.at(-1)!), initializer);
  }
}

/** Declares a name, or the names of a pattern. `initializer` is the default for `undefined`. */
export function bind(
  context: Context,
  name: TS.BindingName,
  given: Code,
  initializer?: TS.Expression,
): void {
  const code = withDefault(context, given, initializer);
  if (ts.isIdentifier(name)) {
    const isMutable = changesTo(context, context.bindings.symbolOf(name)!).length > 0;
    return context.declare(name, { name: context.keep(name.text, code, isMutable), isMutable });
  }
  if (ts.isObjectBindingPattern(name)) return bindObject(context, name, code);
  const items = keptItems(context, name, code);
  for (const [place, element] of name.elements.entries()) {
    if (ts.isOmittedExpression(element)) continue;
    bind(
      context,
      element.name,
      itemAt(items, place, !!element.dotDotDotToken),
      element.initializer,
    );
  }
}

/** The name for a parameter or a loop's variable, and what then has to be done to bind it. */
export function binder(
  context: Context,
  { name, initializer }: { readonly name: TS.BindingName; readonly initializer?: TS.Expression },
): { name: string; finish: () => void } {
  const isName = ts.isIdentifier(name);
  const isPlain =
    isName && !initializer && changesTo(context, context.bindings.symbolOf(name)!).length === 0;
  const given = context.names.fresh(isName ? name.text : 'given');
  const finish = (): void =>
    isPlain
      ? context.declare(name, { name: given, isMutable: false })
      : bind(context, name, value(given), initializer);
  return { name: given, finish };
}

/** The Lean name of a variable that this function may change. */
function ownVariable(context: Context, target: TS.Expression): string {
  const node = unwrapped(target);
  if (isAccess(node)) refuse(node, `a write to ${quoted(node)}`);
  const symbol = context.bindings.symbolOf(node);
  const local = symbol && context.local(symbol, node);
  if (!local || functionAround(local.declaration) !== functionAround(node) || !local.isMutable) {
    refuse(node, `a write to ${quoted(node)}, which is outside the function`);
  }
  return local.name;
}

function store(context: Context, target: TS.Expression, { text, isAction }: Code): void {
  const declaration = context.bindings.symbolOf(target)?.valueDeclaration;
  if (declaration && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) {
    refuse(target, `a write to the constant ${quoted(target)}`);
  }
  context.emit(`${ownVariable(context, target)} ${isAction ? '←' : ':='} ${text}`);
}

export function assign(context: Context, node: TS.BinaryExpression): void {
  const [operator, { left, right }] = [node.operatorToken.getText().slice(0, -1), node];
  if (!ts.isArrayLiteralExpression(left)) {
    ownVariable(context, left);
    return store(
      context,
      left,
      operator ? binary(context, node, operator) : context.expression(right),
    );
  }
  const items = keptItems(context, left, context.expression(right));
  for (const [place, element] of left.elements.entries()) {
    if (!ts.isIdentifier(element)) refuse(element, `an assignment to ${quoted(element)}`);
    store(context, element, itemAt(items, place, false));
  }
}

export function step(
  context: Context,
  node: TS.PrefixUnaryExpression | TS.PostfixUnaryExpression,
): void {
  context.hazard('coercion', node, `${quoted(node)} on what is no integer`);
  const amount = node.operator === ts.SyntaxKind.PlusPlusToken ? '1' : '(-1)';
  store(context, node.operand, action('Js.increase', amount, ownVariable(context, node.operand)));
}

export function push(context: Context, node: TS.CallExpression, array: TS.Expression): void {
  const name = ownVariable(context, array);
  const alias = aliasOf(context, context.bindings.symbolOf(array)!, node);
  if (alias) refuse(node, `a write to ${quoted(array)}, which may have an alias`);
  context.emit(`${name} := .array (${itemsOf(value(name))} ++ ${listOf(context, node.arguments)})`);
}

/** Declaring, destructuring and assigning a function's variables. A pattern becomes plain declarations. */
import { ts, type TS } from '../../../typescript/compiler.js';
import type { Expression, Variable } from '../../tree/tree.js';
import { quoted, refuse } from '../source/refusal.js';
import { isAccess, unwrapped } from '../source/syntax.js';
import { at, type Context, operation, primitive, valueOf } from './context.js';
import { itemsOf, keyOf } from './literals.js';
import { binary } from './operators.js';

/** What is declared. `initializer` is its default for `undefined`. */
interface Binding {
  readonly name: TS.BindingName;
  readonly initializer?: TS.Expression;
}

const lineOf = (node: TS.Node): TS.Node =>
  ts.findAncestor(node, (one) => ts.isStatement(one) || ts.isParameter(one))!;

/** Gives the item at each place, or the items from there on. */
function takenApart(
  context: Context,
  pattern: TS.Node,
  value: Expression,
): (place: number, isRest?: boolean) => Expression {
  const copy = at(pattern, { kind: 'array', items: [{ value, isSpread: true }] });
  const items = context.keep(lineOf(pattern), 'items', copy);
  return (place, isRest) => {
    const [owner, index] = [valueOf(pattern, items), primitive(pattern, place)];
    return isRest
      ? at(pattern, { kind: 'method', name: 'slice', owner, operands: [index] })
      : operation(pattern, 'index', owner, index);
  };
}

function bindObject(context: Context, pattern: TS.ObjectBindingPattern, value: Expression): void {
  const object = context.keep(lineOf(pattern), 'object', operation(pattern, 'present', value));
  const keys: string[] = [];
  for (const element of pattern.elements) {
    const owner = valueOf(element, object);
    if (element.dotDotDotToken) {
      bind(context, element, at(element, { kind: 'without', owner, keys }));
      continue;
    }
    const key =
      keyOf(context, element.propertyName ?? (element.name as TS.Identifier)) ??
      refuse(element, 'a computed key in a pattern');
    keys.push(key);
    bind(context, element, at(element, { kind: 'get', owner, key }));
  }
}

/** Declares a name, or the names of a pattern. */
export function bind(context: Context, { name, initializer }: Binding, given: Expression): void {
  const right = initializer && context.expression(initializer);
  const value = right ? at(name, { kind: 'lazy', name: 'orDefault', left: given, right }) : given;
  if (ts.isIdentifier(name)) {
    return context.declare(name, { variable: context.keep(lineOf(name), name.text, value) });
  }
  if (ts.isObjectBindingPattern(name)) return bindObject(context, name, value);
  const itemAt = takenApart(context, name, value);
  for (const [place, element] of name.elements.entries()) {
    if (ts.isOmittedExpression(element)) continue;
    bind(context, element, itemAt(place, !!element.dotDotDotToken));
  }
}

/** The variable that gets an argument or a loop's item, bound to what the user wrote for it. */
export function receive(context: Context, binding: Binding): Variable {
  const { name, initializer } = binding;
  const variable = { name: ts.isIdentifier(name) ? name.text : 'given' };
  if (ts.isIdentifier(name) && !initializer) context.declare(name, { variable });
  else bind(context, binding, valueOf(name, variable));
  return variable;
}

/** The ownership check decides whether this function may change it. */
function written(context: Context, target: TS.Expression): Variable {
  const node = unwrapped(target);
  if (isAccess(node)) refuse(node, `a write to ${quoted(node)}`, 'make a changed copy with `...`');
  const symbol = context.bindings.symbolOf(node);
  const local = symbol && context.local(symbol, node);
  if (!local) refuse(node, `a write to ${quoted(node)}, which is outside the function`);
  return local.arity === undefined ? local.variable : refuse(node, 'a function as a value');
}

function store(context: Context, target: TS.Expression, read: () => Expression): void {
  const variable = written(context, target);
  const declaration = context.bindings.symbolOf(target)!.valueDeclaration!;
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) {
    refuse(target, `a write to the constant ${quoted(target)}`);
  }
  context.emit(lineOf(target), { kind: 'assign', variable, value: read() });
}

export function assign(context: Context, node: TS.BinaryExpression): void {
  const [operator, { left, right }] = [node.operatorToken.getText().slice(0, -1), node];
  if (!ts.isArrayLiteralExpression(left)) {
    return store(context, left, () =>
      operator ? binary(context, node, operator) : context.expression(right),
    );
  }
  const itemAt = takenApart(context, left, context.expression(right));
  for (const [place, element] of left.elements.entries()) {
    if (!ts.isIdentifier(element)) refuse(element, `an assignment to ${quoted(element)}`);
    store(context, element, () => itemAt(place));
  }
}

export function step(
  context: Context,
  node: TS.PrefixUnaryExpression | TS.PostfixUnaryExpression,
): void {
  const name = node.operator === ts.SyntaxKind.PlusPlusToken ? 'increment' : 'decrement';
  store(context, node.operand, () => operation(node, name, context.expression(node.operand)));
}

export function push(context: Context, node: TS.CallExpression, array: TS.Expression): void {
  context.builtIns.add('Array.prototype.push');
  const variable = written(context, array);
  context.emit(lineOf(node), { kind: 'push', variable, items: itemsOf(context, node.arguments) });
}

/** `=`, `+=` and their like, `++`, `--` and `delete`, each as its statements and its value. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Expression, Variable } from '../../../tree/tree.js';
import { quoted, refuse } from '../../source/refusal.js';
import { type Access, isAccess, isDropped, unwrapped } from '../../source/syntax.js';
import { at, type Context, moved, operation, primitive, valueOf } from '../context.js';
import { ownKey, spread } from './literals.js';
import { ownField } from './members.js';
import { binary, LAZY } from './operators.js';
import { Target } from './writes.js';

/** What stands on the left of an assignment. */
interface Slot {
  readonly read: () => Expression;
  readonly store: (value: Expression) => void;
}

/** The ownership check decides whether this function may change it. */
function variableAt(context: Context, node: TS.Expression): Variable {
  const symbol = context.bindings.symbolOf(node);
  const local = symbol && context.local(symbol, node);
  if (!local) refuse(node, `a write to ${quoted(node)}, which is outside the function`);
  if (ts.getCombinedNodeFlags(symbol.valueDeclaration!) & ts.NodeFlags.Const) {
    refuse(node, `a write to the constant ${quoted(node)}`);
  }
  return local.arity === undefined ? local.variable : refuse(node, 'a function as a value');
}

function keyAt(context: Context, node: Access): Expression {
  if (ts.isElementAccessExpression(node)) return context.expression(node.argumentExpression);
  if (ts.isPrivateIdentifier(node.name)) refuse(node, `a write to ${quoted(node)}`);
  return primitive(node, ownKey(node, node.name.text));
}

/** `later` is what is evaluated before the store. */
function slotOf(context: Context, left: TS.Expression, later: readonly Expression[]): Slot {
  const node = unwrapped(left);
  if (!isAccess(node) || context.bindings.symbolOf(node)) {
    const variable = variableAt(context, node);
    return {
      read: () => valueOf(node, variable),
      store: (value) => context.emit(node, { kind: 'assign', variable, value }),
    };
  }
  const field = ownField(context, node);
  const [owner, given] = [context.expression(node.expression), field ?? keyAt(context, node)];
  const target = new Target(context, node.expression, owner, [given, ...later]);
  const key = target.fixed(given);
  return {
    read: () => operation(node, field ? 'field' : 'index', target.value, key),
    store: (value) => target.write(field ? 'setField' : 'put', key, value),
  };
}

/** Gives the item at each place, or the items from there on. */
export function takenApart(
  context: Context,
  pattern: TS.ArrayBindingPattern | TS.ArrayLiteralExpression,
  given: Expression,
): (place: number, isRest?: boolean) => Expression {
  const value = context.run(given);
  const hasRest = [...pattern.elements].some(
    (one) => 'dotDotDotToken' in one && one.dotDotDotToken,
  );
  if (value.kind === 'array' && !hasRest && value.items.every(({ isSpread }) => !isSpread)) {
    const parts = value.items.map((item) => context.keep(pattern, 'part', item.value));
    return (place) => (parts[place] ? moved(pattern, parts[place]) : primitive(pattern, undefined));
  }
  const copy = at(pattern, { kind: 'array', items: [spread(context, pattern, value)] });
  const items = context.keep(pattern, 'items', copy);
  return (place, isRest) => {
    const [owner, index] = [valueOf(pattern, items), primitive(pattern, place)];
    return isRest
      ? operation(pattern, 'slice', owner, index, primitive(pattern, undefined))
      : operation(pattern, 'index', owner, index);
  };
}

function destructure(context: Context, node: TS.BinaryExpression, value: Expression): void {
  if (!isDropped(node)) refuse(node, 'the value of an assignment to a pattern');
  const pattern = node.left as TS.ArrayLiteralExpression;
  const itemAt = takenApart(context, pattern, value);
  for (const [place, element] of pattern.elements.entries()) {
    const isPlain = ts.isIdentifier(unwrapped(element)) || isAccess(unwrapped(element));
    if (!isPlain) refuse(element, `an assignment to ${quoted(element)}`);
    slotOf(context, element, []).store(itemAt(place));
  }
}

export function assignment(context: Context, node: TS.BinaryExpression): Expression {
  const [operator, right] = [
    node.operatorToken.getText().slice(0, -1),
    context.expression(node.right),
  ];
  const nothing = primitive(node, undefined);
  return context.withEffects(() => {
    if (ts.isArrayLiteralExpression(node.left)) return (destructure(context, node, right), nothing);
    const { read, store } = slotOf(context, node.left, [right]);
    if (LAZY.has(operator)) {
      const isUnset = operator === '??' ? 'isNullish' : 'not';
      const test = operator === '&&' ? read() : operation(node, isUnset, read());
      context.emit(node, { kind: 'if', test, yes: context.block(() => store(right)) });
    } else store(operator ? binary(context, node, operator, [read(), right]) : right);
    // No setter is in the subset, so what was stored is there to be read.
    return isDropped(node) ? nothing : read();
  });
}

export function step(
  context: Context,
  node: TS.PrefixUnaryExpression | TS.PostfixUnaryExpression,
): Expression {
  const name = node.operator === ts.SyntaxKind.PlusPlusToken ? 'increment' : 'decrement';
  return context.withEffects(() => {
    const { read, store } = slotOf(context, node.operand, []);
    const givesOld = ts.isPostfixUnaryExpression(node) && !isDropped(node);
    const old = givesOld && context.keep(node, 'old', operation(node, 'numeric', read()));
    store(operation(node, name, read()));
    if (old) return moved(node, old);
    return isDropped(node) ? primitive(node, undefined) : read();
  });
}

export function deletion(context: Context, { expression }: TS.DeleteExpression): Expression {
  const node = unwrapped(expression);
  if (!isAccess(node) || ts.isOptionalChain(node)) refuse(node, `\`delete\` of ${quoted(node)}`);
  const [owner, key] = [context.expression(node.expression), keyAt(context, node)];
  return context.withEffects(() => {
    new Target(context, node.expression, owner, [key]).write('remove', key);
    return primitive(node, true);
  });
}

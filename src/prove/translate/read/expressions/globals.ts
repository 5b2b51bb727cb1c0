/** Calls of JavaScript's own functions and constructors, such as `Math.floor` and `new Set`. */
import { ts, type TS } from '../../../../typescript/compiler.js';
import type { Operator } from '../../../tree/operators.js';
import type { Expression } from '../../../tree/tree.js';
import { refuse } from '../../source/refusal.js';
import { unwrapped } from '../../source/syntax.js';
import { at, type Context, operation, primitive } from '../context.js';
import { CONVERSIONS, lambda, traversal } from './callbacks.js';
import { arrayOf } from './literals.js';
import { argumentsOf } from './methods.js';

type Call = TS.CallExpression | TS.NewExpression;

/** `undefined` if it is given arguments that it has no meaning for here. */
type Global = (
  context: Context,
  node: Call,
  given: readonly TS.Expression[],
) => Expression | undefined;

/** The first of `names` takes the arguments, and each other the result of the one before. */
function applying(count: number, ...[first, ...rest]: readonly Operator[]): Global {
  return (context, node, given) =>
    given.length === 0
      ? undefined
      : rest.reduce(
          (value, name) => operation(node, name, value),
          operation(node, first!, ...argumentsOf(context, node, count)),
        );
}

/** Of a quotient of integers, it is worked out with no float. */
function rounding(name: Operator, ofQuotient: Operator): Global {
  return (context, node) => {
    const value = argumentsOf(context, node, 1)[0]!;
    const isQuotient = value.kind === 'operation' && value.name === 'divide';
    return isQuotient ? { ...value, name: ofQuotient } : operation(node, name, value);
  };
}

function extreme(ofTwo: Operator, ofAll: Operator): Global {
  return (context, node, given) =>
    given.length === 2 && !given.some(ts.isSpreadElement)
      ? operation(node, ofTwo, ...argumentsOf(context, node, 2))
      : operation(node, ofAll, arrayOf(context, node, given));
}

const arrayFrom: Global = (context, node, [source, callback, spare]) => {
  if (!source || spare || ts.isSpreadElement(source)) return undefined;
  const literal = unwrapped(source);
  const [only, other] = ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  const length =
    only?.name?.getText() === 'length' &&
    !other &&
    (ts.isPropertyAssignment(only)
      ? only.initializer
      : ts.isShorthandPropertyAssignment(only) && only.name);
  const owner = operation(
    node,
    length ? 'ofLength' : 'items',
    context.expression(length || source),
  );
  return callback
    ? traversal(context, node, { name: 'map', owner, callback, hidesOwner: true })
    : owner;
};

const array: Global = (context, node, given) =>
  given.length === 1 || given.some(ts.isSpreadElement)
    ? operation(node, 'blank', ...argumentsOf(context, node, 1))
    : arrayOf(context, node, given);

const fromCharCode: Global = (context, node, given) => {
  if (given.length === 1 && !ts.isSpreadElement(given[0]!)) {
    return applying(1, 'fromCharCode')(context, node, given);
  }
  const callback = lambda(node, ['code'], (code) => operation(node, 'fromCharCode', code));
  const owner = arrayOf(context, node, given);
  const units = at(node, { kind: 'traversal', name: 'map', owner, callback });
  return operation(node, 'join', units, primitive(node, ''));
};

const collection =
  (name: Operator): Global =>
  (context, node) =>
    operation(node, name, ...argumentsOf(context, node, 1));

const GLOBALS = new Map<string, Global>([
  ...Array.from(CONVERSIONS, ([name, steps]) => [name, applying(1, ...steps)] as const),
  ...Object.entries({
    'Math.abs': applying(1, 'abs'),
    'Math.sign': applying(1, 'sign'),
    'Math.sqrt': applying(1, 'sqrt'),
    'Math.fround': applying(1, 'fround'),
    'Math.pow': applying(2, 'pow'),
    'Math.imul': applying(2, 'imul'),
    'Math.floor': rounding('floor', 'floorDivide'),
    'Math.trunc': rounding('trunc', 'truncDivide'),
    'Math.ceil': rounding('ceil', 'ceilDivide'),
    'Math.round': rounding('round', 'roundDivide'),
    'Math.min': extreme('min', 'minOf'),
    'Math.max': extreme('max', 'maxOf'),
    'Number.isInteger': applying(1, 'isInteger'),
    'Number.isSafeInteger': applying(1, 'isSafeInteger'),
    'Number.isFinite': applying(1, 'isFinite'),
    'Number.isNaN': applying(1, 'isNaN'),
    'Number.parseInt': applying(2, 'parseInt'),
    parseInt: applying(2, 'parseInt'),
    isFinite: applying(1, 'plus', 'isFinite'),
    isNaN: applying(1, 'plus', 'isNaN'),
    'String.fromCharCode': fromCharCode,
    'Array.isArray': applying(1, 'isArray'),
    'Array.from': arrayFrom,
    Array: array,
    'new Array': array,
    'new Set': collection('newSet'),
    'new Map': collection('newMap'),
    'Object.freeze': applying(1, 'freeze'),
    'Object.keys': applying(1, 'ownKeys'),
    'Object.values': applying(1, 'ownValues'),
    'Object.entries': applying(1, 'ownEntries'),
    'Object.fromEntries': applying(1, 'fromEntries'),
    'Object.hasOwn': applying(2, 'hasOwn'),
  }),
]);

/** `path` is such as `Math.abs`. */
export function global(context: Context, path: string, node: Call): Expression {
  const name = ts.isNewExpression(node) ? `new ${path}` : path;
  context.builtIns.add(path);
  const read = GLOBALS.get(name) ?? refuse(node, `\`${name}\``);
  return (
    read(context, node, node.arguments ?? []) ?? refuse(node, `\`${name}\`, as it is called here`)
  );
}

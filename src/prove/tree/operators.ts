/**
 * The operations of the subset. Each evaluates all its operands, from left to right, and changes none.
 * Each is given its meaning by the definition of the same name in `programs/Js`.
 */

/** What an operation's result has of its operands, which is all that the ownership check asks. */
export type Gives =
  /** A primitive. */
  | 'primitive'
  /** A new array, with nothing in it that anything else holds. */
  | 'new'
  /** One item of its first operand. */
  | 'item'
  /** A new collection of its operands' items. */
  | 'copy'
  /** A view of its operand's items, which shows later writes. */
  | 'view'
  /** A new collection that may hold the operands themselves. */
  | 'holder'
  /** Its first operand. */
  | 'same';

/** `Js.Limit`: the ways in which an operation can turn out to have no meaning as it runs. */
export type Limit =
  'fraction' | 'identity' | 'coercion' | 'property' | 'order' | 'unicode' | 'error';

interface Traits {
  readonly gives: Gives;
  /** Beside a conversion, which nearly any may ask for. */
  readonly limits?: readonly Limit[];
  /** It may take an integer out of the safe ones. */
  readonly overflows?: true;
  /** It takes any values, and always gives one. */
  readonly isTotal?: true;
}

function each<const Name extends string>(names: Name[], traits: Traits): Record<Name, Traits> {
  return Object.fromEntries(names.map((name) => [name, traits])) as Record<Name, Traits>;
}

const gives = 'primitive';
const limits = ['property'] as const;

export const OPERATORS = {
  ...each(['not', 'typeOf', 'isNullish', 'isArray'], { gives, isTotal: true }),
  ...each(['isFinite', 'isNaN', 'isInteger', 'isSafeInteger'], { gives }),
  ...each(['subtract', 'multiply', 'increment', 'decrement'], { gives, overflows: true }),
  ...each(['toNumber', 'numeric', 'plus', 'parseInt'], { gives, overflows: true }),
  ...each(['add', 'power', 'pow', 'roundDivide'], { gives, overflows: true, limits: ['fraction'] }),
  ...each(['divide', 'remainder', 'floorDivide', 'truncDivide', 'ceilDivide'], {
    gives,
    limits: ['fraction'],
  }),
  ...each(['toText', 'written', 'toFixed'], { gives, limits: ['fraction'] }),
  ...each(['less', 'atMost', 'greater', 'atLeast', 'compared', 'negate', 'toBigInt'], { gives }),
  ...each(['min', 'max', 'minOf', 'maxOf', 'abs', 'sign', 'sqrt', 'fround', 'imul'], { gives }),
  ...each(['floor', 'ceil', 'trunc', 'round'], { gives }),
  ...each(['bitAnd', 'bitOr', 'bitXor', 'bitNot'], { gives }),
  ...each(['shiftLeft', 'shiftRight', 'shiftRightUnsigned'], { gives }),
  ...each(['equal', 'looselyEqual'], { gives, limits: ['identity'] }),
  ...each(['includes', 'indexOf', 'lastIndexOf', 'contains'], {
    gives,
    limits: ['identity', 'property'],
  }),
  ...each(['appended', 'fromCharCode', 'test', 'searchFirst', 'searchAll'], { gives }),
  ...each(['charAt', 'charCodeAt', 'codePointAt', 'substring', 'startsWith', 'endsWith'], {
    gives,
    limits,
  }),
  ...each(['trim', 'trimStart', 'trimEnd', 'repeated', 'padStart', 'padEnd'], { gives, limits }),
  ...each(['replace', 'has', 'hasOwn'], { gives, limits }),
  ...each(['join'], { gives, limits: ['property', 'fraction'] }),
  ...each(['toUpperCase', 'toLowerCase'], { gives, limits: ['property', 'unicode'] }),
  ...each(['split', 'splitBy', 'matching', 'piecesOf', 'ofLength'], { gives: 'new', limits }),
  ...each(['ownKeys'], { gives: 'new', limits: ['property', 'order'] }),
  ...each(['index', 'atPlace', 'entry', 'field'], { gives: 'item', limits }),
  ...each(['slice', 'spliced', 'flat', 'items', 'elements'], { gives: 'copy', limits }),
  ...each(['newSet', 'newMap', 'fromEntries'], { gives: 'copy', limits: ['property', 'identity'] }),
  ...each(['ownEntries', 'ownValues', 'spreadEntries'], {
    gives: 'copy',
    limits: ['property', 'order'],
  }),
  ...each(['entriesOf', 'keysOf', 'valuesOf'], { gives: 'view', limits }),
  ...each(['concat', 'blank'], { gives: 'holder', limits }),
  ...each(['present', 'freeze'], { gives: 'same' }),
  ...each(['dense'], { gives: 'same', limits }),
};

export type Operator = keyof typeof OPERATORS;

/**
 * The ways to change an array, an object, a set or a map, with what each stores in it: its last operand,
 * the items of that, or its first operand in many places.
 */
export const CHANGES = {
  put: 'last',
  setField: 'last',
  setEntry: 'last',
  addItem: 'last',
  push: 'items',
  unshift: 'items',
  splice: 'items',
  fill: 'copies',
  pop: undefined,
  shift: undefined,
  reverse: undefined,
  remove: undefined,
  discard: undefined,
  clear: undefined,
} as const;

export type Change = keyof typeof CHANGES;

/** Each way to read a part that can also be written, with the change that writes it. */
export const WRITTEN_BY = { index: 'put', entry: 'setEntry', field: 'setField' } as const;

/** The engine may throw a `RangeError` from these, which counts as the port's own `throw`. */
export const THROWING: readonly Operator[] = [
  ...(['divide', 'remainder', 'power', 'floorDivide', 'truncDivide', 'ceilDivide'] as const),
  ...(['roundDivide', 'toBigInt', 'written', 'toFixed', 'repeated', 'blank', 'ofLength'] as const),
];

/** Those that give `0` for `-0`, or stop at a division by zero, each with what is exact in its place. */
export const SIGN_LOSING: Partial<Record<Operator, string>> = {
  divide: 'signedDivide',
  negate: 'signedNegate',
  ...Object.fromEntries(
    ['multiply', 'remainder', 'floorDivide', 'truncDivide', 'ceilDivide', 'roundDivide'].map(
      (name) => [name, `signed Js.${name}`],
    ),
  ),
};

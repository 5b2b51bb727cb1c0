/** From the shapes of docs/model.md back to a value. */
import { inspect } from 'node:util';
import { Branch, fold } from '../values/fold.js';
import { CLASSES, type Dialect, isIdentifier, isNumber, scalarText } from './write.js';
import { readShallow } from './shallow.js';
import type {
  Constructor,
  IntegerType,
  LeafType,
  ListType,
  Type,
  Variant,
} from '../values/type.js';
import { fieldsOf, isNullable } from '../values/type.js';
import { bitsOf, floatOf, inOrder, type Value } from '../values/value.js';

const MAX_DEPTH = 1_000_000;
const SHOWN_STEPS = 12;

/** Data that is not of its type. */
export class ShapeError extends Error {
  constructor(
    readonly path: string,
    readonly wanted: string,
    readonly found: unknown,
  ) {
    super(`${path && `at ${path}, `}${shown(found)} is not ${wanted}`);
  }
}

export function shown(data: unknown): string {
  const limits = { depth: 4, maxArrayLength: 20, maxStringLength: 200 };
  return inspect(data, { ...limits, breakLength: Infinity, customInspect: false, compact: true });
}

function stepText(key: string | number): string {
  return typeof key === 'string' && isIdentifier(key) ? `.${key}` : `[${scalarText(key)}]`;
}

export function pathText(steps: readonly (string | number | undefined)[]): string {
  const texts = steps.flatMap((step) => (step === undefined ? [] : stepText(step)));
  return (texts.length > SHOWN_STEPS ? '…' : '') + texts.slice(-SHOWN_STEPS).join('');
}

interface Item {
  readonly type: Type;
  readonly data: unknown;
  readonly step?: string | number;
}

/** What the data should have been. */
class Wanted {
  constructor(readonly text: string) {}
}

type Opened = Value | Branch<Item, Value> | Wanted;

function integer(type: IntegerType, data: unknown, dialect: Dialect): Opened {
  if (isNumber(type, dialect)) {
    if (!Number.isSafeInteger(data)) return new Wanted('a number that is a safe integer');
  } else if (dialect !== 'json') {
    if (typeof data !== 'bigint') return new Wanted('a bigint');
  } else if (typeof data !== 'string' || !/^(?:0|-?[1-9]\d*)$/.test(data)) {
    return new Wanted('an integer in a string');
  }
  // Its range is not checked: a negative `Nat` is a wrong answer, and is best shown as one.
  return String(data);
}

function leaf(type: LeafType, data: unknown, dialect: Dialect): Opened {
  if (type.kind === 'integer') return integer(type, data, dialect);
  if (type.kind === 'float' && dialect === 'json') {
    const isBits = typeof data === 'string' && data.length === type.bits / 4 + 2;
    if (!isBits || !/^0x[\da-f]+$/i.test(data)) return new Wanted(`${type.bits} bits as "0x…"`);
    return bitsOf(type, floatOf(type, data));
  }
  if (type.kind === 'float') {
    if (typeof data !== 'number') return new Wanted('a number');
    const isExact = type.bits === 64 || Object.is(Math.fround(data), data);
    return isExact ? bitsOf(type, data) : new Wanted('a Float32, as Math.fround gives');
  }
  if (typeof data !== 'string') return new Wanted('a string');
  if (!data.isWellFormed()) return new Wanted('whole characters');
  if (type.kind === 'string') return data;
  return /^.$/su.test(data) ? String(data.codePointAt(0)) : new Wanted('one character');
}

function list(type: ListType, data: unknown, dialect: Dialect): Opened {
  const name = (dialect !== 'json' && CLASSES[type.form]) || 'Array';
  // Not `instanceof`: a test runner may give the implementation classes of its own.
  if (Object.prototype.toString.call(data) !== `[object ${name}]`) {
    return new Wanted(name === 'Array' ? 'an array' : `a ${name}`);
  }
  const items = Array.from(data as unknown[], (item, step) => ({
    type: type.item,
    data: item,
    step,
  }));
  return new Branch<Item, Value>(items, (values) => {
    const ordered = inOrder(type, values);
    // Objects that are equal stay apart as keys, which is a wrong answer and must stay one.
    return ordered.length === values.length ? ordered : values;
  });
}

function property(data: object, key: string): unknown {
  const isInherited = key in Object.prototype && !Object.hasOwn(data, key);
  return isInherited ? undefined : (data as Record<string, unknown>)[key];
}

function built(type: Variant, ctor: Constructor, parts: readonly Item[]): Opened {
  const tag = String(type.constructors.indexOf(ctor));
  return new Branch<Item, Value>(parts, (values) => [tag, ...values]);
}

function record(type: Variant, ctor: Constructor, data: object, keys: readonly string[]): Opened {
  const isKnown = (key: string): boolean =>
    keys.includes(key) || (key === 'kind' && type.form === 'union');
  const extra = Object.keys(data).find((key) => !isKnown(key) && property(data, key) !== undefined);
  if (extra !== undefined) return new Wanted(`a ${type.name}, which has no ${scalarText(extra)}`);
  const parts = keys.map((step, i) => ({
    type: ctor.fields[i]!.type,
    data: property(data, step),
    step,
  }));
  return built(type, ctor, parts);
}

function variant(type: Variant, data: unknown): Opened {
  const { form, constructors } = type;
  const isObject = typeof data === 'object' && data !== null && !Array.isArray(data);
  const names = (): string => constructors.map(({ name }) => scalarText(name)).join(', ');
  switch (form) {
    case 'boolean':
      return typeof data === 'boolean' ? [String(Number(data))] : new Wanted('a boolean');
    case 'unit':
    case 'option': {
      if (data === null || data === undefined) return ['0'];
      const some = constructors[1];
      if (!some) return new Wanted('null');
      const inner = some.fields[0]!.type;
      if (!isNullable(inner)) return built(type, some, [{ type: inner, data }]);
      const isBoxed = isObject && 'some' in data;
      return isBoxed ? record(type, some, data, ['some']) : new Wanted('null or { some: … }');
    }
    case 'subtype':
      return built(type, constructors[0]!, [{ type: fieldsOf(type)[0]!.type, data }]);
    case 'tuple': {
      const fields = fieldsOf(type);
      if (!Array.isArray(data) || data.length !== fields.length) {
        return new Wanted(`an array of ${fields.length}`);
      }
      const parts = fields.map((field, step) => ({
        type: field.type,
        data: data[step] as unknown,
        step,
      }));
      return built(type, constructors[0]!, parts);
    }
    case 'enum': {
      const index = constructors.findIndex(({ name }) => name === data);
      return index >= 0 ? [String(index)] : new Wanted(`one of ${names()}`);
    }
    case 'structure':
    case 'union': {
      if (!isObject) return new Wanted('an object');
      const kind = property(data, 'kind');
      const ctor = constructors.find(({ name }) => form === 'structure' || name === kind);
      if (!ctor) return new Wanted(`an object whose kind is one of ${names()}`);
      return record(
        type,
        ctor,
        data,
        ctor.fields.map(({ key }) => key),
      );
    }
  }
}

/** @throws ShapeError */
export function fromData(type: Type, data: unknown, dialect: Dialect): Value {
  return (
    readShallow(type, data, (own, part) => leaf(own, part, dialect)) ??
    fromAnyData(type, data, dialect)
  );
}

/** As {@link fromData}, by the fold alone. */
export function fromAnyData(root: Type, whole: unknown, dialect: Dialect): Value {
  return fold<Item, Value>({ type: root, data: whole }, ({ type, data }, above) => {
    if (above.length > MAX_DEPTH) throw new ShapeError('', 'finite: it holds itself', whole);
    const opened =
      type.kind === 'variant'
        ? variant(type, data)
        : type.kind === 'list'
          ? list(type, data, dialect)
          : leaf(type, data, dialect);
    if (!(opened instanceof Wanted)) return opened;
    const steps = above.map(({ parts, results }) => parts[results.length]!.step);
    throw new ShapeError(pathText(steps), opened.text, data);
  });
}

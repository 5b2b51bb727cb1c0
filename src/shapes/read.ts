/** From the port's data back to a value. */
import { Branch, fold } from '../values/fold.js';
import { leanTypeText } from '../values/lean-text.js';
import { describeThrown, pathText, scalarText, shown, type Step } from '../values/text.js';
import {
  fieldsOf,
  type FloatType,
  isInRange,
  isNullable,
  type Type,
  type Variant,
} from '../values/type.js';
import { bitsOf, floatOf, inOrder, positionsOf, type Value } from '../values/value.js';
import { plainShape } from './plain.js';
import {
  type Conversions,
  type ConvertedShape,
  type LeafShape,
  type ListShape,
  mappedShape,
  mappedTemplates,
  type Shape,
  stepsTo,
  type Template,
  type VariantShape,
} from './shape.js';

const MAX_DEPTH = 1_000_000;

const loosened = new WeakMap<Shape, Shape>();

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

interface Item {
  readonly shape: Shape;
  readonly data: unknown;
  /** If it is a field, the template that it stands in. */
  readonly within?: Template;
}

/** What the data should have been. */
class Wanted {
  constructor(readonly text: string) {}
}

type Opened = Value | Branch<Item, Value> | Wanted;

function integer({ form, readsEither }: LeafShape, data: unknown): Opened {
  if (form === 'decimal') {
    const isDecimal = typeof data === 'string' && /^(?:0|-?[1-9]\d*)$/.test(data);
    return isDecimal ? data : new Wanted('an integer in a string');
  }
  const isNumber = readsEither ? typeof data !== 'bigint' : form === 'number';
  if (isNumber && !Number.isSafeInteger(data)) return new Wanted('a number that is a safe integer');
  // Its range is not checked: a negative `Nat` is a wrong answer, and is best shown as one.
  return isNumber || typeof data === 'bigint' ? String(data) : new Wanted('a bigint');
}

function float(type: FloatType, { form }: LeafShape, data: unknown): Opened {
  if (form === 'bits') {
    const isBits = typeof data === 'string' && data.length === type.bits / 4 + 2;
    if (!isBits || !/^0x[\da-f]+$/i.test(data)) return new Wanted(`${type.bits} bits as "0x…"`);
    return bitsOf(type, floatOf(type, data));
  }
  if (typeof data !== 'number') return new Wanted('a number');
  const isExact = type.bits === 64 || Object.is(Math.fround(data), data);
  return isExact ? bitsOf(type, data) : new Wanted('a Float32, as Math.fround gives');
}

function leaf(shape: LeafShape, data: unknown): Opened {
  const { type } = shape;
  if (type.kind === 'integer') return integer(shape, data);
  if (type.kind === 'float') return float(type, shape, data);
  if (typeof data !== 'string') return new Wanted('a string');
  if (!data.isWellFormed()) return new Wanted('whole characters');
  if (type.kind === 'string') return data;
  return /^.$/su.test(data) ? String(data.codePointAt(0)) : new Wanted('one character');
}

function isObject(data: unknown): data is object {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

function itemsOf(
  { type, form, readsIterable, readsAbsent }: ListShape,
  data: unknown,
): unknown[] | Wanted {
  if (readsAbsent && data === undefined) return [];
  // Not `instanceof`: a test runner may give the port classes of its own.
  const name = Object.prototype.toString.call(data).slice('[object '.length, -1);
  if (form === 'string') return typeof data === 'string' ? [...data] : new Wanted('a string');
  if (form === 'record') {
    if (name !== 'Object') return new Wanted('an object');
    const keepsAll = isNullable(fieldsOf(type.item as Variant)[1]!.type);
    return Object.entries(data as object).filter(([, value]) => keepsAll || value !== undefined);
  }
  const wanted = form === 'array' ? 'Array' : form === 'Buffer' ? 'Uint8Array' : form;
  if (name === wanted || (readsIterable && isObject(data))) return Array.from(data as unknown[]);
  return new Wanted(form === 'array' ? 'an array' : `a ${form}`);
}

function list(shape: ListShape, data: unknown): Opened {
  const items = itemsOf(shape, data);
  if (items instanceof Wanted) return items;
  const parts = items.map((item) => ({ shape: shape.item, data: item }));
  return new Branch<Item, Value>(parts, (values) => {
    const ordered = inOrder(shape.type, values);
    // Objects that are equal stay apart as keys, which is a wrong answer and must stay one.
    return ordered.length === values.length ? ordered : values;
  });
}

function property(data: object, key: string): unknown {
  const isInherited = key in Object.prototype && !Object.hasOwn(data, key);
  return isInherited ? undefined : (data as Record<string, unknown>)[key];
}

/** Whether the data was made from this template, whatever is in its holes. */
export function claims(template: Template, data: unknown): boolean {
  switch (template.kind) {
    case 'field':
      return true;
    case 'literal':
      return (data ?? null) === (template.value ?? null);
    case 'array':
      return (
        Array.isArray(data) &&
        data.length === template.items.length &&
        template.items.every((item, index) => claims(item, data[index]))
      );
    case 'object':
      return (
        isObject(data) &&
        template.entries.every(
          ({ key, template: inner, presence }) =>
            (presence !== 'required' || key in data) && claims(inner, property(data, key)),
        )
      );
    case 'throw':
      return false;
  }
}

/** Puts what is in each hole into `fields`, and gives a property that should not be there. */
function takeFields(template: Template, data: unknown, fields: unknown[]): string | undefined {
  if (template.kind === 'field') fields[template.index] = data;
  if (template.kind === 'array') {
    const extras = template.items.map((item, i) =>
      takeFields(item, (data as unknown[])[i], fields),
    );
    return extras.find((extra) => extra !== undefined);
  }
  if (template.kind !== 'object') return undefined;
  const { entries, isOpen, withheld } = template;
  for (const { key, template: inner } of entries) {
    takeFields(inner, property(data as object, key), fields);
  }
  const isExtra = (key: string): boolean =>
    !entries.some((entry) => entry.key === key) &&
    !withheld?.includes(key) &&
    property(data as object, key) !== undefined;
  return isOpen ? undefined : Object.keys(data as object).find(isExtra);
}

function wantedBy({ type, layouts }: VariantShape): string {
  if (type.form === 'boolean') return 'a boolean';
  const sketch = (template: Template): string => {
    if (template.kind === 'literal') return template.source ?? scalarText(template.value);
    if (template.kind === 'array') return `an array of ${template.items.length}`;
    const [first] = template.kind === 'object' ? template.entries : [];
    if (first?.template.kind === 'literal') return `{ ${first.key}: ${sketch(first.template)}, … }`;
    return first?.presence === 'required' ? `{ ${first.key}: … }` : 'an object';
  };
  const sketches = layouts.flatMap(({ template }) =>
    template.kind === 'throw' ? [] : sketch(template),
  );
  return sketches.length > 2 ? `one of ${sketches.join(', ')}` : sketches.join(' or ');
}

/** Tells apart the members of a union such as `string | string[]`, which has no tags. */
function isKindOf(shape: Shape, data: unknown): boolean {
  if (shape.kind === 'leaf') return typeof data === shape.form;
  return shape.kind !== 'list' || !(itemsOf(shape, data) instanceof Wanted);
}

function variant(shape: VariantShape, data: unknown): Opened {
  // A port that throws for `none` may well give `undefined` for it too, as `items[0]` does.
  const tag = shape.layouts.findIndex(({ template, fields }) =>
    template.kind === 'throw'
      ? fields.length === 0 && (data ?? null) === null
      : template.kind === 'field' && shape.isUntagged
        ? isKindOf(fields[0]!, data)
        : claims(template, data),
  );
  if (tag < 0) return new Wanted(wantedBy(shape));
  const { template: within, fields } = shape.layouts[tag]!;
  const found: unknown[] = [];
  const extra = takeFields(within, data, found);
  if (extra !== undefined) {
    return new Wanted(`a ${shape.type.name}, which has no ${scalarText(extra)}`);
  }
  const parts = fields.map((own, index) => ({ shape: own, data: found[index], within }));
  return new Branch<Item, Value>(parts, (values) => [String(tag), ...values]);
}

function converted(
  { name, from }: ConvertedShape,
  data: unknown,
  conversions: Conversions,
): Opened {
  try {
    const parts = [{ shape: from, data: conversions[name]!.fromPort(data as never) }];
    return new Branch<Item, Value>(parts, ([value]) => value!);
  } catch (error) {
    return new Wanted(`a ${name}: the config's fromPort threw ${describeThrown(error)}`);
  }
}

function stepsAbove(root: Shape, above: readonly Branch<Item, Value>[]): Step[] {
  let outer = root;
  return above.flatMap(({ parts, results: { length: index } }) => {
    const [{ kind }, { shape, within }] = [outer, parts[index]!];
    outer = shape;
    return within ? (stepsTo(within, index) ?? []) : kind === 'list' ? [index] : [];
  });
}

/** @throws ShapeError */
export function readData(root: Shape, whole: unknown, conversions: Conversions = {}): Value {
  const open = ({ shape, data }: Item): Opened => {
    if (shape.kind === 'leaf') return leaf(shape, data);
    if (shape.kind === 'list') return list(shape, data);
    return shape.kind === 'variant' ? variant(shape, data) : converted(shape, data, conversions);
  };
  return fold<Item, Value>({ shape: root, data: whole }, (item, above) => {
    if (above.length > MAX_DEPTH) throw new ShapeError('', 'finite: it holds itself', whole);
    const opened = open(item);
    if (!(opened instanceof Wanted)) return opened;
    throw new ShapeError(pathText(stepsAbove(root, above)), opened.text, item.data);
  });
}

/**
 * As {@link readData}, for data that a user made and not one of our shapes: an integer may be of either kind, and an
 * object may have more properties. @throws ShapeError
 */
export function readLoosely(root: Shape, whole: unknown, conversions?: Conversions): Value {
  if (!loosened.has(root)) {
    const open = mappedTemplates(root, (one) =>
      one.kind === 'object' ? { ...one, isOpen: true } : one,
    );
    loosened.set(
      root,
      mappedShape(open, (one) => (one.kind === 'leaf' ? { ...one, readsEither: true } : one)),
    );
  }
  return withinType(root.type, readData(loosened.get(root)!, whole, conversions));
}

/** Reading checks no range or length, since an answer that breaks one is best shown as it is. @throws ShapeError */
export function withinType(root: Type, value: Value): Value {
  for (const { type, value: part } of positionsOf(root, value)) {
    const isWithin =
      type.kind === 'integer'
        ? isInRange(type, BigInt(part as string))
        : type.kind !== 'list' || part.length === (type.length ?? part.length);
    if (!isWithin) {
      throw new ShapeError(
        '',
        `a ${leanTypeText(type)}`,
        type.kind === 'list' ? part : Number(part),
      );
    }
  }
  return value;
}

/** From an exported case or an engine. @throws ShapeError */
export function fromJson(type: Type, json: unknown): Value {
  return readData(plainShape(type, 'json'), json);
}

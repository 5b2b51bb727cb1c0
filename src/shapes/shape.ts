/**
 * A shape says how the values of one Lean type are written in a port. It is plain data: `infer`
 * makes one from the port's types, and all else in this folder only follows it.
 */
import { reachable } from '../system/collections.js';
import type { Literal, Silence } from '../typescript/types/port-type.js';
import type { InputClass } from '../values/input-class.js';
import type { Step } from '../values/text.js';
import type { LeafType, ListType, Type, Variant } from '../values/type.js';
import type { Value } from '../values/value.js';

export interface Entry {
  readonly key: string;
  readonly template: Template;
  /** An `optional` one is left out when it is `undefined`. A `required` one has to be there. */
  readonly presence?: 'optional' | 'required';
  /** Its type does not let it be there and `undefined`. */
  readonly isExact?: boolean;
}

/** The data for one constructor, with a hole for each of its fields. */
export type Template =
  | { readonly kind: 'field'; readonly index: number }
  | {
      readonly kind: 'literal';
      readonly value: Literal;
      /** How to write it, if it is a member of an `enum`. */
      readonly source?: string;
      /** For an argument that is nothing: which of `null` and `undefined` its type names. */
      readonly admits?: readonly Literal[];
      /** It is a parameter with a default, so `undefined` asks for that, and need not mean nothing. */
      readonly hasDefault?: boolean;
    }
  | { readonly kind: 'array'; readonly items: readonly Template[] }
  /** An open one may have more properties, which are not compared. */
  | {
      readonly kind: 'object';
      readonly entries: readonly Entry[];
      readonly isOpen?: boolean;
      /** The port's type declares properties that Lean has no field for. */
      readonly isWider?: boolean;
      /** Properties that Lean has nothing for, and that the port must not read. */
      readonly withheld?: readonly string[];
      /** Another object of the argument's type would do as well. */
      readonly hasRivals?: boolean;
    }
  /** The function throws in place of giving this constructor. `errors` are the names of the error's own. */
  | { readonly kind: 'throw'; readonly errors?: readonly string[] };

export interface Layout {
  readonly template: Template;
  readonly fields: readonly Shape[];
}

interface Explained {
  /** How this departs from the plain shapes, and what that leaves uncompared, a line each. */
  readonly readings?: readonly string[];
  /** The argument's type admits the same values in another form too, which is never passed. */
  readonly hasRivals?: boolean;
  /** The port's type tells nothing, so this is the plain shape, and may be a wrong guess. */
  readonly silence?: Silence;
}

export interface LeafShape extends Explained {
  readonly kind: 'leaf';
  readonly type: LeafType;
  /** `decimal` is an integer in a string, and `bits` a float's bits in one. */
  readonly form: 'bigint' | 'number' | 'string' | 'decimal' | 'bits';
  /** An answer may be a `number` or a `bigint`, whatever `form` is. */
  readonly readsEither?: boolean;
  /** So may an argument. */
  readonly takesEither?: boolean;
  /** The port's type takes only these values. */
  readonly only?: readonly string[];
}

export interface ListShape extends Explained {
  readonly kind: 'list';
  readonly type: ListType;
  readonly form: 'array' | 'Set' | 'Map' | 'record' | 'string' | 'Uint8Array' | 'Buffer';
  readonly item: Shape;
  /** An answer may be anything that gives its items. */
  readonly readsIterable?: boolean;
  /** An answer that is left out is empty. */
  readonly readsAbsent?: boolean;
  /** The port's type takes only these lengths. */
  readonly lengths?: { readonly least: number; readonly most: number };
}

export interface VariantShape extends Explained {
  readonly kind: 'variant';
  readonly type: Variant;
  /** One for each constructor. */
  readonly layouts: readonly Layout[];
  /** Only the kind of its data tells which constructor it is. */
  readonly isUntagged?: boolean;
  /** For a function's arguments: the classes of input that are left out. */
  readonly excluded?: readonly InputClass[];
}

/** The config converts this type. `to` is what its `toPort` takes, and `from` what `fromPort` gives. */
export interface ConvertedShape extends Explained {
  readonly kind: 'converted';
  readonly type: Type;
  readonly name: string;
  readonly to: Shape;
  readonly from: Shape;
}

export type Shape = LeafShape | ListShape | VariantShape | ConvertedShape;

/** How to call a function: its arguments are an array. */
export interface CallShape {
  readonly input: VariantShape;
  readonly result: Shape;
  /** For a machine, whose input is a list of actions: how to call each step. */
  readonly step?: CallShape;
  /** For a curried function: how many of the arguments each call takes. */
  readonly groups?: readonly number[];
}

export interface Conversion {
  readonly toPort: (value: never) => unknown;
  readonly fromPort: (data: never) => unknown;
}

/** By the name that a {@link ConvertedShape} has. */
export type Conversions = Readonly<Record<string, Conversion>>;

export interface Shaped {
  readonly shape: Shape;
  readonly value: Value;
}

export const fieldAt = (index: number): Template => ({ kind: 'field', index });

export function layoutOf(shape: VariantShape, value: Value): Layout {
  return shape.layouts[Number(value[0])]!;
}

export function partsOf({ shape, value }: Shaped): Shaped[] {
  if (shape.kind === 'leaf') return [];
  if (shape.kind === 'converted') return [{ shape: shape.to, value }];
  if (shape.kind === 'list') {
    return (value as Value[]).map((one) => ({ shape: shape.item, value: one }));
  }
  return layoutOf(shape, value).fields.map((own, index) => ({
    shape: own,
    value: value[index + 1]!,
  }));
}

/** The way to a field inside a template, if it is there. */
export function stepsTo(template: Template, field: number): Step[] | undefined {
  if (template.kind === 'field') return template.index === field ? [] : undefined;
  const inner: (readonly [Step, Template])[] =
    template.kind === 'object'
      ? template.entries.map((entry) => [entry.key, entry.template])
      : template.kind === 'array'
        ? [...template.items.entries()]
        : [];
  for (const [step, part] of inner) {
    const rest = stepsTo(part, field);
    if (rest) return [step, ...rest];
  }
  return undefined;
}

function innerShapes(shape: Shape): readonly Shape[] {
  if (shape.kind === 'leaf') return [];
  if (shape.kind === 'list') return [shape.item];
  if (shape.kind === 'converted') return [shape.to, shape.from];
  return shape.layouts.flatMap(({ template, fields }) => (template.kind === 'throw' ? [] : fields));
}

/** Each shape that one of these holds, and these themselves. */
export function shapesWithin(...roots: readonly Shape[]): Shape[] {
  return [...reachable(roots, innerShapes)];
}

/** A copy in which `change` has been applied to every shape, after its parts were copied. */
export function mappedShape<T extends Shape>(root: T, change: (shape: Shape) => Shape): T {
  const copies = new Map<Shape, Shape>();
  const copy = (shape: Shape): Shape => {
    if (copies.has(shape)) return copies.get(shape)!;
    // It is known before it is filled in, since it may hold itself.
    const own = { ...shape };
    copies.set(shape, own);
    if (shape.kind === 'list') Object.assign(own, { item: copy(shape.item) });
    if (shape.kind === 'variant') {
      const layouts = shape.layouts.map((one) => ({ ...one, fields: one.fields.map(copy) }));
      Object.assign(own, { layouts });
    }
    return Object.assign(own, change(own));
  };
  return copy(root) as T;
}

/** As {@link mappedShape}, for every template, after those inside it. */
export function mappedTemplates<T extends Shape>(
  root: T,
  change: (template: Template) => Template,
): T {
  const copy = (template: Template): Template => {
    if (template.kind === 'array') return change({ ...template, items: template.items.map(copy) });
    if (template.kind !== 'object') return change(template);
    const entries = template.entries.map((one) => ({ ...one, template: copy(one.template) }));
    return change({ ...template, entries });
  };
  return mappedShape(root, (shape) =>
    shape.kind === 'variant'
      ? {
          ...shape,
          layouts: shape.layouts.map((one) => ({ ...one, template: copy(one.template) })),
        }
      : shape,
  );
}

export function excludes({ input }: CallShape, name: InputClass): boolean {
  return !!input.excluded?.includes(name);
}

export function excluding(call: CallShape, classes: readonly InputClass[]): CallShape {
  if (classes.length === 0) return call;
  const excluded = [...new Set([...(call.input.excluded ?? []), ...classes])];
  return {
    ...call,
    input: { ...call.input, excluded },
    step: call.step && excluding(call.step, classes),
  };
}

export function readingsOf(call: CallShape): string[] {
  const { input, result } = call.step ?? call;
  return [...new Set(shapesWithin(input, result).flatMap(({ readings = [] }) => readings))];
}

/** Whether the port's collection has no order, and no item or key twice. */
export function isUnordered({ form }: ListShape): boolean {
  return form === 'Set' || form === 'Map' || form === 'record';
}

/** The place of the constructor that a throw stands for, or -1. */
export function thrownIn(result: Shape): number {
  if (result.kind !== 'variant') return -1;
  return result.layouts.findIndex(({ template }) => template.kind === 'throw');
}

/** The names by which the port may say which error it throws, in the order of their constructors. */
export function errorNames(result: Shape): readonly string[] {
  const template =
    result.kind === 'variant' ? result.layouts[thrownIn(result)]?.template : undefined;
  return (template?.kind === 'throw' && template.errors) || [];
}

/** Whether a throw stands for an error, whose content is then not compared. */
export function hidesErrors(result: Shape): boolean {
  return result.kind === 'variant' && !!result.layouts[thrownIn(result)]?.fields.length;
}

export function isConverted({ input, result }: CallShape): boolean {
  return shapesWithin(input, result).some(({ kind }) => kind === 'converted');
}

export function withholds(template: Template): boolean {
  return objectsWithin(template).some(({ withheld }) => withheld?.length);
}

function mayBeUndefined(template: Template, fields: readonly Shape[]): boolean {
  if (template.kind === 'literal') return template.value === undefined;
  const field = template.kind === 'field' && fields[template.index]!;
  return (
    !!field &&
    field.kind === 'variant' &&
    field.layouts.some((one) => mayBeUndefined(one.template, one.fields))
  );
}

/** Whether some value is written by leaving this property out. */
export function isOmissible({ presence, template }: Entry, fields: readonly Shape[]): boolean {
  return presence === 'optional' && mayBeUndefined(template, fields);
}

export type ObjectTemplate = Extract<Template, { kind: 'object' }>;

/** The objects that a template holds outside its fields, and itself if it is one. */
export function objectsWithin(template: Template): ObjectTemplate[] {
  if (template.kind === 'array') return template.items.flatMap(objectsWithin);
  if (template.kind !== 'object') return [];
  return [template, ...template.entries.flatMap((entry) => objectsWithin(entry.template))];
}

import { Branch, fold, stringify } from './fold.js';
import {
  type Constructor,
  type Field,
  type FloatType,
  hasKeys,
  isExcept,
  type LeafType,
  type ListType,
  type Type,
  type Variant,
} from './type.js';

/**
 * A value as the oracle reads and writes it. A string is itself; an integer, a character's code and
 * a float's bits are in decimal. A collection is its items, and a constructor `[index, ...fields]`.
 */
export type Value = string | readonly Value[];

export interface Typed {
  readonly type: Type;
  readonly value: Value;
  /** The field that holds it, or the collection that it is in. */
  readonly field?: Field;
}

export function constructorOf(type: Variant, value: Value): Constructor {
  return type.constructors[Number(value[0])]!;
}

/** Whether it is `none`, or an error. */
export function isRefusal(type: Type, value: Value): boolean {
  return value[0] === '0' && type.kind === 'variant' && (type.form === 'option' || isExcept(type));
}

/** A refusal, or the `false` of a validator. */
export function isRejection(type: Type, value: Value): boolean {
  return (
    isRefusal(type, value) ||
    (type.kind === 'variant' && type.form === 'boolean' && value[0] === '0')
  );
}

export function partsOf({ type, value, field }: Typed): Typed[] {
  if (typeof value === 'string') return [];
  if (type.kind === 'list') return value.map((item) => ({ type: type.item, value: item, field }));
  const { fields } = constructorOf(type as Variant, value);
  return fields.map((own, index) => ({ type: own.type, value: value[index + 1]!, field: own }));
}

export interface Folder<Result> {
  readonly leaf: (type: LeafType, text: string) => Result;
  readonly list: (type: ListType, items: Result[]) => Result;
  readonly variant: (type: Variant, ctor: Constructor, fields: Result[]) => Result;
}

export function foldValue<Result>(root: Type, whole: Value, folder: Folder<Result>): Result {
  return fold<Typed, Result>({ type: root, value: whole }, (typed) => {
    const { type, value } = typed;
    if (type.kind === 'list') return new Branch(partsOf(typed), (all) => folder.list(type, all));
    if (type.kind !== 'variant') return folder.leaf(type, value as string);
    const ctor = constructorOf(type, value);
    return new Branch(partsOf(typed), (all) => folder.variant(type, ctor, all));
  });
}

/** A part of a value, and the way back to the whole. */
export interface Position extends Typed {
  readonly parent?: Position;
  readonly index: number;
}

/** The value and its parts, outermost first: all of them, or at least the first `most`. */
export function positionsOf(root: Type, whole: Value, most = Infinity): Position[] {
  const positions: Position[] = [
    { type: root, value: whole, field: undefined, parent: undefined, index: 0 },
  ];
  for (const parent of positions) {
    if (positions.length >= most) break;
    let index = parent.type.kind === 'variant' ? 1 : 0;
    for (const { type, value, field } of partsOf(parent)) {
      positions.push({ type, value, field, parent, index: index++ });
    }
  }
  return positions;
}

/** The whole value, with `part` at this position. */
export function replaced(position: Position, part: Value): Value {
  let value = part;
  for (let at = position; at.parent; at = at.parent) {
    value = (at.parent.value as Value[]).with(at.index, value);
  }
  return value;
}

/** The items of a set or map in one fixed order, each key once. Other lists stay as they are. */
export function inOrder({ form }: ListType, items: Value[]): Value[] {
  if (form !== 'set' && form !== 'map') return items;
  const byKey = new Map(items.map((item) => [stringify(form === 'map' ? item[1] : item), item]));
  const keys = [...byKey.keys()].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  return keys.map((key) => byKey.get(key)!);
}

/** Equal values then have equal text. `leaf` may change the leaves on the way. */
export function canonical(
  type: Type,
  value: Value,
  leaf: Folder<Value>['leaf'] = (_, text) => text,
): Value {
  return foldValue<Value>(type, value, {
    leaf,
    list: inOrder,
    variant: ({ constructors }, ctor, fields) => [String(constructors.indexOf(ctor)), ...fields],
  });
}

const keyed = new WeakMap<Type, boolean>();

/** As {@link canonical}, for a value in which only sets and maps can be out of order. */
export function ordered(type: Type, value: Value): Value {
  if (!keyed.has(type)) keyed.set(type, hasKeys(type));
  return keyed.get(type) ? canonical(type, value) : value;
}

const view = new DataView(new ArrayBuffer(8));

export function floatOf({ bits }: FloatType, text: string): number {
  view.setBigUint64(0, BigInt(text));
  return bits === 64 ? view.getFloat64(0) : view.getFloat32(4);
}

/** Like Lean, this has one NaN. */
export function bitsOf({ bits }: FloatType, float: number): string {
  if (Number.isNaN(float)) return String(bits === 64 ? 0x7ff8n << 48n : 0x7fc00000);
  if (bits === 64) view.setFloat64(0, float);
  else view.setFloat32(0, float);
  return String(bits === 64 ? view.getBigUint64(0) : view.getUint32(0));
}

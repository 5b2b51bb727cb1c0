import {
  type LiteralMember,
  membersOf,
  type PortType,
  unionOf,
} from '../../typescript/types/port-type.js';
import { leanTypeText } from '../../values/lean-text.js';
import { fieldsOf, type ListType, type Type, type Variant } from '../../values/type.js';
import { plainCollection, plainShape } from '../plain.js';
import { fieldAt, isUnordered, type ListShape, type Shape } from '../shape.js';
import { at, type Context, firstOf, Mismatch } from './context.js';

type Reading = Pick<ListShape, 'form' | 'item' | 'lengths' | 'readsIterable'>;

const NAMES: Partial<Record<string, string>> = { array: 'an array', record: 'a Record' };

function isPair(type: Type): type is Variant {
  return type.kind === 'variant' && type.form === 'tuple' && fieldsOf(type).length === 2;
}

function pairShape(type: Variant, key: Shape, value: Shape): Shape {
  const template = { kind: 'array', items: [fieldAt(0), fieldAt(1)] } as const;
  return { kind: 'variant', type, layouts: [{ template, fields: [key, value] }] };
}

/** An answer may be any of several arrays. An argument is written for the first. */
function candidates<T>(members: readonly T[], { isResult }: Context): readonly T[] {
  return isResult ? members : members.slice(0, 1);
}

function asArray(type: ListType, port: PortType, context: Context): Reading | undefined {
  const arrays = candidates([...membersOf(port, 'array'), ...membersOf(port, 'tuple')], context);
  const [first] = arrays;
  if (!first) return undefined;
  const items = unionOf(arrays.flatMap((one) => (one.kind === 'array' ? [one.item] : one.items)));
  const item = at('[…]', () => context.shapeOf(type.item, items));
  if (context.isResult) {
    return { form: 'array', item, readsIterable: arrays.some((one) => 'isIterable' in one) };
  }
  const [least, most] =
    first.kind === 'array' ? [first.least, Infinity] : [first.items.length, first.items.length];
  if (type.length !== undefined && (type.length < least || type.length > most)) {
    throw Mismatch.of(type, port, 'their lengths differ');
  }
  const isNarrow = type.length === undefined && (least > 0 || most < Infinity);
  return { form: 'array', item, ...(isNarrow && { lengths: { least, most } }) };
}

function asSet(type: ListType, port: PortType, context: Context): Reading | undefined {
  const sets = candidates(membersOf(port, 'set'), context);
  if (sets.length === 0 || type.form === 'map') return undefined;
  const items = unionOf(sets.map(({ item }) => item));
  return { form: 'Set', item: at('[…]', () => context.shapeOf(type.item, items)) };
}

function asMap({ item }: ListType, port: PortType, context: Context): Reading | undefined {
  const maps = candidates(membersOf(port, 'map'), context);
  if (maps.length === 0 || !isPair(item)) return undefined;
  const [key, value] = (['key', 'value'] as const).map((part, index) =>
    at(`[…] ${part}`, () =>
      context.shapeOf(fieldsOf(item)[index]!.type, unionOf(maps.map((map) => map[part]))),
    ),
  );
  return { form: 'Map', item: pairShape(item, key!, value!) };
}

/** `Record<Tier, T>` is an object with a property for each tier. */
function recordIn(
  port: PortType,
  context: Context,
): { key: PortType; value: PortType } | undefined {
  const [record] = membersOf(port, 'record');
  const object = membersOf(port, 'object').find(({ role }) => role === 'data');
  if (record || !object) return record;
  const { properties } = object;
  if (!context.isResult && properties.some(({ isOptional }) => !isOptional)) return undefined;
  return {
    key: properties.map(({ name }): LiteralMember => ({ kind: 'literal', value: name })),
    value: unionOf(properties.map(({ type }) => type)),
  };
}

function asRecord({ item }: ListType, port: PortType, context: Context): Reading | undefined {
  const record = recordIn(port, context);
  if (!record || !isPair(item)) return undefined;
  const [keyType, valueType] = fieldsOf(item).map(({ type }) => type) as [Type, Type];
  const isText = keyType.kind === 'variant' ? keyType.form === 'enum' : keyType.kind !== 'list';
  if (!isText || keyType.kind === 'float') return undefined;
  // Every key of an object is a string.
  const key: Shape =
    keyType.kind === 'integer'
      ? { kind: 'leaf', type: keyType, form: 'decimal' }
      : at('[…] key', () => context.shapeOf(keyType, record.key));
  const value = at('[…]', () => context.shapeOf(valueType, record.value));
  return { form: 'record', item: pairShape(item, key, value) };
}

function asBytes({ item }: ListType, port: PortType, context: Context): Reading | undefined {
  const [bytes] = membersOf(port, 'bytes');
  if (!bytes || item.kind !== 'integer') return undefined;
  if (!context.isResult && !(item.min === '0' && Number(item.max) <= 255)) return undefined;
  return { form: bytes.name, item: plainShape(item, 'number') };
}

function asString({ item }: ListType, port: PortType, context: Context): Reading | undefined {
  const isString = port.some(
    (member) =>
      member.kind === 'string' ||
      (context.isResult && member.kind === 'literal' && typeof member.value === 'string'),
  );
  if (!isString || item.kind !== 'char') return undefined;
  return { form: 'string', item: plainShape(item, 'bigint') };
}

function explained(type: ListType, reading: Reading): ListShape {
  const { form, lengths } = reading;
  const shape: ListShape = { kind: 'list', type, ...reading };
  const name = leanTypeText(type);
  const lacksOrder = isUnordered(shape) && !/set|map/.test(type.form);
  const uncompared = lacksOrder
    ? '; its order is not compared, nor a case in which it repeats'
    : '';
  const readings = [
    form !== plainCollection(type) && `${name} is ${NAMES[form] ?? `a ${form}`}${uncompared}`,
    lengths &&
      `a ${name} has ${lengths.most === Infinity ? 'at least ' : ''}${lengths.least} items, and no other is passed`,
  ];
  return { ...shape, readings: readings.filter((line) => typeof line === 'string') };
}

export function listShape(type: ListType, port: PortType, context: Context): ListShape {
  const plain = { Map: asMap, Set: asSet, Uint8Array: asBytes }[plainCollection(type) as string];
  const ways = new Set([plain ?? asArray, asArray, asSet, asMap, asRecord, asBytes, asString]);
  const possible = [...ways].filter(
    (read) => context.attempt(() => read(type, port, context)) !== undefined,
  );
  if (possible.length === 0) throw Mismatch.of(type, port);
  const readings = possible.map((read) => () => read(type, port, context)!);
  const shape = explained(type, firstOf(context, ...readings));
  const hasRivals = possible.length > 1 || port.some((member) => 'isIterable' in member);
  return hasRivals && !context.isResult ? { ...shape, hasRivals } : shape;
}

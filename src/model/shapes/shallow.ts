/**
 * Plain recursion for the values that nearly every case holds, which is several times as fast as a
 * fold. Each function gives `undefined` for anything deep, rare or wrong, and leaves it to the fold.
 */
import { type Field, isNullable, type LeafType, type Type, type Variant } from '../values/type.js';
import type { Value } from '../values/value.js';

export const MAX_DEPTH = 100;

export function isPlainList(type: Type): boolean {
  return type.kind === 'list' && (type.form === 'list' || type.form === 'array');
}

type LeafWriter = (type: LeafType, text: string) => unknown;

function writeVariant(type: Variant, value: Value, leaf: LeafWriter, depth: number): unknown {
  const { form } = type;
  const { name, fields } = type.constructors[Number(value[0])]!;
  if (form === 'boolean' || form === 'enum') return form === 'enum' ? name : name === 'true';
  if (form === 'unit' || form === 'option' || form === 'subtype') {
    const inner = fields[0]?.type;
    if (!inner) return null;
    return isNullable(inner) ? undefined : writeShallow(inner, value[1]!, leaf, depth);
  }
  const data = (form === 'tuple' ? [] : form === 'union' ? { kind: name } : {}) as Record<
    string,
    unknown
  >;
  for (let index = 0; index < fields.length; index++) {
    const { key, type: own } = fields[index]!;
    const part = writeShallow(own, value[index + 1]!, leaf, depth);
    if (part === undefined || key === '__proto__') return undefined;
    data[form === 'tuple' ? index : key] = part;
  }
  return data;
}

export function writeShallow(type: Type, value: Value, leaf: LeafWriter, depth = 0): unknown {
  if (depth > MAX_DEPTH) return undefined;
  if (type.kind === 'variant') return writeVariant(type, value, leaf, depth + 1);
  if (type.kind !== 'list') return leaf(type, value as string);
  if (!isPlainList(type)) return undefined;
  const items: unknown[] = [];
  for (const item of value) {
    const part = writeShallow(type.item, item, leaf, depth + 1);
    if (part === undefined) return undefined;
    items.push(part);
  }
  return items;
}

/** It gives a string if the data is of the type. */
type LeafReader = (type: LeafType, data: unknown) => unknown;

/** The place of the constructor that `data` claims to be made with, or -1. */
function constructorFor({ form, constructors }: Variant, data: unknown): number {
  if (form === 'boolean') return typeof data === 'boolean' ? Number(data) : -1;
  if (form === 'unit' || form === 'option') return data === null ? 0 : form === 'option' ? 1 : -1;
  if (form !== 'enum' && form !== 'union') return 0;
  const claimed = form === 'enum' ? data : (data as { kind?: unknown } | null)?.kind;
  return constructors.findIndex(({ name }) => name === claimed);
}

/** The data for each field, if there is exactly that. */
function partsFor(
  { form }: Variant,
  fields: readonly Field[],
  data: unknown,
): unknown[] | undefined {
  if (form === 'tuple') {
    return Array.isArray(data) && data.length === fields.length ? data : undefined;
  }
  if (form !== 'structure' && form !== 'union') {
    return fields.length === 0 ? [] : isNullable(fields[0]!.type) ? undefined : [data];
  }
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return undefined;
  const keys = Object.keys(data);
  const isExact =
    keys.length === fields.length + Number(form === 'union') &&
    (form === 'structure' || keys.includes('kind')) &&
    fields.every(({ key }) => keys.includes(key));
  return isExact ? fields.map(({ key }) => (data as Record<string, unknown>)[key]) : undefined;
}

export function readShallow(
  type: Type,
  data: unknown,
  leaf: LeafReader,
  depth = 0,
): Value | undefined {
  if (depth > MAX_DEPTH || data === undefined) return undefined;
  if (type.kind !== 'variant' && type.kind !== 'list') {
    const text = leaf(type, data);
    return typeof text === 'string' ? text : undefined;
  }
  const tag = type.kind === 'variant' ? constructorFor(type, data) : -1;
  const fields = type.kind === 'variant' ? type.constructors[tag]?.fields : undefined;
  const parts = fields
    ? partsFor(type as Variant, fields, data)
    : isPlainList(type) && Array.isArray(data) && (data as unknown[]);
  if (!parts) return undefined;
  const value: Value[] = fields ? [String(tag)] : [];
  for (let index = 0; index < parts.length; index++) {
    const own = type.kind === 'list' ? type.item : fields![index]!.type;
    const part = readShallow(own, parts[index], leaf, depth + 1);
    if (part === undefined) return undefined;
    value.push(part);
  }
  return value;
}

/** `false` may also mean that they are too deep to tell. */
export function isSameShallow(a: Value, b: Value, depth = 0): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  if (a.length !== b.length || depth > MAX_DEPTH) return false;
  for (let index = 0; index < a.length; index++) {
    if (!isSameShallow(a[index]!, b[index]!, depth + 1)) return false;
  }
  return true;
}

/**
 * From an exported case straight to TypeScript's data, with no value between. It can only confirm
 * that an answer is right: whatever is deep, rare or different is left to `parse.ts`.
 */
import { type Integers, leafData } from './write.js';
import { isPlainList, MAX_DEPTH } from './shallow.js';
import { fieldsOf, isNullable, type Type, type Variant } from '../values/type.js';

type Members = Record<string | number, unknown>;

function reviveVariant(type: Variant, json: unknown, integers: Integers, depth: number): unknown {
  const { form, constructors } = type;
  if (form === 'boolean' || form === 'enum' || form === 'unit') return json;
  if (form === 'subtype') return revive(fieldsOf(type)[0]!.type, json, integers, depth);
  if (form === 'option') {
    const inner = constructors[1]!.fields[0]!.type;
    if (json === null) return null;
    return isNullable(inner) ? undefined : revive(inner, json, integers, depth);
  }
  const data = (form === 'tuple' ? [] : { ...(json as Members) }) as Members;
  const { fields } = constructors.find(({ name }) => form !== 'union' || name === data.kind)!;
  for (let index = 0; index < fields.length; index++) {
    const { key, type: own } = fields[index]!;
    const place = form === 'tuple' ? index : key;
    data[place] = revive(own, (json as Members)[place], integers, depth);
    if (data[place] === undefined) return undefined;
  }
  return data;
}

/** The data for JSON that fits the type's schema, or `undefined`. */
export function revive(type: Type, json: unknown, integers: Integers, depth = 0): unknown {
  if (depth > MAX_DEPTH) return undefined;
  if (type.kind === 'variant') return reviveVariant(type, json, integers, depth + 1);
  if (type.kind === 'char') return json;
  if (type.kind !== 'list') return leafData(type, json as string, integers);
  if (!isPlainList(type)) return undefined;
  const items = (json as unknown[]).map((item) => revive(type.item, item, integers, depth + 1));
  return items.includes(undefined) ? undefined : items;
}

/** Of what {@link revive} gave. */
export function cloned(data: unknown): unknown {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(cloned);
  const copy: Members = { ...data };
  for (const key of Object.keys(copy)) copy[key] = cloned(copy[key]);
  return copy;
}

/** Whether anything at all is the same as what {@link revive} gave. */
export function isCloneOf(revived: unknown, other: unknown): boolean {
  if (typeof revived !== 'object' || revived === null) return Object.is(revived, other);
  if (Array.isArray(revived)) {
    return (
      Array.isArray(other) &&
      other.length === revived.length &&
      revived.every((item, index) => isCloneOf(item, other[index]))
    );
  }
  if (typeof other !== 'object' || other === null || Array.isArray(other)) return false;
  const keys = Object.keys(other);
  return (
    keys.length === Object.keys(revived).length &&
    keys.every(
      (key) =>
        Object.hasOwn(revived, key) &&
        isCloneOf((revived as Members)[key], (other as Members)[key]),
    )
  );
}

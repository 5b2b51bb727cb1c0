import { type Constructor, type Type, typesWithin, type Variant } from '../../values/type.js';
import type { Value } from '../../values/value.js';

const found = new WeakMap<Type, Value | undefined>();

function fromParts(type: Type): Value | undefined {
  switch (type.kind) {
    case 'integer':
      return type.max === '-1' ? undefined : '0';
    case 'float':
      return '0';
    case 'char':
      return '97';
    case 'string':
      return '';
    case 'list': {
      const item = found.get(type.item);
      if (!type.length) return [];
      return item === undefined ? undefined : Array<Value>(type.length).fill(item);
    }
    case 'variant': {
      const byFields = type.constructors.toSorted((a, b) => a.fields.length - b.fields.length);
      return byFields.map((ctor) => simplestWith(type, ctor)).find(Boolean);
    }
  }
}

function simplestWith(type: Variant, ctor: Constructor): Value | undefined {
  const fields = ctor.fields.map((field) => found.get(field.type));
  if (fields.includes(undefined)) return undefined;
  return [String(type.constructors.indexOf(ctor)), ...(fields as Value[])];
}

/** A plain value of the type, or `undefined` if it has none. */
export function simplest(root: Type): Value | undefined {
  if (found.has(root)) return found.get(root);
  const types = [...typesWithin(root)].filter((type) => !found.has(type)).reverse();
  for (let grew = true; grew;) {
    grew = false;
    for (const type of types.filter((waiting) => found.get(waiting) === undefined)) {
      found.set(type, fromParts(type));
      grew ||= found.get(type) !== undefined;
    }
  }
  return found.get(root);
}

/** The constructors that can be used, each with its plainest value. */
export function usableConstructors(
  type: Variant,
): { ctor: Constructor; plain: readonly Value[] }[] {
  simplest(type);
  return type.constructors.flatMap((ctor) => {
    const plain = simplestWith(type, ctor);
    return plain ? [{ ctor, plain: plain as readonly Value[] }] : [];
  });
}

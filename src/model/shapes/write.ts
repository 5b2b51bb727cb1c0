/** From a value to the shapes of docs/model.md: as data, as JSON, or as TypeScript source. */
import { joined } from '../values/fold.js';
import { writeShallow } from './shallow.js';
import {
  type IntegerType,
  isNullable,
  type LeafType,
  type ListType,
  type Type,
} from '../values/type.js';
import { floatOf, foldValue, positionsOf, type Value } from '../values/value.js';

/** How wide integers appear in TypeScript. */
export type Integers = 'bigint' | 'number';

/** `json` is for exported cases and outside engines. */
export type Dialect = Integers | 'json';

interface Builder<Out> {
  readonly scalar: (data: unknown) => Out;
  readonly list: (form: ListType['form'], items: Out[]) => Out;
  readonly object: (entries: [string, Out][]) => Out;
}

export function isNumber({ wide }: IntegerType, dialect: Dialect): boolean {
  return !wide || dialect === 'number';
}

/** Whether each of its integers that has to be a `number` is a safe one. */
export function fits(root: Type, whole: Value, dialect: Dialect): boolean {
  return positionsOf(root, whole).every(
    ({ type, value }) =>
      type.kind !== 'integer' || !isNumber(type, dialect) || Number.isSafeInteger(Number(value)),
  );
}

export function leafData(type: LeafType, text: string, dialect: Dialect): unknown {
  switch (type.kind) {
    case 'string':
      return text;
    case 'char':
      return String.fromCodePoint(Number(text));
    case 'integer':
      if (isNumber(type, dialect)) return Number(text);
      return dialect === 'json' ? text : BigInt(text);
    case 'float': {
      if (dialect !== 'json') return floatOf(type, text);
      const digits = BigInt(text).toString(16);
      return `0x${digits.padStart(type.bits / 4, '0')}`;
    }
  }
}

function present<Out>(root: Type, value: Value, dialect: Dialect, build: Builder<Out>): Out {
  return foldValue<Out>(root, value, {
    leaf: (type, text) => build.scalar(leafData(type, text, dialect)),
    list: ({ form }, items) => build.list(dialect === 'json' ? 'list' : form, items),
    variant: ({ form }, { name, fields }, parts) => {
      const entries = (): [string, Out][] => fields.map(({ key }, i) => [key, parts[i]!]);
      switch (form) {
        case 'boolean':
          return build.scalar(name === 'true');
        case 'enum':
          return build.scalar(name);
        case 'unit':
        case 'option':
          if (parts.length === 0) return build.scalar(null);
          return isNullable(fields[0]!.type) ? build.object([['some', parts[0]!]]) : parts[0]!;
        case 'subtype':
          return parts[0]!;
        case 'tuple':
          return build.list('list', parts);
        case 'structure':
          return build.object(entries());
        case 'union':
          return build.object([['kind', build.scalar(name)], ...entries()]);
      }
    },
  });
}

const DATA: Builder<unknown> = {
  scalar: (data) => data,
  list: (form, items) => {
    if (form === 'map') return new Map(items as [unknown, unknown][]);
    if (form === 'set') return new Set(items);
    return form === 'bytes' ? Uint8Array.from(items as number[]) : items;
  },
  // Unlike assignment, this makes `__proto__` a property like any other.
  object: (entries) => Object.fromEntries(entries),
};

export function toData(type: Type, value: Value, dialect: Dialect): unknown {
  const data = writeShallow(type, value, (own, text) => leafData(own, text, dialect));
  return data === undefined ? toAnyData(type, value, dialect) : data;
}

/** As {@link toData}, by the fold alone. */
export function toAnyData(type: Type, value: Value, dialect: Dialect): unknown {
  return present(type, value, dialect, DATA);
}

/** What cannot be seen, or would move the text around it. */
export const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Co}\p{Cn}\u00a0]/gu;

export function scalarText(data: unknown): string {
  if (typeof data === 'bigint') return `${data}n`;
  if (typeof data !== 'string') return Object.is(data, -0) ? '-0' : String(data);
  const escape = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;
  return JSON.stringify(data).replace(INVISIBLE, escape);
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

export function keyText(key: string): string {
  return isIdentifier(key) ? key : scalarText(key);
}

export const CLASSES: Partial<Record<string, string>> = {
  map: 'Map',
  set: 'Set',
  bytes: 'Uint8Array',
};

const SOURCE: Builder<string> = {
  scalar: scalarText,
  list: (form, items) => {
    const array = `[${joined(items, ', ')}]`;
    return CLASSES[form] ? `new ${CLASSES[form]}(${array})` : array;
  },
  object: (entries) => {
    const name = (key: string): string => (key === '__proto__' ? `["${key}"]` : keyText(key));
    const members = entries.map(([key, text]) => `${name(key)}: ${text}`);
    return members.length > 0 ? `{ ${joined(members, ', ')} }` : '{}';
  },
};

export function typeScriptText(type: Type, value: Value, dialect: Dialect): string {
  return present(type, value, dialect, SOURCE);
}

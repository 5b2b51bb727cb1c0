/** From a value to the port's data. */
import { InputError } from '../system/errors.js';
import { Branch, fold } from '../values/fold.js';
import { describeThrown, shown } from '../values/text.js';
import type { FloatType, Type } from '../values/type.js';
import { floatOf, type Value } from '../values/value.js';
import { plainShape } from './plain.js';
import {
  type Conversions,
  layoutOf,
  type LeafShape,
  type ListShape,
  partsOf,
  type Shape,
  type Shaped,
  type Template,
} from './shape.js';
import { withhold } from './withheld.js';

export function leafData({ type, form }: LeafShape, text: string): unknown {
  switch (form) {
    case 'bigint':
      return BigInt(text);
    case 'number':
      return type.kind === 'float' ? floatOf(type, text) : Number(text);
    case 'bits':
      return `0x${BigInt(text)
        .toString(16)
        .padStart((type as FloatType).bits / 4, '0')}`;
    default:
      return type.kind === 'char' ? String.fromCodePoint(Number(text)) : text;
  }
}

export function collection({ form }: ListShape, items: unknown[]): unknown {
  switch (form) {
    case 'array':
      return items;
    case 'Set':
      return new Set(items);
    case 'Map':
      return new Map(items as [unknown, unknown][]);
    case 'record':
      return Object.fromEntries(items as [string, unknown][]);
    case 'string':
      return items.join('');
    case 'Uint8Array':
      return Uint8Array.from(items as number[]);
    case 'Buffer':
      return Buffer.from(items as number[]);
  }
}

export function filled(template: Template, fields: readonly unknown[]): unknown {
  switch (template.kind) {
    case 'field':
      return fields[template.index];
    case 'literal':
      return template.value;
    case 'array':
      return template.items.map((item) => filled(item, fields));
    case 'object': {
      const data: Record<string, unknown> = {};
      for (const { key, template: inner, presence } of template.entries) {
        const value = filled(inner, fields);
        if (value === undefined && presence === 'optional') continue;
        if (key !== '__proto__') data[key] = value;
        else Object.defineProperty(data, key, { value, enumerable: true, writable: true });
      }
      for (const key of template.withheld ?? []) withhold(data, key);
      return data;
    }
    case 'throw':
      return undefined;
  }
}

function toPort(name: string, conversions: Conversions, data: unknown): unknown {
  try {
    return conversions[name]!.toPort(data as never);
  } catch (error) {
    const message = `the config's toPort for ${name} threw ${describeThrown(error)}, at ${shown(data)}`;
    throw new InputError('usage', message);
  }
}

/** Recursion is much the quicker, and `fold` takes over where the stack might not do. */
const MAX_RECURSION = 50;

/** @throws InputError if a conversion throws. */
export function writeData(root: Shape, whole: Value, conversions: Conversions = {}): unknown {
  const assembled = ({ shape, value }: Shaped, parts: unknown[]): unknown => {
    if (shape.kind === 'leaf') return leafData(shape, value as string);
    if (shape.kind === 'list') return collection(shape, parts);
    if (shape.kind === 'converted') return toPort(shape.name, conversions, parts[0]);
    return filled(layoutOf(shape, value).template, parts);
  };
  const written = (item: Shaped, depth: number): unknown =>
    depth < MAX_RECURSION
      ? assembled(
          item,
          partsOf(item).map((part) => written(part, depth + 1)),
        )
      : fold<Shaped, unknown>(
          item,
          (one) => new Branch(partsOf(one), (parts) => assembled(one, parts)),
        );
  return written({ shape: root, value: whole }, 0);
}

/** As an exported case or an engine has it. */
export function toJson(type: Type, value: Value): unknown {
  return writeData(plainShape(type, 'json'), value);
}

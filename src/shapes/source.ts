/** From a value to TypeScript that can be pasted into a test of the port. */
import { inspect } from 'node:util';
import { Branch, fold, joined } from '../values/fold.js';
import { keyText, scalarText } from '../values/text.js';
import type { Value } from '../values/value.js';
import {
  type Conversions,
  layoutOf,
  type ListShape,
  partsOf,
  type Shape,
  type Shaped,
  type Template,
} from './shape.js';
import { leafData, writeData } from './write.js';

const WHOLE = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity };

function objectText(members: readonly string[]): string {
  return members.length > 0 ? `{ ${joined(members, ', ')} }` : '{}';
}

function collectionText({ form }: ListShape, items: readonly string[]): string {
  const array = `[${joined(items, ', ')}]`;
  if (form === 'array') return array;
  if (form === 'record') return `Object.fromEntries(${array})`;
  return form === 'Buffer' ? `Buffer.from(${array})` : `new ${form}(${array})`;
}

function templateText(template: Template, fields: readonly string[]): string {
  switch (template.kind) {
    case 'field':
      return fields[template.index]!;
    case 'literal':
      return template.source ?? scalarText(template.value);
    case 'array':
      return `[${joined(
        template.items.map((item) => templateText(item, fields)),
        ', ',
      )}]`;
    case 'object':
      return objectText(
        template.entries.flatMap(({ key, template: inner, presence }) => {
          const text = templateText(inner, fields);
          if (text === 'undefined' && presence === 'optional') return [];
          return `${key === '__proto__' ? `["${key}"]` : keyText(key)}: ${text}`;
        }),
      );
    case 'throw':
      return 'a throw';
  }
}

export function sourceText(root: Shape, whole: Value, conversions?: Conversions): string {
  return fold<Shaped, string>({ shape: root, value: whole }, (item) => {
    const { shape, value } = item;
    if (shape.kind === 'leaf') return scalarText(leafData(shape, value as string));
    if (shape.kind === 'converted' || (shape.kind === 'list' && shape.form === 'string')) {
      const data = writeData(shape, value, conversions);
      return typeof data === 'object'
        ? inspect(data, { ...WHOLE, compact: true })
        : scalarText(data);
    }
    return new Branch(partsOf(item), (parts: string[]) =>
      shape.kind === 'list'
        ? collectionText(shape, parts)
        : templateText(layoutOf(shape, value).template, parts),
    );
  });
}

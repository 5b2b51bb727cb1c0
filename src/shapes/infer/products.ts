/** Types with one constructor: structures and tuples. */
import {
  membersOf,
  type ObjectMember,
  type PortType,
  unionOf,
} from '../../typescript/types/port-type.js';
import { fieldsOf, type Variant } from '../../values/type.js';
import { plainTemplate } from '../plain.js';
import type { VariantShape } from '../shape.js';
import { at, type Context, Mismatch } from './context.js';
import { layoutAmong, objectsIn } from './objects.js';

/** `Record<string, T>` has whichever properties are asked of it. */
function recordsIn(type: Variant, port: PortType): ObjectMember[] {
  return membersOf(port, 'record').map(({ value }) => ({
    kind: 'object',
    role: 'data',
    calls: [],
    properties: fieldsOf(type).map(({ key }) => ({ name: key, type: value, isOptional: false })),
  }));
}

export function structureShape(type: Variant, port: PortType, context: Context): VariantShape {
  const objects = [...objectsIn(port), ...(type.form === 'structure' ? recordsIn(type, port) : [])];
  if (objects.length === 0) throw Mismatch.of(type, port);
  const { readings, ...layout } = layoutAmong(type, type.constructors[0]!, objects, context);
  return { kind: 'variant', type, layouts: [layout], readings };
}

export function tupleShape(type: Variant, port: PortType, context: Context): VariantShape {
  const fields = fieldsOf(type);
  const rows = [
    ...membersOf(port, 'tuple').flatMap(({ items }) =>
      items.length === fields.length ? [items] : [],
    ),
    ...membersOf(port, 'array').map(({ item }) => fields.map(() => item)),
  ].slice(0, context.isResult ? undefined : 1);
  if (rows.length === 0) return structureShape(type, port, context);
  const shapes = fields.map((field, index) =>
    at(`[${index}]`, () => context.shapeOf(field.type, unionOf(rows.map((row) => row[index]!)))),
  );
  const template = plainTemplate(type, type.constructors[0]!);
  return { kind: 'variant', type, layouts: [{ template, fields: shapes }] };
}

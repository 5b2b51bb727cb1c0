/** The shapes that hold where a port's types say nothing, and those of exported cases. */
import { type Dialect, isNumber } from '../values/dialect.js';
import {
  type Constructor,
  isNullable,
  type LeafType,
  type Signature,
  type Type,
  type Variant,
} from '../values/type.js';
import {
  type CallShape,
  fieldAt,
  type LeafShape,
  type ListShape,
  type Shape,
  type Template,
  type VariantShape,
} from './shape.js';

const COLLECTIONS: Partial<Record<string, ListShape['form']>> = {
  map: 'Map',
  set: 'Set',
  bytes: 'Uint8Array',
};

export function plainForm(type: LeafType, dialect: Dialect): LeafShape['form'] {
  if (type.kind === 'float') return dialect === 'json' ? 'bits' : 'number';
  if (type.kind !== 'integer') return 'string';
  return isNumber(type, dialect) ? 'number' : dialect === 'json' ? 'decimal' : 'bigint';
}

export function plainCollection({ form }: ListShape['type']): ListShape['form'] {
  return COLLECTIONS[form] ?? 'array';
}

export function plainTemplate({ form }: Variant, { name, fields }: Constructor): Template {
  const entries = fields.map(({ key }, index) => ({ key, template: fieldAt(index) }));
  switch (form) {
    case 'boolean':
      return { kind: 'literal', value: name === 'true' };
    case 'enum':
      return { kind: 'literal', value: name };
    case 'unit':
    case 'option':
      if (!fields[0]) return { kind: 'literal', value: null };
      if (!isNullable(fields[0].type)) return fieldAt(0);
      return {
        kind: 'object',
        entries: [{ key: 'some', template: fieldAt(0), presence: 'required' }],
      };
    case 'subtype':
      return fieldAt(0);
    case 'tuple':
      return { kind: 'array', items: entries.map(({ template }) => template) };
    case 'structure':
      return { kind: 'object', entries };
    case 'union':
      return {
        kind: 'object',
        entries: [{ key: 'kind', template: { kind: 'literal', value: name } }, ...entries],
      };
  }
}

/** The outermost layer. `shapeOf` gives those inside it. */
export function plainLayer(type: Type, dialect: Dialect, shapeOf: (part: Type) => Shape): Shape {
  if (type.kind === 'list') {
    const form = dialect === 'json' ? 'array' : plainCollection(type);
    return { kind: 'list', type, form, item: shapeOf(type.item) };
  }
  if (type.kind !== 'variant') return { kind: 'leaf', type, form: plainForm(type, dialect) };
  const layouts = type.constructors.map((ctor) => ({
    template: plainTemplate(type, ctor),
    fields: ctor.fields.map((field) => shapeOf(field.type)),
  }));
  return { kind: 'variant', type, layouts };
}

const KNOWN = {
  bigint: new WeakMap<Type, Shape>(),
  number: new WeakMap<Type, Shape>(),
  json: new WeakMap<Type, Shape>(),
};

export function plainShape(type: Type, dialect: Dialect): Shape {
  const known = KNOWN[dialect];
  if (!known.has(type)) {
    // It is known before it is filled in, since it may hold itself.
    const shape = {} as Shape;
    known.set(type, shape);
    Object.assign(
      shape,
      plainLayer(type, dialect, (part) => plainShape(part, dialect)),
    );
  }
  return known.get(type)!;
}

export function plainCall({ input, result }: Signature, dialect: Dialect): CallShape {
  return { input: plainShape(input, dialect) as VariantShape, result: plainShape(result, dialect) };
}

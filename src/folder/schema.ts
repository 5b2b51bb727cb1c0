/** The JSON Schema of one function's cases. */
import { newAjv, validationFault } from '../system/schemas.js';
import type { ModelFunction } from '../values/model-function.js';
import {
  type Constructor,
  fieldsOf,
  isNullable,
  type LeafType,
  type Type,
  type Variant,
} from '../values/type.js';

function object(properties: readonly (readonly [string, object])[]): object {
  // ajv passes over a property of this name, and not over a pattern.
  const [odd] = properties.filter(([key]) => key === '__proto__');
  return {
    type: 'object',
    required: properties.map(([key]) => key),
    properties: Object.fromEntries(properties.filter((property) => property !== odd)),
    ...(odd && { patternProperties: { '^__proto__$': odd[1] } }),
    additionalProperties: false,
  };
}

function leaf(type: LeafType): object {
  switch (type.kind) {
    case 'string':
      return { type: 'string' };
    case 'char':
      return { type: 'string', minLength: 1, maxLength: 1 };
    case 'float':
      return { type: 'string', pattern: `^0x[0-9a-f]{${type.bits / 4}}$` };
    case 'integer':
      if (type.wide) {
        return { type: 'string', pattern: `^(0|${type.min === '0' ? '' : '-?'}[1-9][0-9]*)$` };
      }
      return {
        type: 'integer',
        minimum: Number(type.min),
        ...(type.max && { maximum: Number(type.max) }),
      };
  }
}

export function schemaOf({ name, signature }: ModelFunction): object {
  const names = new Map<Variant, string>();
  const members = ({ fields }: Constructor): [string, object][] =>
    fields.map(({ key, type }) => [key, of(type)]);
  const variant = (type: Variant): object => {
    const parts = type.constructors.flatMap(({ fields }) => fields.map((field) => field.type));
    switch (type.form) {
      case 'boolean':
        return { type: 'boolean' };
      case 'unit':
        return { type: 'null' };
      case 'option':
        return {
          anyOf: [
            { type: 'null' },
            isNullable(parts[0]!) ? object([['some', of(parts[0]!)]]) : of(parts[0]!),
          ],
        };
      case 'subtype':
        return of(fieldsOf(type)[0]!.type);
      case 'tuple':
        return {
          type: 'array',
          ...(parts.length > 0 && { items: parts.map(of) }),
          minItems: parts.length,
          maxItems: parts.length,
        };
      case 'enum':
        return type.constructors.length > 0
          ? { enum: type.constructors.map((ctor) => ctor.name) }
          : { not: {} };
      default:
        if (!names.has(type)) names.set(type, `type${names.size}`);
        return { $ref: `#/definitions/${names.get(type)}` };
    }
  };
  const of = (type: Type): object => {
    if (type.kind === 'variant') return variant(type);
    if (type.kind !== 'list') return leaf(type);
    return { type: 'array', items: of(type.item), minItems: type.length, maxItems: type.length };
  };

  const line = object([
    ['arguments', of(signature.input)],
    ['expected', of(signature.result)],
  ]);
  const definitions: Record<string, object> = {};
  for (const [{ name: title, form, constructors }, key] of names) {
    const tagged = (ctor: Constructor): object =>
      object([['kind', { const: ctor.name }], ...members(ctor)]);
    definitions[key] = {
      title,
      ...(form === 'union'
        ? { anyOf: constructors.map(tagged) }
        : object(members(constructors[0]!))),
    };
  }
  const description = `One case of ${name}, with Lean's answer.`;
  return { $schema: 'http://json-schema.org/draft-07/schema#', description, ...line, definitions };
}

/** Tells why a case does not fit. One too deep for ajv is left to our own reader, which is as strict. */
export function caseValidator(schema: object): (line: unknown) => string | undefined {
  const validate = newAjv({ strict: false, ownProperties: true }).compile(schema);
  return (line) => {
    try {
      return validationFault(validate, line);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  };
}

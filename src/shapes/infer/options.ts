import { ANY, isNullish, type PortType } from '../../typescript/types/port-type.js';
import { isNullable, type Variant } from '../../values/type.js';
import { plainTemplate } from '../plain.js';
import type { Template, VariantShape } from '../shape.js';
import { constructorsShape, tagType } from './constructors.js';
import { type Context, firstOf, Mismatch } from './context.js';
import { objectsIn } from './objects.js';

/** `null` wherever the port takes it. */
function nothingIn(
  type: Variant,
  port: PortType,
  context: Context,
): Template & { kind: 'literal' } {
  const values = port.filter(isNullish).map(({ value }) => value);
  if (values.length > 0) {
    const value = values.includes(null) ? null : undefined;
    return { kind: 'literal', value, ...(!context.isResult && { admits: [...new Set(values)] }) };
  }
  if (context.isLoose || (context.isResult && type.form === 'option')) {
    return { kind: 'literal', value: null };
  }
  throw Mismatch.of(type, port, 'it takes neither null nor undefined');
}

export function unitShape(type: Variant, port: PortType, context: Context): VariantShape {
  return {
    kind: 'variant',
    type,
    layouts: [{ template: nothingIn(type, port, context), fields: [] }],
  };
}

function nullableShape(type: Variant, port: PortType, context: Context): VariantShape {
  const some = type.constructors[1]!;
  const inner = some.fields[0]!.type;
  const none = nothingIn(type, port, context);
  let rest: PortType = port.filter((member) => !isNullish(member));
  if (isNullable(inner) && rest.length > 0 && rest[0]!.kind !== 'any') {
    rest = objectsIn(rest).flatMap((object) => tagType(object, 'some'));
    if (rest.length === 0) throw Mismatch.of(type, port, 'null could stand for two of its values');
  }
  const field = context.shapeOf(inner, rest.length === 0 && context.isResult ? ANY : rest);
  const isPassedOtherwise = !context.isResult && none.value === undefined;
  return {
    kind: 'variant',
    type,
    layouts: [
      { template: none, fields: [] },
      { template: plainTemplate(type, some), fields: [field] },
    ],
    readings: isPassedOtherwise ? ['none is undefined, or a property that is left out'] : [],
  };
}

export function optionShape(type: Variant, port: PortType, context: Context): VariantShape {
  const isTagged = (): VariantShape => constructorsShape(type, port, context);
  const others = port.some(isNullish) ? [] : [isTagged];
  return firstOf(context, () => nullableShape(type, port, context), ...others);
}

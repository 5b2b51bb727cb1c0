import { isExcept, type Type, typeKey, type Variant } from './type.js';
import { partsOf, type Typed, type Value } from './value.js';

/** What may stand around the state in a step's result. */
function isWrapper(type: Type): type is Variant {
  return (
    type.kind === 'variant' && (type.form === 'option' || type.form === 'tuple' || isExcept(type))
  );
}

export function holdsState(result: Type, state: Type): boolean {
  if (typeKey(result) === typeKey(state)) return true;
  return (
    isWrapper(result) &&
    result.constructors.some(
      ({ name, fields }) => name !== 'error' && fields.some(({ type }) => holdsState(type, state)),
    )
  );
}

/** The state in a step's result. There is none if the action was refused, and the old one stays. */
export function stateIn(result: Typed, state: Type): Value | undefined {
  if (typeKey(result.type) === typeKey(state)) return result.value;
  if (
    !isWrapper(result.type) ||
    result.type.constructors[Number(result.value[0])]!.name === 'error'
  ) {
    return undefined;
  }
  return partsOf(result)
    .map((part) => stateIn(part, state))
    .find((found) => found !== undefined);
}

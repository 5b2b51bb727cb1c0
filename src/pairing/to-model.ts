/** A function whose inputs are made on the port's side, and mapped to the model's by the config. */
import type { ToModelOutline } from '../port/implementation.js';
import type { InputOf } from '../shapes/infer/call.js';
import { PortInputs } from '../shapes/infer/from-port.js';
import { ANY, callsOf, isAny } from '../typescript/types/port-type.js';
import { type Signature, typesWithin } from '../values/type.js';

export const NEEDS_LEAN =
  "its `toModel` makes inputs on the port's side, and a folder holds only the model's";

/** The types that `toModel` declares come first, since they may be narrower than the port's. */
export function portSideInput(
  callee: string,
  { input }: Signature,
  toModel: ToModelOutline,
): InputOf {
  const hasFloats = [...typesWithin(input)].some(({ kind }) => kind === 'float');
  const declared = callsOf(toModel.type)[0]?.parameters.filter(({ isRest }) => !isRest) ?? [];
  return (call) => {
    const own = call.parameters.filter(({ isRest }) => !isRest);
    const length = Math.max(
      toModel.length,
      declared.length,
      own.findLastIndex(({ isOptional }) => !isOptional) + 1,
    );
    const parameters = Array.from({ length }, (_, place) => {
      const [ours, theirs] = [declared[place], own[place]];
      const {
        name = `_${place}`,
        type = ANY,
        isOptional = false,
      } = (ours && !isAny(ours.type) ? ours : theirs) ?? {};
      return { name, type, isOptional };
    });
    const reading = `the inputs of ${callee} are made from the port's types, and the config maps them to Lean's`;
    return { ...new PortInputs(hasFloats).of(parameters), readings: [reading] };
  };
}

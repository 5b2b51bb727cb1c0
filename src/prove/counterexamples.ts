/** Where `grind` gives up, it shows integers for which it could not close the goal. They may be a mistake's. */
import type { Case } from '../values/case.js';
import { stringify } from '../values/fold.js';
import { isInRange, type Type } from '../values/type.js';
import { type Position, positionsOf, replaced, type Value } from '../values/value.js';

const MAX_INPUTS = 300;
const MAX_POSITIONS = 40;

/** By the last word of each variable's name, which for a parameter or a field is the model's own. */
export function assignmentsIn(messages: readonly string[]): Map<string, string>[] {
  const line = /\[assign\] \(?↑?([\p{L}\p{N}_'.]+)[✝\p{No}]*\)? := (-?\d+)$/gmu;
  return messages
    .map(
      (text) =>
        new Map(
          Array.from(text.matchAll(line), ([, name, value]) => [
            name!.split('.').at(-1)!.replace(/_\d+$/, ''),
            value!,
          ]),
        ),
    )
    .filter(({ size }) => size > 0);
}

/** `spare` goes in the places that no name is for, such as the items of a list. */
function assigned(
  type: Type,
  input: Value,
  values: ReadonlyMap<string, string>,
  spare?: string,
): Value {
  const places = (whole: Value): Position[] => positionsOf(type, whole, MAX_POSITIONS);
  return places(input).reduce((whole, { type: own, field }, place) => {
    const text = values.get(field?.key ?? '') ?? spare;
    return own.kind === 'integer' && text && isInRange(own, BigInt(text))
      ? replaced(places(whole)[place]!, text)
      : whole;
  }, input);
}

/** The cases' own inputs with those integers put in, so that every constructor is met with them. */
export function inputsFrom(
  type: Type,
  cases: readonly Case[],
  assignments: readonly Map<string, string>[],
): Value[] {
  const inputs = new Map<string, Value>();
  for (const { input } of cases) {
    for (const values of assignments) {
      for (const spare of [undefined, ...values.values()]) {
        const made = assigned(type, input, values, spare);
        if (inputs.set(stringify(made), made).size >= MAX_INPUTS) return [...inputs.values()];
      }
    }
  }
  return [...inputs.values()];
}

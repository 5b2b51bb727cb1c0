import { stateIn } from '../machines/next-state.js';
import { difference } from '../shapes/difference.js';
import { fromData } from '../shapes/read.js';
import { type Integers, toData } from '../shapes/write.js';
import type { ListType, Signature } from '../values/type.js';
import type { Value } from '../values/value.js';
import { type Outcome, shapeFault } from './outcome.js';

export type Callable = (...all: unknown[]) => unknown;

/** Takes the actions in turn, with a reducer or with what a stateful implementation makes. */
export async function runTrace(
  implementation: Callable,
  signature: Signature,
  actions: readonly unknown[],
  integers: Integers,
): Promise<Outcome> {
  const { isStateful, takesStateFirst, initial } = signature.stored.machine!;
  const [type, stateType] = [(signature.result as ListType).item, signature.state!];
  const results: Value[] = [];
  let state = initial as Value;
  try {
    const dispatch = isStateful ? ((await implementation()) as Callable) : undefined;
    for (const action of actions) {
      const given = toData(stateType, state, integers);
      const args = takesStateFirst ? [given, action] : [action, given];
      const value = fromData(
        type,
        await (dispatch ? dispatch(action) : implementation(...args)),
        integers,
      );
      if (difference(stateType, state, fromData(stateType, given, integers))) {
        return { fault: 'changed the state that it was given', before: results };
      }
      results.push(value);
      state = stateIn({ type, value }, stateType) ?? state;
    }
    return { value: results };
  } catch (error) {
    return { ...shapeFault(error), before: results };
  }
}

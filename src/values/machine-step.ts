/** Between a machine's actions and the arguments of its step. */
import type { Case } from './case.js';
import { fieldsOf, type ListType, type Machine, type Signature, type Variant } from './type.js';
import type { Value } from './value.js';
import { stateIn } from './machine-state.js';

/** A machine is named `STEP from START`. */
export function stepNameOf({ name }: { readonly name: string }): string {
  return name.slice(0, name.lastIndexOf(' from '));
}

export function statePlace({ statePlace: place, takesStateFirst }: Machine): number {
  return place ?? (takesStateFirst ? 0 : 1);
}

/** Unless the step takes just one argument beside the state, an action is a tuple of them. */
export function isSpread(machine: Machine): boolean {
  return machine.statePlace !== undefined;
}

function actionInput(machine: Machine, action: Value): Value[] {
  return isSpread(machine) ? (action as Value[]) : ['0', action];
}

export function stepInput(machine: Machine, state: Value, action: Value): Value {
  return actionInput(machine, action).toSpliced(statePlace(machine) + 1, 0, state);
}

/** What the port is called with: one that keeps its own state gets only the action. */
export function portInput(machine: Machine, state: Value, action: Value): Value {
  return machine.isStateful ? actionInput(machine, action) : stepInput(machine, state, action);
}

/** The input at each step of a trace, as the port or, with `stepInput`, as Lean takes it. */
export function inputsAlong(
  { stored, state: type, result }: Signature,
  trace: Case,
  inputOf = portInput,
): Value[] {
  let state = stored.machine!.initial as Value;
  return (trace.input[1] as Value[]).map((action, index) => {
    const input = inputOf(stored.machine!, state, action);
    state =
      stateIn({ type: (result as ListType).item, value: trace.expected[index]! }, type!) ?? state;
    return input;
  });
}

/** The function that a stateful port makes: from an action to the step's result. */
export function dispatchSignature({ stored, input, result }: Signature): Signature {
  const { item: action } = fieldsOf(input)[0]!.type as ListType;
  const fields = [{ key: 'action', type: action }];
  const written = [{ type: stored.parameters[0]!.type }];
  const single: Variant = { ...input, constructors: [{ name: 'mk', lean: 'mk', fields, written }] };
  return {
    stored,
    input: isSpread(stored.machine!) ? (action as Variant) : single,
    result: (result as ListType).item,
  };
}

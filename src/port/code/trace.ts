import { stateIn } from '../../values/machine-state.js';
import { portInput, statePlace } from '../../values/machine-step.js';
import { fieldsOf } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import { call, type Callable, type Callee } from './call.js';
import { type Answer, faultOf, MUTATION, type Outcome } from '../outcome.js';

/** Takes the actions in turn, with a reducer or with what a stateful implementation makes. */
export async function runTrace(callee: Callee, actions: readonly Value[]): Promise<Answer> {
  const [machine, shape] = [callee.machine!, callee.shape.step!];
  let { implementation } = callee;
  try {
    if (machine.isStateful) implementation = await (implementation as Callable)();
  } catch (error) {
    return faultOf(error);
  }
  const step = { ...callee, implementation, shape };
  const steps: Outcome[] = [];
  let state = machine.initial as Value;
  for (const action of actions) {
    const outcome = await call(step, portInput(machine, state, action));
    const isChange = 'kind' in outcome && outcome.kind === MUTATION && !machine.isStateful;
    steps.push(
      isChange ? { ...outcome, fault: 'changed the state or action that it was given' } : outcome,
    );
    if ('fault' in outcome && !outcome.isRefusal) break;
    if ('fault' in outcome || machine.isStateful) continue;
    const stateType = fieldsOf(shape.input.type)[statePlace(machine)]!.type;
    state = stateIn({ type: shape.result.type, value: outcome.value }, stateType) ?? state;
  }
  return { steps };
}

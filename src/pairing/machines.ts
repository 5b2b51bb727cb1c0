/** Makes a state machine of a start and a step: a function from a list of actions to the result of each. */
import type { Definition } from '../oracle/definitions.js';
import type { LiveModel } from '../oracle/live-model.js';
import { InputError } from '../system/errors.js';
import { leanTypeText } from '../values/lean-text.js';
import { holdsState } from '../values/machine-state.js';
import type { ModelFunction } from '../values/model-function.js';
import { fieldsOf, link, type StoredType, type StoredVariant, typeKey } from '../values/type.js';
import { findNamed } from './names.js';

/** What `--machine` names. */
export interface MachineChoice {
  readonly start: Definition;
  readonly step: Definition;
  /** The export that makes a stateful implementation. Without one, `step` is a pure reducer. */
  readonly factory?: string;
}

function chooseMachine(definitions: readonly Definition[], text: string): MachineChoice {
  const [, start, step, factory] = /^([^,]+),([^,=]+)(?:=(.+))?$/.exec(text) ?? [];
  if (!start) {
    throw new InputError(
      'usage',
      `write --machine as START,STEP or START,STEP=export, not ${text}`,
    );
  }
  return {
    start: findNamed(definitions, start.trim()),
    step: findNamed(definitions, step!.trim()),
    factory,
  };
}

/** The machines that `--machine` names, and the definitions that are still to be paired. */
export function machinesOf(
  model: LiveModel,
  texts: readonly string[] = [],
): { machines: MachineChoice[]; definitions: Definition[] } {
  const machines = texts.map((text) => chooseMachine(model.definitions, text));
  // An implementation that keeps its own state has no step function to call.
  const isHidden = (one: Definition): boolean =>
    machines.some(({ start, step, factory }) => factory && (one === start || one === step));
  return { machines, definitions: model.definitions.filter((one) => !isHidden(one)) };
}

/** `exported` is the reducer, or what makes a stateful implementation. */
export async function machineFunction(
  model: LiveModel,
  choice: MachineChoice,
  exported: string,
): Promise<ModelFunction> {
  const [start, step] = [await model.functionOf(choice.start), await model.functionOf(choice.step)];
  const refuse = (reason: string): InputError =>
    new InputError(
      'type',
      `${choice.start.name} and ${choice.step.name} are no machine: ${reason}`,
    );
  if ('refused' in start) throw refuse(start.refused);
  if ('refused' in step) throw refuse(step.refused);
  const [initial] =
    fieldsOf(start.signature.input).length === 0
      ? await model.evaluatorFor(start).cases([['0']])
      : [];
  if (!initial) throw refuse('the start has to be a value, with no parameters');
  const { stored, input, result } = step.signature;
  const fields = fieldsOf(input);
  const place = fields.findIndex(({ type }) => typeKey(type) === typeKey(start.signature.result));
  if (place < 0 || !holdsState(result, fields[place]!.type)) {
    throw refuse(
      'the step has to take the state, and give the state, alone or in an Option, Except or tuple',
    );
  }
  const data = stored.parameters.filter(({ type }) => type);
  const others = data.toSpliced(place, 1);
  const variants = Object.values(stored.variants);
  const isSingle = others.length === 1;
  const tuple: StoredVariant = {
    name:
      others.length > 0
        ? fields
            .toSpliced(place, 1)
            .map(({ type }) => leanTypeText(type))
            .join(' × ')
        : 'Unit',
    form: 'tuple',
    constructors: [{ name: 'mk', lean: 'mk', fields: others }],
  };
  const action: StoredType = isSingle
    ? others[0]!.type!
    : { kind: 'variant', index: variants.length };
  const signature = link({
    machine: {
      start: start.signature.stored.lean,
      step: stored.lean,
      state: data[place]!.type!,
      initial: initial.expected,
      takesStateFirst: place === 0,
      ...(!isSingle && { statePlace: place }),
      isStateful: choice.factory !== undefined,
    },
    ...stored,
    variants: isSingle ? variants : [...variants, tuple],
    call: [0],
    parameters: [
      {
        name: 'actions',
        lean: 'actions',
        type: { kind: 'list', form: 'list', item: action },
      },
    ],
    result: { kind: 'list', form: 'list', item: stored.result },
  });
  return { ...step, name: `${step.name} from ${start.name}`, export: exported, signature };
}

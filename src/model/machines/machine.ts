import { InputError } from '../../system/errors.js';
import type { Case, Mirror } from '../mirror.js';
import type { Definition } from '../oracle/definitions.js';
import type { LiveModel } from '../oracle/live-model.js';
import { findNamed } from '../pairing.js';
import { stringify } from '../values/fold.js';
import { fieldsOf, link, type Type, typeKey } from '../values/type.js';
import type { Value } from '../values/value.js';
import { holdsState, stateIn } from './next-state.js';

/** What `--machine` names. */
export interface MachineChoice {
  readonly start: Definition;
  readonly step: Definition;
  /** The export that makes a stateful implementation. Without one, `step` is a pure reducer. */
  readonly factory?: string;
}

export function chooseMachine(definitions: readonly Definition[], text: string): MachineChoice {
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

export interface Transition {
  readonly result: Value;
  readonly state: Value;
}

/** A start state and a step function, as the live Lean runs them. */
export class Machine {
  private readonly known = new Map<string, Transition | undefined>();

  private constructor(
    private readonly model: LiveModel,
    readonly step: Mirror,
    /** It takes a list of actions, and gives the result of each. */
    readonly mirror: Mirror,
    readonly action: Type,
  ) {}

  static async open(model: LiveModel, choice: MachineChoice, exported: string): Promise<Machine> {
    const [start, step] = [await model.mirrorOf(choice.start), await model.mirrorOf(choice.step)];
    const refuse = (reason: string): InputError =>
      new InputError(
        'type',
        `${choice.start.name} and ${choice.step.name} are no machine: ${reason}`,
      );
    if ('refused' in start) throw refuse(start.refused);
    if ('refused' in step) throw refuse(step.refused);
    const [initial] =
      fieldsOf(start.signature.input).length === 0 ? await model.answer(start, [['0']]) : [];
    if (!initial) throw refuse('the start has to be a value, with no parameters');
    const { stored, input, result } = step.signature;
    const fields = fieldsOf(input);
    const place = fields.findIndex(({ type }) => typeKey(type) === typeKey(start.signature.result));
    if (fields.length !== 2 || place < 0 || !holdsState(result, fields[place]!.type)) {
      throw refuse(
        'the step has to take the state and one action, and give the state, alone or in an Option, Except or tuple',
      );
    }
    const types = stored.parameters.flatMap(({ type }) => type ?? []);
    const signature = link({
      machine: {
        start: start.signature.stored.lean,
        step: stored.lean,
        state: types[place]!,
        initial: initial.expected,
        takesStateFirst: place === 0,
        isStateful: choice.factory !== undefined,
      },
      ...stored,
      call: [0],
      parameters: [
        {
          name: 'actions',
          lean: 'actions',
          type: { kind: 'list', form: 'list', item: types[1 - place]! },
        },
      ],
      result: { kind: 'list', form: 'list', item: stored.result },
    });
    const mirror = {
      ...step,
      name: `${step.name} from ${start.name}`,
      export: exported,
      signature,
    };
    return new Machine(model, step, mirror, fields[1 - place]!.type);
  }

  get initial(): Value {
    return this.mirror.signature.stored.machine!.initial as Value;
  }

  /** For each pair of a state and an action, unless Lean rejects it or has no answer. */
  async transitions(
    moves: readonly (readonly [Value, Value])[],
  ): Promise<(Transition | undefined)[]> {
    const { state: stateType, stored } = this.mirror.signature;
    const isFirst = stored.machine!.takesStateFirst;
    const inputs = moves.map(([state, action]) =>
      isFirst ? ['0', state, action] : ['0', action, state],
    );
    const keys = inputs.map(stringify);
    const fresh = new Map(
      inputs.flatMap((input, index) =>
        this.known.has(keys[index]!) ? [] : [[keys[index]!, input] as const],
      ),
    );
    for (const key of fresh.keys()) this.known.set(key, undefined);
    for (const { input, expected: result } of await this.model.answer(this.step, [
      ...fresh.values(),
    ])) {
      const state =
        stateIn({ type: this.step.signature.result, value: result }, stateType!) ??
        input[isFirst ? 1 : 2]!;
      this.known.set(stringify(input), { result, state });
    }
    return keys.map((key) => this.known.get(key));
  }

  /** The cases that Lean makes of these traces, all of them a step at a time. */
  async answer(inputs: readonly Value[]): Promise<Case[]> {
    let runs = inputs.map((input) => ({ input, state: this.initial, expected: [] as Value[] }));
    for (
      let open;
      (open = runs.filter(({ input, expected }) => expected.length < input[1]!.length)).length > 0;
    ) {
      const next = await this.transitions(
        open.map(({ input, state, expected }) => [state, input[1]![expected.length]!]),
      );
      const lost = new Set(open.filter((_, index) => !next[index]));
      open.forEach((run, index) => {
        run.state = next[index]?.state ?? run.state;
        run.expected.push(next[index]?.result ?? []);
      });
      runs = runs.filter((run) => !lost.has(run));
    }
    return runs.map(({ input, expected }) => ({ input, expected }));
  }
}

import { InputError } from '../../system/errors.js';
import { joinedMarks } from '../../evidence/branches/model-count.js';
import type { Case, ModelFunction } from '../../values/model-function.js';
import type { Definition } from '../../oracle/definitions.js';
import type { LiveModel } from '../../oracle/live-model.js';
import { type ModelSide, modelSide } from '../model-side.js';
import { findNamed } from '../../pairing/names.js';
import type { Domain } from '../../port/domain.js';
import { obstacleTo } from '../../shapes/limits.js';
import { stringify } from '../../values/fold.js';
import { leanTypeText } from '../../values/lean-text.js';
import {
  fieldsOf,
  link,
  type ListType,
  type StoredType,
  type StoredVariant,
  type Type,
  typeKey,
} from '../../values/type.js';
import type { Value } from '../../values/value.js';
import { holdsState, stateIn } from '../../values/machine-state.js';
import { portInput, stepInput } from '../../values/machine-step.js';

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

type Move = readonly [state: Value, action: Value];

export interface Transition {
  readonly result: Value;
  readonly state: Value;
  readonly marks?: string;
}

/** A start state and a step function, as the live Lean runs them. */
export class Machine {
  /** Steps outside it are not taken. */
  domain: Domain | undefined;
  turnedAway = 0;
  private readonly known = new Map<string, Transition | undefined>();

  private constructor(
    readonly stepSide: ModelSide,
    readonly step: ModelFunction,
    /** It takes a list of actions, and gives the result of each. */
    readonly modelFunction: ModelFunction,
    readonly action: Type,
  ) {}

  static async open(model: LiveModel, choice: MachineChoice, exported: string): Promise<Machine> {
    const [start, step] = [
      await model.functionOf(choice.start),
      await model.functionOf(choice.step),
    ];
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
    const modelFunction = {
      ...step,
      name: `${step.name} from ${start.name}`,
      export: exported,
      signature,
    };
    return new Machine(
      modelSide(model.evaluatorFor(step)),
      step,
      modelFunction,
      (fieldsOf(signature.input)[0]!.type as ListType).item,
    );
  }

  get initial(): Value {
    return this.modelFunction.signature.stored.machine!.initial as Value;
  }

  /** For each pair of a state and an action, unless Lean rejects it or has no answer. */
  async transitions(moves: readonly Move[]): Promise<(Transition | undefined)[]> {
    const { state: stateType, stored } = this.modelFunction.signature;
    const machine = stored.machine!;
    const keys = moves.map(stringify);
    const fresh = [...new Map(keys.map((key, index) => [key, moves[index]!]))].filter(
      ([key]) => !this.known.has(key),
    );
    for (const [key] of fresh) this.known.set(key, undefined);
    const admitted = await this.admitted(fresh.map(([, move]) => move));
    const inputs = admitted.map((move) => stepInput(machine, ...move));
    for (const [index, verdict] of (await this.stepSide.ask(inputs)).entries()) {
      if (verdict.kind !== 'value') continue;
      const [move, { value: result, marks }] = [admitted[index]!, verdict];
      const state = stateIn({ type: this.step.signature.result, value: result }, stateType!);
      this.known.set(stringify(move), { result, state: state ?? move[0], marks });
    }
    return keys.map((key) => this.known.get(key));
  }

  private async admitted(moves: readonly Move[]): Promise<readonly Move[]> {
    if (!this.domain) return moves;
    const { step } = this.domain.paired.shape;
    const inputOf = (move: Move): Value =>
      portInput(this.modelFunction.signature.stored.machine!, ...move);
    const held = moves.filter((move) => !obstacleTo(step!.input, inputOf(move)));
    const verdicts = await this.domain.admits(held.map(inputOf));
    this.turnedAway += verdicts.filter((isIn) => !isIn).length;
    return held.filter((_, index) => verdicts[index]);
  }

  /** The cases that Lean makes of these traces, all of them a step at a time. */
  async answer(inputs: readonly Value[]): Promise<Case[]> {
    let runs = inputs.map((input) => ({
      input,
      state: this.initial,
      expected: [] as Value[],
      marks: undefined as string | undefined,
    }));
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
        run.marks = joinedMarks(run.marks, next[index]?.marks);
        run.expected.push(next[index]?.result ?? []);
      });
      runs = runs.filter((run) => !lost.has(run));
    }
    return runs.map(({ input, expected, marks }) => ({ input, expected, marks }));
  }
}

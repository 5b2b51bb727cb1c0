import type { LiveModel } from '../../oracle/live-model.js';
import type { Domain } from '../../port/domain.js';
import { obstacleTo } from '../../shapes/limits.js';
import { type Case, joinedMarks } from '../../values/case.js';
import { stringify } from '../../values/fold.js';
import { stateIn } from '../../values/machine-state.js';
import { portInput, stepInput, stepNameOf } from '../../values/machine-step.js';
import type { ModelFunction } from '../../values/model-function.js';
import { fieldsOf, type ListType, type Type } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import { type ModelSide, modelSide } from '../model-side.js';

type Move = readonly [state: Value, action: Value];

export interface Transition {
  readonly result: Value;
  readonly state: Value;
  readonly marks?: string;
}

/** A start state and a step function, as the live Lean runs them. */
export class Machine {
  turnedAway = 0;
  private readonly known = new Map<string, Transition | undefined>();

  private constructor(
    readonly stepSide: ModelSide,
    readonly step: ModelFunction,
    /** It takes a list of actions, and gives the result of each. */
    readonly modelFunction: ModelFunction,
    /** Steps outside it are not taken. */
    private readonly domain?: Domain,
  ) {}

  static async open(model: LiveModel, machine: ModelFunction, domain?: Domain): Promise<Machine> {
    const definition = model.definitions.find(({ name }) => name === stepNameOf(machine))!;
    const step = (await model.functionOf(definition)) as ModelFunction;
    return new Machine(modelSide(model.evaluatorFor(step)), step, machine, domain);
  }

  get action(): Type {
    return (fieldsOf(this.modelFunction.signature.input)[0]!.type as ListType).item;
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

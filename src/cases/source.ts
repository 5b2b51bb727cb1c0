/** What a live model is asked for, whether to check it or to export it. */
import type { ProbedPort } from '../port/probed-port.js';
import { generateCases } from './inputs/generate.js';
import type { InputContext } from './inputs/generators/sources.js';
import { explore } from './machines/explore.js';
import { chooseMachine, Machine, type MachineChoice } from './machines/machine.js';
import { traceSide } from './machines/trace-side.js';
import {
  type Case,
  type CaseSet,
  type ModelFunction,
  withSkipped,
} from '../values/model-function.js';
import type { Definition } from '../oracle/definitions.js';
import { examplesOf } from './from-model/examples.js';
import type { LiveModel } from '../oracle/live-model.js';
import { type ModelSide, modelSide } from './model-side.js';
import type { Domain } from '../port/domain.js';
import { integersFor } from '../shapes/limits.js';
import { plainShape } from '../shapes/plain.js';
import type { Value } from '../values/value.js';

/** What a port adds to the choice of inputs. An export is steered by it, but not narrowed to it. */
export interface Steering {
  readonly domain: Domain;
  readonly narrows: boolean;
  /** No tolerance will be allowed. An export cannot know that. */
  readonly isExact?: boolean;
  /** An engine has none. */
  readonly probed?: ProbedPort;
}

/** What can be had of Lean alone, and what a search from there needs. */
export interface InitialCases {
  readonly start: CaseSet;
  readonly side: ModelSide;
  readonly context: InputContext;
}

/** A function or a machine. */
export interface Subject {
  readonly modelFunction: ModelFunction;
  readonly initialCases: (steering?: Steering) => Promise<InitialCases>;
  /** The cases that Lean makes of these inputs. With `insists`, it is asked even the costly. */
  readonly answer: (inputs: readonly Value[], insists?: boolean) => Promise<Case[]>;
}

export function functionSubject(model: LiveModel, modelFunction: ModelFunction): Subject {
  const [{ signature }, name, { cases, fuel }] = [
    modelFunction,
    model.leanNameOf(modelFunction),
    model.settings,
  ];
  const initialCases = async (steering?: Steering): Promise<InitialCases> => {
    const domain = steering?.narrows ? steering.domain : undefined;
    const shape = domain?.paired.shape.input;
    const plain = await model.inputContextFor(name, signature, shape && integersFor(shape));
    const { examples, lostExamples } = await examplesOf(model.oracle, name, signature, fuel);
    const users = [
      await model.inputs?.examplesOf(
        modelFunction,
        steering?.domain.paired.shape,
        plain.seed,
        cases,
      ),
      await steering?.domain.examples(plain.seed, cases),
    ];
    const drawn = users.flatMap((one) => one?.drawn ?? []);
    const given = users.flatMap((one) => one?.given ?? []);
    const context = { ...plain, shape: shape ?? plain.shape, examples, drawn };
    const side = modelSide(model.evaluatorFor(modelFunction), domain);
    const found = await generateCases(signature.input, side, context, given, cases);
    const lost = lostExamples.map(
      (why) => [`an example in the model was not run: ${why}`, 1] as const,
    );
    return { start: { ...found, coverage: withSkipped(found.coverage, lost) }, side, context };
  };
  // Its own, so that its answers are the same whether the cases were generated or came from the cache.
  const evaluator = model.evaluatorFor(modelFunction);
  return {
    modelFunction,
    initialCases,
    answer: (inputs, insists) => evaluator.cases(inputs, insists),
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
export async function machineSubject(
  model: LiveModel,
  choice: MachineChoice,
  exported: string,
): Promise<Subject> {
  const machine = await Machine.open(model, choice, exported);
  const { step, modelFunction } = machine;
  return {
    modelFunction,
    initialCases: async (steering) => {
      machine.domain = steering?.narrows ? steering.domain : undefined;
      const own = machine.domain?.paired.shape.input;
      const name = model.leanNameOf(step);
      const context = await model.inputContextFor(name, step.signature, own && integersFor(own));
      const start = await explore(machine, context, model.settings.cases);
      const shape = own ?? plainShape(modelFunction.signature.input, context.dialect);
      return { start, side: traceSide(machine), context: { ...context, shape } };
    },
    answer: (inputs) => machine.answer(inputs),
  };
}

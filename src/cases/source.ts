/** Where the cases of one function or machine come from, whether it is checked or exported. */
import type { LiveModel } from '../oracle/live-model.js';
import type { Domain, Refusals } from '../port/domain.js';
import type { ProbedPort } from '../port/probed-port.js';
import { integersFor } from '../shapes/limits.js';
import { plainShape } from '../shapes/plain.js';
import { type Case, type CaseSet, withSkipped } from '../values/case.js';
import type { ModelFunction, Precondition } from '../values/model-function.js';
import type { Value } from '../values/value.js';
import { examplesOf } from './from-model/examples.js';
import { inputContextFor } from './from-model/input-context.js';
import { wordsOf } from './from-model/words.js';
import { generateCases } from './inputs/generate.js';
import type { InputContext } from './inputs/generators/sources.js';
import { explore } from './machines/explore.js';
import { Machine } from './machines/machine.js';
import { traceSide } from './machines/trace-side.js';
import { type ModelSide, modelSide, withoutRefused } from './model-side.js';
import type { UserInputs } from './user-inputs.js';

/** What a port adds to the choice of inputs. */
export interface Steering {
  readonly domain: Domain;
  /** Only inputs in the domain are tried. An export is not narrowed, since other ports may use it. */
  readonly narrows: boolean;
  /** No tolerance will be allowed. An export cannot know that. */
  readonly isExact?: boolean;
  /** An engine has none. */
  readonly probed?: ProbedPort;
}

/** The cases that come before any search, and what a search from them needs. */
export interface InitialCases {
  readonly start: CaseSet;
  readonly side: ModelSide;
  readonly context: InputContext;
}

/** The cases that Lean makes of these inputs. With `insists`, it is asked even the costly. */
export type Answerer = (inputs: readonly Value[], insists?: boolean) => Promise<Case[]>;

export interface CaseSource {
  readonly modelFunction: ModelFunction;
  /** An export has it even where no port steers. */
  readonly precondition?: Precondition;
  readonly steering?: Steering;
  /** The module that `--inputs` names. */
  readonly inputs?: UserInputs;
  readonly initialCases: () => Promise<InitialCases>;
  readonly answer: Answerer;
}

type Request = Pick<CaseSource, 'modelFunction' | 'precondition' | 'steering' | 'inputs'>;

async function generated(
  model: LiveModel,
  { modelFunction, precondition, steering, inputs }: Request,
  domain?: Domain,
): Promise<InitialCases> {
  const [{ signature }, { cases, fuel }] = [modelFunction, model.settings];
  const name = model.leanNameOf(modelFunction);
  const shape = domain?.paired.shape.input;
  const plain = await inputContextFor(model, name, signature, shape && integersFor(shape));
  const { examples, lostExamples } = await examplesOf(model.oracle, name, signature, fuel);
  const users = [
    await inputs?.examplesOf(modelFunction, steering?.domain.paired.shape, plain.seed, cases),
    await steering?.domain.examples(plain.seed, cases),
  ];
  const drawn = users.flatMap((one) => one?.drawn ?? []);
  const given = users.flatMap((one) => one?.given ?? []);
  const { literals } = precondition
    ? await wordsOf(model.oracle, name, model.leanNameOf(precondition.predicate))
    : plain;
  const context = { ...plain, literals, shape: shape ?? plain.shape, examples, drawn };
  const side = modelSide(model.evaluatorFor(modelFunction), domain ?? precondition);
  const generate = (refusals?: Refusals): Promise<CaseSet> =>
    generateCases(
      signature.input,
      refusals ? withoutRefused(side, refusals) : side,
      context,
      given,
      cases,
    );
  const found = await (domain ? domain.withRefusals(generate) : generate());
  const lost = lostExamples.map(
    (why) => [`an example in the model was not run: ${why}`, 1] as const,
  );
  return { start: { ...found, coverage: withSkipped(found.coverage, lost) }, side, context };
}

async function explored(
  model: LiveModel,
  machine: Machine,
  domain?: Domain,
): Promise<InitialCases> {
  const { step, modelFunction } = machine;
  const own = domain?.paired.shape.input;
  const name = model.leanNameOf(step);
  const context = await inputContextFor(model, name, step.signature, own && integersFor(own));
  const start = await explore(machine, context, model.settings.cases);
  const shape = own ?? plainShape(modelFunction.signature.input, context.dialect);
  return { start, side: traceSide(machine), context: { ...context, shape } };
}

export async function caseSourceOf(model: LiveModel, request: Request): Promise<CaseSource> {
  const { modelFunction, steering } = request;
  const domain = steering?.narrows ? steering.domain : undefined;
  if (modelFunction.signature.state) {
    const machine = await Machine.open(model, modelFunction, domain);
    const initialCases = (): Promise<InitialCases> => explored(model, machine, domain);
    return { ...request, initialCases, answer: (inputs) => machine.answer(inputs) };
  }
  // Its own, so that its answers are the same whether the cases were generated or came from the cache.
  const evaluator = model.evaluatorFor(modelFunction);
  return {
    ...request,
    initialCases: () => generated(model, request, domain),
    answer: (inputs, insists) => evaluator.cases(inputs, insists),
  };
}

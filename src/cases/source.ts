/** Where the cases of one function or machine come from, whether it is checked or exported. */
import { type Choices, choicesTakenBy } from '../oracle/choices.js';
import { casesFrom, type FunctionEvaluator } from '../oracle/evaluator.js';
import type { LiveModel } from '../oracle/live-model.js';
import type { Domain, Refusals } from '../port/domain.js';
import type { ProbedPort } from '../port/probed-port.js';
import { integersFor } from '../shapes/limits.js';
import { plainShape } from '../shapes/plain.js';
import { sourceText } from '../shapes/source.js';
import { InputError } from '../system/errors.js';
import { type Case, type CaseSet, withSkipped } from '../values/case.js';
import type { ModelFunction, Precondition } from '../values/model-function.js';
import type { Value } from '../values/value.js';
import { examplesOf } from './from-model/examples.js';
import { inputContextFor } from './from-model/input-context.js';
import { wordsOf } from './from-model/words.js';
import { generateCases } from './inputs/generate.js';
import type { InputContext } from './inputs/generators/sources.js';
import { typical } from './inputs/generators/sweep.js';
import { explore } from './machines/explore.js';
import { Machine } from './machines/machine.js';
import { traceSide } from './machines/trace-side.js';
import { type ModelSide, modelSide, throughToModel, withoutRefused } from './model-side.js';
import { withPortWords } from './search/port-words.js';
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

/** The author's choices, each with the places of up to `wanted` cases that take it. */
export type ChoiceFinder = (cases: readonly Case[], wanted: number) => Promise<Choices>;

export interface CaseSource {
  readonly modelFunction: ModelFunction;
  /** An export has it even where no port steers. */
  readonly precondition?: Precondition;
  readonly steering?: Steering;
  /** The module that `--inputs` names. */
  readonly inputs?: UserInputs;
  /** The inputs of the user's own tests. */
  readonly recorded?: readonly Value[];
  readonly initialCases: () => Promise<InitialCases>;
  readonly answer: Answerer;
  /** A machine has none, since its step has them. */
  readonly choices?: ChoiceFinder;
}

type Request = Pick<
  CaseSource,
  'modelFunction' | 'precondition' | 'steering' | 'inputs' | 'recorded'
>;

/** The function as the model has it, whichever side its inputs are made on. */
function onModelSide({ modelFunction, steering }: Request): ModelFunction {
  return {
    ...modelFunction,
    signature: steering?.domain.paired.modelSignature ?? modelFunction.signature,
  };
}

function evaluatorOf(model: LiveModel, request: Request): FunctionEvaluator {
  const [evaluator, domain] = [model.evaluatorFor(onModelSide(request)), request.steering?.domain];
  return domain?.paired.modelSignature ? throughToModel(evaluator, domain) : evaluator;
}

/** @throws InputError if no input got through `toModel`, which is then likely to be at fault. */
async function refuseIdleToModel(domain: Domain, examples: readonly Value[]): Promise<void> {
  const { name, signature, shape } = domain.paired;
  const input = examples[0] ?? typical(signature.input);
  const [mapped] = await domain.modelInputs([input]);
  if (!('fault' in mapped!)) return;
  const message = `the config's toModel gave ${name} no arguments for any input; at ${sourceText(shape.input, input)}, ${mapped.fault}`;
  throw new InputError('usage', message, undefined, 'mend it, or add `examples` that it takes');
}

async function generated(
  model: LiveModel,
  request: Request,
  domain?: Domain,
): Promise<InitialCases> {
  const { modelFunction, precondition, steering, inputs, recorded = [] } = request;
  const isPortSide = !!domain?.paired.modelSignature;
  const [{ signature }, { cases, fuel }] = [modelFunction, model.settings];
  const name = model.leanNameOf(modelFunction);
  const shape = domain?.paired.shape.input;
  const plain = await inputContextFor(model, name, signature, shape && integersFor(shape));
  const { examples = [], lostExamples = [] } = isPortSide
    ? {}
    : await examplesOf(model.oracle, name, signature, fuel);
  const users = [
    await inputs?.examplesOf(modelFunction, steering?.domain.paired.shape, plain.seed, cases),
    await steering?.domain.examples(plain.seed, cases),
  ];
  const spoken = isPortSide
    ? await withPortWords(signature.input, plain, steering?.probed, cases)
    : [];
  const drawn = users.flatMap((one) => one?.drawn ?? []);
  const given = users.flatMap((one) => one?.given ?? []);
  const { literals } = precondition
    ? await wordsOf(model.oracle, name, model.leanNameOf(precondition.predicate))
    : plain;
  const context = { ...plain, literals, shape: shape ?? plain.shape, examples, recorded, drawn };
  const side = modelSide(evaluatorOf(model, request), domain ?? precondition);
  const generate = (refusals?: Refusals): Promise<CaseSet> =>
    generateCases(
      signature.input,
      refusals ? withoutRefused(side, refusals) : side,
      context,
      [...given, ...spoken],
      cases,
    );
  const found = await (domain ? domain.withRefusals(generate) : generate());
  if (isPortSide && found.cases.length === 0 && !domain.hasCondition) {
    await refuseIdleToModel(domain, given);
  }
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
  const evaluator = evaluatorOf(model, request);
  return {
    ...request,
    initialCases: () => generated(model, request, domain),
    answer: (inputs, insists) => casesFrom(evaluator, inputs, insists),
    choices: async (cases, wanted) => {
      const inputs = cases.map(({ input }) => input);
      const mapped = (await domain?.modelInputs(inputs))?.flatMap((one) =>
        'value' in one ? [one.value] : [],
      );
      return choicesTakenBy(model, onModelSide(request), mapped ?? inputs, wanted);
    },
  };
}

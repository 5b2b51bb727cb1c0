/** What a live model is asked for, whether to check it or to export it. */
import type { ProbedPort } from './branches/probed-port.js';
import { gatherCases } from './inputs/cases.js';
import type { Material } from './inputs/sources.js';
import { explore } from './machines/explore.js';
import { chooseMachine, Machine, type MachineChoice } from './machines/machine.js';
import { traceSide } from './machines/trace-side.js';
import { type Case, type CaseSet, type Mirror, withSkipped } from './mirror.js';
import type { Definition } from './oracle/definitions.js';
import { examplesOf } from './oracle/examples.js';
import type { LiveModel } from './oracle/live-model.js';
import type { ModelSide } from './oracle/model-side.js';
import type { Domain } from './port/domain.js';
import { searchCases } from './search/search.js';
import { integersFor } from './shapes/limits.js';
import { plainShape } from './shapes/plain.js';
import { type Theorem, withCalls } from './theorems/theorem.js';
import type { Value } from './values/value.js';

/** What a port adds to the choice of inputs. An export is steered by it, but not narrowed to it. */
export interface Guide {
  readonly domain: Domain;
  readonly narrows: boolean;
  /** An engine has none. */
  readonly probed?: ProbedPort;
}

/** A function or a machine. */
export interface Subject {
  readonly mirror: Mirror;
  readonly cases: (theorems: readonly Theorem[], guide?: Guide) => Promise<CaseSet>;
  /** The cases that Lean makes of these inputs. With `insists`, it is asked even the costly. */
  readonly answer: (inputs: readonly Value[], insists?: boolean) => Promise<Case[]>;
}

/** The cases, with those that a search from them finds. */
function searched(
  { settings }: LiveModel,
  { signature }: Mirror,
  start: CaseSet,
  model: ModelSide,
  material: Material,
  guide?: Guide,
): Promise<CaseSet> {
  const port = guide?.probed?.sideOf(guide.domain.ported);
  return searchCases({ signature, settings, model, port, material }, start);
}

async function functionCases(model: LiveModel, mirror: Mirror, guide?: Guide): Promise<CaseSet> {
  const [{ signature }, name, { cases, fuel }] = [mirror, model.leanNameOf(mirror), model.settings];
  const domain = guide?.narrows ? guide.domain : undefined;
  const shape = domain?.ported.shape.input;
  const plain = await model.materialFor(name, signature, shape && integersFor(shape));
  const { examples, lostExamples } = await examplesOf(model.oracle, name, signature, fuel);
  const users = [
    await model.inputs?.examplesOf(mirror, guide?.domain.ported.shape, plain.seed, cases),
    await guide?.domain.examples(plain.seed, cases),
  ];
  const drawn = users.flatMap((one) => one?.drawn ?? []);
  const given = users.flatMap((one) => one?.given ?? []);
  const material = { ...plain, shape: shape ?? plain.shape, examples, drawn };
  const side = model.sideOf(mirror, domain);
  const start = await gatherCases(signature.input, side, material, given, cases);
  const found = await searched(model, mirror, start, side, material, guide);
  const lost = lostExamples.map(
    (why) => [`an example in the model was not run: ${why}`, 1] as const,
  );
  return { ...found, coverage: withSkipped(found.coverage, lost) };
}

export function functionSubject(model: LiveModel, mirror: Mirror): Subject {
  return {
    mirror,
    cases: async (theorems, guide) => {
      const { cases, coverage } = await functionCases(model, mirror, guide);
      return { cases: withCalls(mirror, cases, theorems), coverage };
    },
    answer: (inputs, insists) => model.answer(mirror, inputs, insists),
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
  const { step, mirror } = machine;
  return {
    mirror,
    cases: async (_, guide) => {
      machine.domain = guide?.narrows ? guide.domain : undefined;
      const own = machine.domain?.ported.shape.input;
      const name = model.leanNameOf(step);
      const material = await model.materialFor(name, step.signature, own && integersFor(own));
      const start = await explore(machine, material, model.settings.cases);
      const shape = own ?? plainShape(mirror.signature.input, material.dialect);
      return searched(model, mirror, start, traceSide(machine), { ...material, shape }, guide);
    },
    answer: (inputs) => machine.answer(inputs),
  };
}

/** Each subject in turn, with a word on how far Lean has got. */
export function* withProgress<T>(model: LiveModel, subjects: readonly T[]): Generator<T, void> {
  for (const [index, subject] of subjects.entries()) {
    model.oracle.toolchain.onProgress(
      `Lean is answering function ${index + 1} of ${subjects.length}`,
    );
    yield subject;
  }
}

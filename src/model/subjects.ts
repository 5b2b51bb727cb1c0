/** What a live model is asked for, whether to check it or to export it. */
import { inGroups } from '../system/grouping.js';
import { aheadOf } from '../system/turns.js';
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
import { type ModelSide, modelSide } from './oracle/model-side.js';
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
  /** No tolerance will be allowed. An export cannot know that. */
  readonly isExact?: boolean;
  /** An engine has none. */
  readonly probed?: ProbedPort;
}

/** What can be had of Lean alone, and what a search from there needs. */
interface Gathered {
  readonly start: CaseSet;
  readonly side: ModelSide;
  readonly material: Material;
}

/** A function or a machine. */
export interface Subject {
  readonly mirror: Mirror;
  readonly gather: (guide?: Guide) => Promise<Gathered>;
  /** The cases that Lean makes of these inputs. With `insists`, it is asked even the costly. */
  readonly answer: (inputs: readonly Value[], insists?: boolean) => Promise<Case[]>;
}

/** Functions are taken in groups of about so many cases, which are in memory together. */
const CASES_AT_ONCE = 20_000;

export function functionSubject(model: LiveModel, mirror: Mirror): Subject {
  const [{ signature }, name, { cases, fuel }] = [mirror, model.leanNameOf(mirror), model.settings];
  const asker = model.askerFor(mirror);
  const gather = async (guide?: Guide): Promise<Gathered> => {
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
    const side = modelSide(asker, domain);
    const found = await gatherCases(signature.input, side, material, given, cases);
    const lost = lostExamples.map(
      (why) => [`an example in the model was not run: ${why}`, 1] as const,
    );
    return { start: { ...found, coverage: withSkipped(found.coverage, lost) }, side, material };
  };
  return { mirror, gather, answer: (inputs, insists) => asker.cases(inputs, insists) };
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
    gather: async (guide) => {
      machine.domain = guide?.narrows ? guide.domain : undefined;
      const own = machine.domain?.ported.shape.input;
      const name = model.leanNameOf(step);
      const material = await model.materialFor(name, step.signature, own && integersFor(own));
      const start = await explore(machine, material, model.settings.cases);
      const shape = own ?? plainShape(mirror.signature.input, material.dialect);
      return { start, side: traceSide(machine), material: { ...material, shape } };
    },
    answer: (inputs) => machine.answer(inputs),
  };
}

/**
 * Each subject with all its cases: those gathered, those that a search finds, and the theorems' calls.
 * Lean works on later subjects and on the theorems while the port is searched. The port sees its inputs
 * in a fixed order, since it may keep state.
 */
export async function* withCases<T extends Subject & { readonly guide?: Guide }>(
  { oracle, settings }: LiveModel,
  subjects: readonly T[],
  theorems: Promise<readonly Theorem[]>,
): AsyncGenerator<readonly [T, CaseSet], void> {
  const settled = theorems.catch(() => undefined);
  const gather = (subject: T): Promise<Gathered> => {
    const place = subjects.indexOf(subject) + 1;
    oracle.toolchain.onProgress(`Lean is answering function ${place} of ${subjects.length}`);
    return subject.gather(subject.guide);
  };
  try {
    for (const group of inGroups(subjects, Math.ceil(CASES_AT_ONCE / settings.cases))) {
      const found: (readonly [T, CaseSet])[] = [];
      for await (const [subject, { start, side: model, material }] of aheadOf(group, gather)) {
        const { mirror, guide } = subject;
        const port = guide?.probed?.sideOf(guide.domain.ported);
        const isExact = guide?.isExact ?? false;
        const task = { signature: mirror.signature, settings, model, port, material, isExact };
        found.push([subject, await searchCases(task, start)]);
      }
      for (const [subject, { cases, coverage }] of found) {
        yield [subject, { cases: withCalls(subject.mirror, cases, await theorems), coverage }];
      }
    }
  } finally {
    await settled;
  }
}

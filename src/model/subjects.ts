/** What a live model is asked for, whether to check it or to export it. */
import { explore } from './machines/explore.js';
import { chooseMachine, Machine, type MachineChoice } from './machines/machine.js';
import type { Case, CaseSet, Mirror } from './mirror.js';
import type { Definition } from './oracle/definitions.js';
import type { Guide, LiveModel } from './oracle/live-model.js';
import { integersFor } from './shapes/limits.js';
import { type Theorem, withCalls } from './theorems/statement.js';
import type { Value } from './values/value.js';

/** A function or a machine. */
export interface Subject {
  readonly mirror: Mirror;
  readonly cases: (theorems: readonly Theorem[], guide?: Guide) => Promise<CaseSet>;
  /** The cases that Lean makes of these inputs. With `insists`, it is asked even the costly. */
  readonly answer: (inputs: readonly Value[], insists?: boolean) => Promise<Case[]>;
}

export function functionSubject(model: LiveModel, mirror: Mirror): Subject {
  return {
    mirror,
    cases: async (theorems, guide) => {
      const { cases, coverage } = await model.casesOf(mirror, guide);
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
      const integers = machine.domain && integersFor(machine.domain.ported.shape.input);
      const material = await model.materialFor(model.leanNameOf(step), step.signature, integers);
      return explore(machine, material, model.settings.cases);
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

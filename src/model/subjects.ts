/** What a live model is asked for, whether to check it or to export it. */
import { explore } from './machines/explore.js';
import { chooseMachine, Machine, type MachineChoice } from './machines/machine.js';
import type { Case, CaseSet, Mirror } from './mirror.js';
import type { Definition } from './oracle/definitions.js';
import type { LiveModel } from './oracle/live-model.js';
import { type Theorem, withCalls } from './theorems/statement.js';
import type { Value } from './values/value.js';

/** A function or a machine. */
export interface Subject {
  readonly mirror: Mirror;
  readonly cases: (theorems: readonly Theorem[]) => Promise<CaseSet>;
  /** The cases that Lean makes of these inputs. With `insists`, it is asked even the costly. */
  readonly answer: (inputs: readonly Value[], insists?: boolean) => Promise<Case[]>;
}

export function functionSubject(model: LiveModel, mirror: Mirror): Subject {
  return {
    mirror,
    cases: async (theorems) => {
      const { cases, coverage } = await model.casesOf(mirror);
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
    cases: async () =>
      explore(
        machine,
        await model.materialFor(model.leanNameOf(step), step.signature),
        model.settings.cases,
      ),
    answer: (inputs) => machine.answer(inputs),
  };
}

/** Each subject's cases in turn, with a word on how far Lean has got. */
export async function* withCases(
  model: LiveModel,
  subjects: readonly Subject[],
  theorems: readonly Theorem[],
): AsyncGenerator<[Subject, CaseSet], void> {
  for (const [index, subject] of subjects.entries()) {
    model.oracle.toolchain.onProgress(
      `Lean is answering function ${index + 1} of ${subjects.length}`,
    );
    yield [subject, await subject.cases(theorems)];
  }
}

/** Every theorem of a model, and what each has to do with the mirrored functions. */
import { type Declaration, isAuthoredTheorem } from '../../audit/graph.js';
import { addNew } from '../../system/collections.js';
import type { PairedFunction } from '../../port/implementation.js';
import type { Case, ModelFunction } from '../../values/model-function.js';
import { calledBy } from '../../oracle/definitions.js';
import type { LiveModel } from '../../oracle/live-model.js';
import { integersFor } from '../../shapes/limits.js';
import { stringify } from '../../values/fold.js';
import { Statement } from './statement.js';

export interface Theorem {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** The mirrored functions that it speaks of, through whatever helper. With none, it is not run. */
  readonly functions: readonly string[];
  /** Or why it cannot be evaluated. */
  readonly statement: Statement | string;
}

/** The mirrors that evaluating a theorem's statement can call. */
function functionsIn(
  model: LiveModel,
  theorem: Declaration,
  modelFunctions: readonly ModelFunction[],
): ModelFunction[] {
  const names = new Set(modelFunctions.map((modelFunction) => model.leanNameOf(modelFunction)));
  const reached = model.oracle.model.graph.reach([theorem], (from) => {
    if (from === theorem) return from.typeUses;
    return names.has(from.name) ? [] : calledBy(from);
  });
  const called = new Set(Array.from(reached.keys(), ({ name }) => name));
  return modelFunctions.filter((modelFunction) => called.has(model.leanNameOf(modelFunction)));
}

export function whyNotRun(spokenOf: readonly string[]): string {
  if (spokenOf.length === 0) return 'it speaks of no function of the model';
  return `it speaks only of ${spokenOf.join(', ')}, which ${spokenOf.length > 1 ? 'are' : 'is'} not compared`;
}

function statementOf(
  model: LiveModel,
  theorem: Declaration,
  about: readonly ModelFunction[],
  paired?: ReadonlyMap<string, PairedFunction>,
): Promise<Statement | string> | string {
  if (about.length === 0) {
    const named = model.definitions.filter((one) =>
      theorem.typeUses.includes(one.declaration.name),
    );
    return whyNotRun(named.map(({ name }) => name));
  }
  const unread = paired && about.find(({ name }) => !paired.has(name));
  if (unread) return `${unread.name} was not checked`;
  const widths = paired ? about.map(({ name }) => integersFor(paired.get(name)!.shape.input)) : [];
  const integers = widths.includes('number') ? 'number' : widths.find(Boolean);
  return Statement.open(model, theorem, about, integers);
}

/** `ported` has those of the mirrors that the port can be called for, if there is a port. */
export async function theoremsOf(
  model: LiveModel,
  modelFunctions: readonly ModelFunction[],
  paired?: ReadonlyMap<string, PairedFunction>,
): Promise<Theorem[]> {
  const { graph, modules } = model.oracle.model;
  const all = graph.own.filter((one) => isAuthoredTheorem(one) && modules.includes(one.module));
  const theorems: Theorem[] = [];
  for (const [index, declaration] of all.entries()) {
    model.oracle.toolchain.onProgress(`Evaluating theorem ${index + 1} of ${all.length}`);
    const about = functionsIn(model, declaration, modelFunctions);
    const { file, line } = graph.place(declaration);
    theorems.push({
      name: declaration.userName,
      file,
      line,
      functions: about.map(({ name }) => name),
      statement: await statementOf(model, declaration, about, paired),
    });
  }
  return theorems;
}

/** A function's cases, with the calls that the theorems made of it. */
export function withCalls(
  modelFunction: ModelFunction,
  cases: readonly Case[],
  theorems: readonly Theorem[],
): Case[] {
  const seen = new Set(cases.map(({ input }) => stringify(input)));
  const calls = theorems
    .flatMap(({ statement }) => (typeof statement === 'string' ? [] : statement.evaluations))
    .flatMap((evaluation) => evaluation.calls)
    .filter(
      (call) =>
        call.modelFunction.name === modelFunction.name && addNew(seen, stringify(call.input)),
    );
  return [...cases, ...calls.map(({ input, expected }) => ({ input, expected }))];
}

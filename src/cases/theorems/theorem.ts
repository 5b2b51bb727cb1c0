/** Every theorem of a model, and what each has to do with the compared functions. */
import { type Declaration, isAuthoredTheorem } from '../../audit/graph.js';
import { calledBy } from '../../oracle/definitions.js';
import type { LiveModel } from '../../oracle/live-model.js';
import type { PairedFunction } from '../../port/implementation.js';
import { integersFor } from '../../shapes/limits.js';
import { addNew } from '../../system/collections.js';
import type { Case } from '../../values/case.js';
import { stringify } from '../../values/fold.js';
import type { ModelFunction } from '../../values/model-function.js';
import type { TheoremTest, TheoremUses } from '../../values/theorem.js';
import { Statement } from './statement.js';

export interface Theorem extends Pick<TheoremTest, 'name' | 'file' | 'line' | 'functions'> {
  /** Or why it cannot be evaluated. */
  readonly statement: Statement | string;
  readonly uses: TheoremUses;
  /** The definitions that its statement reaches, other than through the compared functions. */
  readonly reaches: readonly string[];
  /** Lean proves it on the standard axioms. */
  readonly isSound: boolean;
}

/** All that evaluating a theorem's statement can call. It stops at each of `compared`. */
export function reachedBy(
  model: LiveModel,
  theorem: Declaration,
  compared: ReadonlySet<string>,
): Declaration[] {
  const reached = model.oracle.model.graph.reach([theorem], (from) => {
    if (from === theorem) return from.typeUses;
    return compared.has(from.name) ? [] : calledBy(from);
  });
  return [...reached.keys()];
}

/** If Lean cannot tell, the statement is taken to use each function in every way. */
async function usesOf(
  model: LiveModel,
  { name }: Declaration,
  about: readonly ModelFunction[],
): Promise<TheoremUses> {
  const mirrored = about.map((one) => model.leanNameOf(one));
  const found =
    about.length > 0 && (await model.oracle.prepare<TheoremUses>({ do: 'uses', name, mirrored }));
  const namesIn = (key: keyof TheoremUses): string[] =>
    about
      .filter((_, index) => !found || 'refused' in found || found[key].includes(mirrored[index]!))
      .map((one) => one.name);
  return {
    atOtherTypes: namesIn('atOtherTypes'),
    withErrorRead: namesIn('withErrorRead'),
    givenAnswers: namesIn('givenAnswers'),
  };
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
  const mapped = about.find(({ name }) => paired?.get(name)!.modelSignature);
  if (mapped) {
    return `${mapped.name} has a \`toModel\`, so the port cannot be given the model's arguments`;
  }
  const widths = paired ? about.map(({ name }) => integersFor(paired.get(name)!.shape.input)) : [];
  const integers = widths.includes('number') ? 'number' : widths.find(Boolean);
  return Statement.open(model, theorem, about, integers);
}

/** `paired` has those of the functions that the port can be called for, if there is a port. */
export async function theoremsOf(
  model: LiveModel,
  functions: readonly ModelFunction[],
  paired?: ReadonlyMap<string, PairedFunction>,
): Promise<Theorem[]> {
  const { graph, trust, modules } = model.oracle.model;
  const all = graph.own.filter((one) => isAuthoredTheorem(one) && modules.includes(one.module));
  const plain = functions.filter(({ signature }) => !signature.state);
  const compared = new Set(plain.map((one) => model.leanNameOf(one)));
  const theorems: Theorem[] = [];
  for (const [index, declaration] of all.entries()) {
    model.oracle.toolchain.onProgress(`Evaluating theorem ${index + 1} of ${all.length}`);
    const reached = reachedBy(model, declaration, compared);
    const about = plain.filter((one) => reached.some(({ name }) => name === model.leanNameOf(one)));
    const { file, line } = graph.place(declaration);
    theorems.push({
      name: declaration.userName,
      file,
      line,
      functions: about.map(({ name }) => name),
      statement: await statementOf(model, declaration, about, paired),
      uses: await usesOf(model, declaration, about),
      reaches: reached.map(({ userName }) => userName),
      isSound: trust.isSound(declaration),
    });
  }
  return theorems;
}

/** The calls that the theorems made of a function, and that are not among its cases. */
export function newCalls(
  modelFunction: ModelFunction,
  cases: readonly Case[],
  theorems: readonly Theorem[],
): Case[] {
  const calls = theorems
    .filter(({ functions }) => functions.includes(modelFunction.name))
    .flatMap(({ statement }) => (typeof statement === 'string' ? [] : statement.evaluations))
    .flatMap((evaluation) => evaluation.calls)
    .filter((call) => call.modelFunction.name === modelFunction.name);
  if (calls.length === 0) return [];
  const seen = new Set(cases.map(({ input }) => stringify(input)));
  return calls
    .filter(({ input }) => addNew(seen, stringify(input)))
    .map(({ input, expected }) => ({ input, expected }));
}

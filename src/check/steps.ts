/** The steps of every check, in their order: a live one, an exported folder's, `--watch` and a test's. */
import { type Compared, compareFunction, type FunctionCases } from '../evidence/compare.js';
import type { TheoremEvidence } from '../evidence/evidence.js';
import { uncalledEvidence } from '../evidence/function-evidence.js';
import { Runner } from '../evidence/runner.js';
import { isPaired, type Pairing } from '../pairing/pairing.js';
import type { Port } from '../port/port.js';
import type { Proof } from '../prove/proof.js';
import type { ModelCheckOptions, Proved } from '../settings/options.js';
import { decide, type Origin } from '../verdict/decide.js';
import type { ModelCheck } from '../verdict/result.js';

/** What the proofs step gives. A failed proof may have led to a failing case, so the evidence is new too. */
export interface WithProofs {
  readonly compared: readonly Compared[];
  readonly proofs?: ReadonlyMap<string, Proof>;
  readonly notes: readonly string[];
}

/** The model's side of a check, once it is paired with a port: Lean itself, or an exported folder. */
export interface PairedModel {
  readonly origin: Origin;
  readonly pairing: Pairing;
  /** For each function that the port can be called for. A damaged file gives a `fault` in its place. */
  readonly cases: (
    runner: Runner,
  ) => AsyncIterable<FunctionCases> | Iterable<FunctionCases | { fault: string }>;
  /** Only if Lean is at hand, and proofs are wanted. */
  readonly prove?: (runner: Runner, compared: readonly Compared[]) => Promise<WithProofs>;
  readonly theorems: (runner: Runner, compared: readonly Compared[]) => Promise<TheoremEvidence[]>;
}

/** A machine shares the config's entry with its step, and answers for it only where the step is not compared. */
function requirementsIn({ functions }: Pairing): Map<string, Proved> {
  const steps = functions.filter(({ signature }) => !signature.state);
  const isOwn = ({ entry, signature }: (typeof functions)[number]): boolean =>
    !signature.state || !steps.some((step) => step.entry === entry);
  return new Map(
    functions
      .filter(isOwn)
      .flatMap(({ name, entry }) => (entry?.require ? [[name, entry.require]] : [])),
  );
}

export async function runSteps(
  model: PairedModel,
  port: Port,
  options: ModelCheckOptions,
): Promise<{ result: ModelCheck; compared: readonly Compared[] }> {
  const { origin, pairing } = model;
  const runner = new Runner(port, options);

  const [tested, faults] = [[] as Compared[], [] as string[]];
  const total = pairing.functions.filter(isPaired).length;
  for await (const cases of model.cases(runner)) {
    options.onProgress?.(`Comparing function ${tested.length + faults.length + 1} of ${total}`);
    if ('fault' in cases) faults.push(cases.fault);
    else tested.push(await compareFunction(runner, cases));
  }

  const proved: WithProofs = (await model.prove?.(runner, tested)) ?? {
    compared: tested,
    notes: [],
  };
  const { compared, proofs } = proved;

  const functions = pairing.functions.flatMap((entry) =>
    isPaired(entry)
      ? (compared.find(({ paired }) => paired === entry)?.evidence ?? [])
      : uncalledEvidence(runner, entry),
  );
  const evidence = {
    ...origin,
    problems: [...origin.problems, ...faults],
    notes: [...origin.notes, ...proved.notes, ...port.notes],
    leftOut: pairing.leftOut,
    functions,
    theorems: await model.theorems(runner, compared),
    proofs,
  };
  return { result: decide(evidence, { ...options, required: requirementsIn(pairing) }), compared };
}

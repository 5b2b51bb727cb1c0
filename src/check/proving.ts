/** The proofs step: hands the functions that agree to the prover, and tries the inputs that it points to. */
import { type Compared, compareFurther } from '../evidence/compare.js';
import type { Runner } from '../evidence/runner.js';
import type { Oracle } from '../oracle/oracle.js';
import { Domain } from '../port/domain.js';
import { DIFFERS, type Proof } from '../prove/proof.js';
import type { ProofTask } from '../prove/prover.js';
import type { PairSource } from '../settings/config-settings.js';
import type { ModelCheckOptions } from '../settings/options.js';
import type { Case } from '../values/case.js';
import type { WithProofs } from './steps.js';

/** All functions' samples are in memory together, and Lean runs a translation on each case. */
const MAX_CASES = 5000;

const OF_AN_ENGINE: Proof = {
  status: 'untranslated',
  reason: 'it uses an engine, which has no TypeScript to read',
};

const WITH_TO_MODEL: Proof = {
  status: 'untranslated',
  reason: "it uses a `toModel`, and a proof is about the model's inputs",
};

export function sampleForProof(cases: readonly Case[]): Case[] {
  const stride = Math.ceil(cases.length / MAX_CASES);
  return cases.filter((_, place) => place % stride === 0);
}

interface ProofRequest {
  readonly oracle: Oracle;
  readonly runner: Runner;
  readonly compared: readonly Compared[];
  /** Some of each function's cases, by its name. */
  readonly samples: ReadonlyMap<string, readonly Case[]>;
  readonly options: ModelCheckOptions;
  readonly config?: PairSource;
}

/** A translation is held against cases whose answers are Node's too. */
async function agreedCases(
  runner: Runner,
  { paired, evidence, failing }: Compared,
  sample: readonly Case[],
): Promise<ProofTask['cases']> {
  if (failing.length > 0) return DIFFERS;
  const usable = await new Domain(runner.implementation, paired).usable(sample);
  if (evidence.counts.mismatch || usable.length === 0) {
    return 'it was not checked, so its translation cannot be';
  }
  // A shard has put only some of them to the port.
  const results = runner.options.shard ? await runner.run(paired, usable) : [];
  return results.some(Boolean) ? DIFFERS : usable;
}

export async function withProofs(request: ProofRequest): Promise<WithProofs> {
  const { oracle, runner, compared, samples, options, config } = request;
  const functions = compared.filter(({ evidence }) => !evidence.machine);
  if (options.engine !== undefined) {
    const proofs = new Map(functions.map(({ paired }) => [paired.name, OF_AN_ENGINE]));
    return { compared, proofs, notes: [] };
  }
  const tasks: ProofTask[] = [];
  const mapped = functions.filter(({ paired }) => paired.modelSignature);
  for (const one of functions.filter((other) => !mapped.includes(other))) {
    const { paired } = one;
    tasks.push({ paired, cases: await agreedCases(runner, one, samples.get(paired.name)!) });
  }
  // Loaded only now, since it brings TypeScript's compiler with it.
  const { prove } = await import('../prove/prover.js');
  const { proofs, suspects, notes } = await prove(
    oracle,
    { impl: options.impl, config },
    tasks,
    options,
  );
  const retried: Compared[] = [];
  for (const one of compared) {
    const inputs = suspects.get(one.paired.name);
    retried.push(inputs ? await compareFurther(runner, one, await one.answer!(inputs)) : one);
  }
  const refused = mapped.map(({ paired }) => [paired.name, WITH_TO_MODEL] as const);
  return { compared: retried, proofs: new Map([...proofs, ...refused]), notes };
}

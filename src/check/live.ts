/** Lean itself as the model's side of a check. It answers, shrinks, evaluates the theorems and proves. */
import { casesOf, withCases } from '../cases/all-cases.js';
import { RecordedCalls } from '../cases/recorded.js';
import { type CaseSource, caseSourceOf } from '../cases/source.js';
import { theoremsOf } from '../cases/theorems/theorem.js';
import { UserInputs } from '../cases/user-inputs.js';
import { isRefuted } from '../evidence/compare.js';
import { liveTheoremEvidence } from '../evidence/theorems/live.js';
import { holdingCompiler } from '../lean/build/compiler-pool.js';
import { LiveModel } from '../oracle/live-model.js';
import { pairLive } from '../pairing/live.js';
import { isPaired } from '../pairing/pairing.js';
import { Domain } from '../port/domain.js';
import type { PairedFunction } from '../port/implementation.js';
import type { Port } from '../port/port.js';
import { reserveSavedFile } from '../prove/saved-file.js';
import { type ModelCheckOptions, PROOF_OPTIONS } from '../settings/options.js';
import type { Case, CaseSet } from '../values/case.js';
import type { CheckContext } from './context.js';
import { sampleForProof, withProofs } from './proving.js';
import type { PairedModel } from './steps.js';

function wantsProofs(port: Port, options: ModelCheckOptions): boolean {
  return PROOF_OPTIONS.some((name) => options[name]) || port.entries.some((entry) => entry.require);
}

async function pairedModel(
  model: LiveModel,
  inputs: UserInputs | undefined,
  port: Port,
  options: ModelCheckOptions,
  { config, failsFast }: CheckContext,
): Promise<PairedModel> {
  const { oracle, settings, loaded } = model;
  const calls = options.recorded === undefined ? undefined : new RecordedCalls(options.recorded);
  const pairing = await pairLive(model, port, options);
  inputs?.refuseUnknown(pairing.functions, model.definitions);
  const callable = new Map(pairing.functions.filter(isPaired).map((one) => [one.name, one]));
  const isProving = wantsProofs(port, options);
  const samples = new Map<string, readonly Case[]>();
  let stated: ReturnType<typeof theoremsOf>;
  return {
    origin: {
      toolchain: oracle.toolchain.description,
      isLive: true,
      settings,
      problems: oracle.model.brokenProofs,
      notes: loaded.notes,
    },
    pairing,
    async *cases(runner) {
      const sourceOf = (paired: PairedFunction): Promise<CaseSource> => {
        const domain = new Domain(port.implementation, paired);
        const isExact = runner.toleranceOf(paired) === 0;
        const steering = { domain, narrows: true, isExact, probed: port.probed };
        return caseSourceOf(model, {
          modelFunction: paired,
          precondition: paired.precondition,
          steering,
          inputs,
          recorded: calls?.inputsOf(paired),
        });
      };
      const search = async (paired: PairedFunction): Promise<CaseSet> =>
        casesOf(model, await sourceOf(paired));
      const sources: CaseSource[] = [];
      for (const paired of callable.values()) sources.push(await sourceOf(paired));
      stated = theoremsOf(model, pairing.functions, callable);
      const refutes = failsFast ? isRefuted.bind(null, runner) : undefined;
      for await (const [{ modelFunction, answer, choices }, set] of withCases(
        model,
        sources,
        stated,
        refutes,
      )) {
        if (isProving) samples.set(modelFunction.name, sampleForProof(set.cases));
        yield { paired: callable.get(modelFunction.name)!, set, answer, search, choices };
      }
    },
    prove: isProving
      ? (runner, compared) => withProofs({ oracle, runner, compared, samples, options, config })
      : undefined,
    theorems: async (runner, compared) =>
      liveTheoremEvidence(runner, await stated, compared, pairing.uncompared),
  };
}

/** Loads the model at `path` and pairs it with the port, for as long as `action` runs. */
export function withLiveModel<T>(
  path: string,
  port: Port,
  options: ModelCheckOptions,
  context: CheckContext,
  action: (model: PairedModel) => Promise<T>,
): Promise<T> {
  const run = (): Promise<T> =>
    UserInputs.use(options, (inputs) =>
      LiveModel.use(
        path,
        options,
        async (model) => action(await pairedModel(model, inputs, port, options, context)),
        context.borrow,
      ),
    );
  reserveSavedFile(options);
  // The Lean that compiles the model goes on to the proofs.
  return wantsProofs(port, options) ? holdingCompiler(run) : run();
}

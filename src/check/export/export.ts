import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withCases } from '../../cases/all-cases.js';
import { RecordedCalls } from '../../cases/recorded.js';
import { type CaseSource, caseSourceOf } from '../../cases/source.js';
import { theoremsOf } from '../../cases/theorems/theorem.js';
import { UserInputs } from '../../cases/user-inputs.js';
import { storedTheorem } from '../../evidence/theorems/finding.js';
import { driftOf } from '../../folder/drift.js';
import { MANIFEST } from '../../folder/manifest.js';
import { ExportedModel } from '../../folder/read.js';
import {
  type Answered,
  earlierFiles,
  WITNESSES_PER_BRANCH,
  writeExport,
} from '../../folder/write.js';
import { LiveModel } from '../../oracle/live-model.js';
import type { ModelLoader } from '../../oracle/load-model.js';
import { configuredFunctions } from '../../pairing/configured.js';
import { preconditionFor } from '../../pairing/given.js';
import { withSignatures } from '../../pairing/live.js';
import { machineFunction, machinesOf } from '../../pairing/machines.js';
import { choose, nothingPaired, withOwnNames } from '../../pairing/names.js';
import { NEEDS_LEAN } from '../../pairing/to-model.js';
import type { Sources } from '../../port/code/load.js';
import type { EntryOutline } from '../../port/implementation.js';
import { openPort, type Port } from '../../port/port.js';
import { ProbedPort } from '../../port/probed-port.js';
import { UserModule } from '../../port/user-module.js';
import { EXPORT_RULES, type ModelExportOptions, settingsOf } from '../../settings/options.js';
import { InputError } from '../../system/errors.js';
import { checkArgument, checkOptions, TEXT } from '../../system/options.js';
import {
  type CaseSet,
  type Coverage,
  fuelAdvice,
  totalOf,
  whyNoCase,
  withSkipped,
} from '../../values/case.js';
import { fits } from '../../values/dialect.js';
import type { LeftOut, ModelFunction } from '../../values/model-function.js';
import { steeringFor } from './steering.js';

export interface FunctionExport
  extends Coverage, Pick<ModelFunction, 'name' | 'export' | 'caveats'> {
  readonly isMachine: boolean;
  readonly cases: number;
  readonly skipped: number;
}

/** What `exportModel` wrote or found. */
export interface ModelExport {
  /** There is no problem. */
  readonly passed: boolean;
  readonly toolchain: string;
  readonly folder: string;
  readonly written: boolean;
  readonly functions: readonly FunctionExport[];
  readonly leftOut: readonly LeftOut[];
  /** How Lean had to be run, if not as usual. */
  readonly notes: readonly string[];
  /** Under `check`, the drift. Otherwise, functions that `declarations` names and that have no case. */
  readonly problems: readonly string[];
}

function summary(
  { name, export: exported, caveats, signature }: ModelFunction,
  cases: number,
  coverage: Coverage,
): FunctionExport {
  return {
    name,
    export: exported,
    isMachine: !!signature.state,
    cases,
    skipped: totalOf(coverage.skippedBecause),
    ...coverage,
    caveats,
  };
}

/** JSON holds a `Fin` as a number, however large its bound. */
async function answered(
  { modelFunction, choices }: CaseSource,
  { cases: all, unanswered, coverage }: CaseSet,
): Promise<Answered> {
  const cases = all.filter(({ expected }) =>
    fits(modelFunction.signature.result, expected, 'json'),
  );
  const unsafe = ['a Fin is not safe as a number', all.length - cases.length] as const;
  return {
    modelFunction,
    cases,
    unanswered,
    coverage: withSkipped(coverage, [unsafe]),
    ...(await choices?.(cases, WITNESSES_PER_BRANCH)),
  };
}

/**
 * Has Lean answer inputs for every definition that it can, and writes them with their schemas and
 * types. Nothing is written unless all of it succeeded.
 * @throws InputError for a model with errors, or nothing to export; RunError if Lean cannot be run.
 */
export async function exportModel(path: string, options: ModelExportOptions): Promise<ModelExport> {
  checkArgument('the path', path, TEXT);
  checkOptions('exportModel', options, EXPORT_RULES);
  checkArgument('the option out', options.out, TEXT);
  const { impl } = options;
  return impl === undefined ? exportWith(path, options) : exportPair(path, options, { impl });
}

/** As {@link exportModel}, steered by a port, and with the examples of its config. */
export async function exportPair(
  path: string,
  options: ModelExportOptions,
  sources: Sources,
  borrow?: ModelLoader,
): Promise<ModelExport> {
  const module = new UserModule(sources);
  const probed = options.check ? undefined : new ProbedPort(sources);
  try {
    const port = await openPort(module, options.integers ?? 'bigint', probed, options.onProgress);
    return await exportWith(path, options, port, borrow);
  } finally {
    probed?.close();
    module.close();
  }
}

/** The functions and machines to export, under Lean's own names whatever a port calls them. */
async function chosenFunctions(
  model: LiveModel,
  declarations: readonly string[],
  machineTexts: readonly string[],
  configured: ReadonlyMap<string, EntryOutline> = new Map(),
): Promise<{ plain: ModelFunction[]; machines: ModelFunction[]; leftOut: LeftOut[] }> {
  const { machines: choices, definitions } = machinesOf(model, machineTexts);
  const named = new Map(Array.from(configured.keys(), (name) => [name, {}]));
  const chosen = choose(definitions, declarations, named);
  const mapped = chosen.pairs.filter(({ definition }) => configured.get(definition.name)?.toModel);
  if (mapped[0] && declarations.length > 0) {
    throw new InputError('usage', `${mapped[0].definition.name} cannot be exported: ${NEEDS_LEAN}`);
  }
  const pairs = withOwnNames(chosen.pairs).filter(
    (_, place) => !mapped.includes(chosen.pairs[place]!),
  );
  const { functions: plain, leftOut } = await withSignatures(model, pairs);
  leftOut.unshift(
    ...mapped.map(({ definition: { name } }): LeftOut => ({
      side: 'lean',
      name,
      reason: NEEDS_LEAN,
    })),
  );
  const machines: ModelFunction[] = [];
  for (const choice of choices) {
    const exported = choice.factory ?? plain.find(({ name }) => name === choice.step.name)?.export;
    if (exported === undefined) {
      throw new InputError('usage', `the machine needs ${choice.step.name} to be exported too`);
    }
    machines.push(await machineFunction(model, choice, exported));
  }
  return { plain, machines, leftOut: [...leftOut, ...chosen.leftOut] };
}

function exportWith(
  path: string,
  options: ModelExportOptions,
  port?: Port,
  borrow?: ModelLoader,
): Promise<ModelExport> {
  const { out: folder, check } = options;
  const stored =
    check && existsSync(join(folder, MANIFEST)) ? new ExportedModel(folder) : undefined;
  if (!check) earlierFiles(folder);
  const settings = settingsOf(options, stored?.manifest.settings);
  const declarations = options.declarations ?? stored?.manifest.declarations ?? [];
  const named = options.machines ?? stored?.manifest.machines ?? [];

  const calls = options.recorded === undefined ? undefined : new RecordedCalls(options.recorded);
  const run = async (model: LiveModel, inputs?: UserInputs): Promise<ModelExport> => {
    const toolchain = model.oracle.toolchain.description;
    const { modules, brokenProofs } = model.oracle.model;
    const configured =
      port &&
      configuredFunctions(
        port,
        model.definitions.map(({ name }) => name),
      );
    const { plain, machines, leftOut } = await chosenFunctions(
      model,
      declarations,
      named,
      configured,
    );
    inputs?.refuseUnknown(plain, model.definitions);
    const sources: CaseSource[] = [];
    for (const one of [...plain, ...machines]) {
      const given = configured?.get(one.name)?.given;
      const precondition =
        given === undefined ? undefined : await preconditionFor(model, one, given);
      const modelFunction = precondition ? { ...one, given: precondition.predicate.name } : one;
      const steering =
        port && !check ? steeringFor(port, modelFunction, plain, configured!) : undefined;
      const recorded = calls?.inputsOf(modelFunction);
      sources.push(
        await caseSourceOf(model, { modelFunction, precondition, steering, inputs, recorded }),
      );
    }
    const result = { toolchain, folder, written: false, leftOut, notes: model.loaded.notes };
    // Nothing is exported from a model that does not build.
    if (brokenProofs.length > 0) {
      return { passed: false, ...result, functions: [], problems: brokenProofs };
    }
    if (check) {
      const problems = stored
        ? await driftOf(stored, sources, modules)
        : [`${join(folder, MANIFEST)} is missing`];
      const functions =
        stored?.modelFunctions.map((modelFunction) =>
          summary(modelFunction, modelFunction.cases, modelFunction.coverage),
        ) ?? [];
      return { passed: problems.length === 0, ...result, functions, problems };
    }

    const all: Answered[] = [];
    const stated = theoremsOf(model, plain);
    for await (const [source, cases] of withCases(model, sources, stated)) {
      all.push(await answered(source, cases));
    }
    const [kept, empty] = [
      all.filter(({ cases }) => cases.length > 0),
      all.filter(({ cases }) => cases.length === 0),
    ];
    const functions = kept.map(({ modelFunction, cases, coverage }) =>
      summary(modelFunction, cases.length, coverage),
    );
    const caseless = empty.map(({ modelFunction, coverage }): LeftOut => ({
      side: 'lean',
      name: modelFunction.name,
      reason: [whyNoCase(coverage), settings.compiled ? '' : fuelAdvice(0, coverage)]
        .filter(Boolean)
        .join('; '),
    }));
    if (declarations.length > 0 && caseless.length > 0) {
      const problems = caseless.map(({ name, reason }) => `${name} has no case: ${reason}`);
      return { passed: false, ...result, functions, problems };
    }
    leftOut.unshift(...caseless);
    if (kept.length === 0) throw nothingPaired(leftOut);
    writeExport(folder, kept, modules, {
      toolchain,
      settings,
      declarations,
      machines: named,
      theorems: (await stated).map(storedTheorem),
      leftOut,
    });
    return { passed: true, ...result, written: true, functions, problems: [] };
  };
  const all = { ...options, ...settings };
  return UserInputs.use(all, (inputs) =>
    LiveModel.use(path, all, (model) => run(model, inputs), borrow),
  );
}

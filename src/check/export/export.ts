import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../system/errors.js';
import { checkArgument, checkOptions, TEXT } from '../../system/options.js';
import { ProbedPort } from '../../port/probed-port.js';
import { guideFor } from './steering.js';
import { driftOf } from '../../folder/drift.js';
import { MANIFEST } from '../../folder/manifest.js';
import { ExportedModel } from '../../folder/read.js';
import { type Answered, earlierFiles, writeExport } from '../../folder/write.js';
import type { Sources } from '../../port/code/load.js';
import { UserModule } from '../../port/user-module.js';
import {
  type CaseSet,
  type Coverage,
  type LeftOut,
  type ModelFunction,
  totalOf,
  whyNoCase,
  withSkipped,
} from '../../values/model-function.js';
import { EXPORT_RULES, type ModelExportOptions, settingsOf } from '../../settings/options.js';
import { LiveModel } from '../../oracle/live-model.js';
import { choose, nothingPaired, withOwnNames } from '../../pairing/names.js';
import { Port } from '../../pairing/bind.js';
import { withCases } from '../../cases/all-cases.js';
import { functionSubject, machinesOf, machineSubject } from '../../cases/source.js';
import { theoremsOf } from '../../cases/theorems/theorem.js';
import { storedVerdict } from '../../evidence/theorems/finding.js';
import { fits } from '../../values/dialect.js';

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
function answered(modelFunction: ModelFunction, { cases: all, coverage }: CaseSet): Answered {
  const cases = all.filter(({ expected }) =>
    fits(modelFunction.signature.result, expected, 'json'),
  );
  const unsafe = ['a Fin is not safe as a number', all.length - cases.length] as const;
  return { modelFunction, cases, coverage: withSkipped(coverage, [unsafe]) };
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
): Promise<ModelExport> {
  const module = new UserModule(sources);
  const probed = options.check ? undefined : new ProbedPort(sources);
  try {
    const port = await Port.open(module, options.integers ?? 'bigint', probed);
    return await exportWith(path, options, port);
  } finally {
    probed?.close();
    module.close();
  }
}

function exportWith(path: string, options: ModelExportOptions, port?: Port): Promise<ModelExport> {
  const { out: folder, check } = options;
  const stored =
    check && existsSync(join(folder, MANIFEST)) ? new ExportedModel(folder) : undefined;
  if (!check) earlierFiles(folder);
  const settings = settingsOf(options, stored?.manifest.settings);
  const declarations = options.declarations ?? stored?.manifest.declarations ?? [];
  const named = options.machines ?? stored?.manifest.machines ?? [];

  return LiveModel.use(path, { ...options, ...settings }, async (model) => {
    const {
      toolchain: { description: toolchain },
      model: { modules, brokenProofs },
    } = model.oracle;
    const { machines, definitions } = machinesOf(model, named);
    const configured =
      port?.configure(model.definitions.map(({ name }) => name)) ?? new Map<string, undefined>();
    // An export has Lean's own names, whatever this port calls them.
    const chosen = choose(
      definitions,
      declarations,
      new Map(Array.from(configured, ([name]) => [name, undefined])),
    );
    const { modelFunctions, leftOut } = await model.modelFunctions(withOwnNames(chosen.pairs));
    leftOut.push(...chosen.leftOut);
    const subjects = modelFunctions.map((modelFunction) => functionSubject(model, modelFunction));
    for (const choice of machines) {
      const exported =
        choice.factory ?? modelFunctions.find(({ name }) => name === choice.step.name)?.export;
      if (exported === undefined) {
        throw new InputError('usage', `the machine needs ${choice.step.name} to be exported too`);
      }
      subjects.push(await machineSubject(model, choice, exported));
    }
    const result = { toolchain, folder, written: false, leftOut, notes: model.loaded.notes };
    // Nothing is exported from a model that does not build.
    if (brokenProofs.length > 0) {
      return { passed: false, ...result, functions: [], problems: brokenProofs };
    }
    if (check) {
      const problems = stored
        ? await driftOf(stored, subjects, modules)
        : [`${join(folder, MANIFEST)} is missing`];
      const functions =
        stored?.modelFunctions.map((modelFunction) =>
          summary(modelFunction, modelFunction.cases, modelFunction.coverage),
        ) ?? [];
      return { passed: problems.length === 0, ...result, functions, problems };
    }

    const all: Answered[] = [];
    const guided = subjects.map((subject) => ({
      ...subject,
      steering: port && guideFor(port, subject.modelFunction, modelFunctions, configured),
    }));
    const stated = theoremsOf(model, modelFunctions);
    for await (const [{ modelFunction }, cases] of withCases(model, guided, stated)) {
      all.push(answered(modelFunction, cases));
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
      reason: whyNoCase(coverage),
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
      theorems: (await stated).map(storedVerdict),
      leftOut,
    });
    return { passed: true, ...result, written: true, functions, problems: [] };
  });
}

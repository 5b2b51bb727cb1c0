import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../system/errors.js';
import { checkArgument, checkOptions, TEXT } from '../system/options.js';
import { ProbedPort } from './branches/probed-port.js';
import { guideFor } from './export-guide.js';
import { driftOf } from './folder/drift.js';
import { MANIFEST } from './folder/manifest.js';
import { ExportedModel } from './folder/read.js';
import { type Answered, earlierFiles, writeExport } from './folder/write.js';
import type { Sources } from './implementation/load.js';
import { UserModule } from './implementation/user-module.js';
import {
  type CaseSet,
  type Coverage,
  type LeftOut,
  type Mirror,
  totalOf,
  whyNoCase,
  withSkipped,
} from './mirror.js';
import { EXPORT_RULES, type ModelExportOptions, settingsOf } from './options.js';
import { LiveModel } from './oracle/live-model.js';
import { choose, nothingPaired, withOwnNames } from './pairing.js';
import { Port } from './port/port.js';
import { withCases } from './subject-cases.js';
import { functionSubject, machinesOf, machineSubject } from './subjects.js';
import { theoremsOf } from './theorems/theorem.js';
import { storedVerdict } from './theorems/verdict.js';
import { fits } from './values/dialect.js';

export interface FunctionExport extends Coverage, Pick<Mirror, 'name' | 'export' | 'caveats'> {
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
  { name, export: exported, caveats, signature }: Mirror,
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
function answered(mirror: Mirror, { cases: all, coverage }: CaseSet): Answered {
  const cases = all.filter(({ expected }) => fits(mirror.signature.result, expected, 'json'));
  const unsafe = ['a Fin is not safe as a number', all.length - cases.length] as const;
  return { mirror, cases, coverage: withSkipped(coverage, [unsafe]) };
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
    const { mirrors, leftOut } = await model.mirrors(withOwnNames(chosen.pairs));
    leftOut.push(...chosen.leftOut);
    const subjects = mirrors.map((mirror) => functionSubject(model, mirror));
    for (const choice of machines) {
      const exported =
        choice.factory ?? mirrors.find(({ name }) => name === choice.step.name)?.export;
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
        stored?.mirrors.map((mirror) => summary(mirror, mirror.cases, mirror.coverage)) ?? [];
      return { passed: problems.length === 0, ...result, functions, problems };
    }

    const all: Answered[] = [];
    const guided = subjects.map((subject) => ({
      ...subject,
      guide: port && guideFor(port, subject.mirror, mirrors, configured),
    }));
    const stated = theoremsOf(model, mirrors);
    for await (const [{ mirror }, cases] of withCases(model, guided, stated)) {
      all.push(answered(mirror, cases));
    }
    const [kept, empty] = [
      all.filter(({ cases }) => cases.length > 0),
      all.filter(({ cases }) => cases.length === 0),
    ];
    const functions = kept.map(({ mirror, cases, coverage }) =>
      summary(mirror, cases.length, coverage),
    );
    const caseless = empty.map(({ mirror, coverage }): LeftOut => ({
      side: 'lean',
      name: mirror.name,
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

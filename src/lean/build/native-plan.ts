/** On native Lean: which modules Lake has built, which are left to us, and what each rests on. */
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../system/hash.js';
import { readProgram } from '../program.js';
import { importClosure, type Module, type Project, rootOf } from '../project.js';
import { EMPTY_REPORT, type ModuleReport, stoppedReport } from '../report.js';
import type { SearchPaths, Toolchain } from '../toolchain.js';
import { type Built, buildWithLake } from './lake.js';
import { copyProducts, type Job, type Plan, plan, type Provenance } from './plan.js';
import { findProducts, hashOfOthers, hashOfProducts } from './products.js';

const MISSING_IMPORT = /^(?:unknown module prefix|object file .* does not exist)/;

const SHOWN_OUTPUT = 2000;

const NOT_RESTORED =
  'was built, and Lake did not put it where Lean looks; before Lean 4.31, its artifact cache needs `restoreAllArtifacts = true`';

export function unbuiltReport({ output, messages, limit }: Built): ModuleReport {
  if (limit) return stoppedReport({ ending: `took over ${limit} s`, timedOut: true });
  const error = messages.find(({ severity }) => severity === 'error');
  // The first error is the cause, and `stoppedReport` would keep the last.
  if (!error) {
    return stoppedReport({ ending: `could not be built; ${output.slice(0, SHOWN_OUTPUT)}` });
  }
  return MISSING_IMPORT.test(error.text)
    ? { ...EMPTY_REPORT, importError: error.text }
    : { ...EMPTY_REPORT, messages, isUnbuilt: true };
}

/** We read a lakefile and Lake runs it. Where Lake has another file of this name, it may build that. */
function isLakes(
  { isInLake, isDependency, name, path }: Module,
  { sources }: SearchPaths,
): boolean {
  const isOther = (file: string): boolean =>
    existsSync(file) && realpathSync(file) !== realpathSync(path);
  return (
    !!isInLake &&
    (!!isDependency || !sources.some((folder) => isOther(join(folder, `${name}.lean`))))
  );
}

/** Lake builds what its own modules import, and our reader sees through to the axioms there. */
function isUnread(module: Module, importedByOurs: ReadonlySet<string>): boolean {
  return !!module.isInLake && !!module.isDependency && !importedByOurs.has(module.name);
}

/** This runs Lake, which alone knows whether what it once built is still good. */
export async function planNatively(
  toolchain: Toolchain,
  project: Project,
  folder: string,
): Promise<Plan> {
  const paths = await toolchain.paths!();
  const modules = [...importClosure(project, project.keys()).values()];
  const lakes = new Set(
    toolchain.lakeRoot ? modules.filter((module) => isLakes(module, paths)) : [],
  );
  const importedByOurs = new Set(modules.flatMap((one) => (lakes.has(one) ? [] : one.imports)));
  const unread = new Set([...lakes].filter((module) => isUnread(module, importedByOurs)));
  const wanted = [...lakes].filter((module) => !unread.has(module));
  if (wanted.length > 0) toolchain.onProgress('Lake is building the project');
  const results = await buildWithLake(toolchain, project, wanted);

  const compiler = hashOf([toolchain.cacheKey, readProgram(toolchain, 'Compiler').source]);
  let others: string | undefined;
  const provenanceOf = (module: Module): Provenance => {
    // Its imports are too many to load, or are no Lake's, so all that Lean could find stands for them.
    const isCutOff = module.imports.some((name) => !project.has(name));
    const beyond = isCutOff && (others ??= hashOfOthers(paths.built, (name) => project.has(name)));
    const built = results.get(module);
    if (!built?.succeeded && !unread.has(module)) {
      const refusal = built && unbuiltReport(built);
      return { basis: [compiler, beyond, refusal], refusal };
    }
    const lakeStem = findProducts(paths.built, module.name);
    const { messages = [], warnings: lakeWarnings } = built ?? {};
    const report = { ...EMPTY_REPORT, messages, lakeWarnings };
    return lakeStem === undefined
      ? {
          basis: null,
          report: built ? stoppedReport({ ending: NOT_RESTORED }) : report,
          lakeStem: '',
        }
      : { basis: [toolchain.cacheKey, beyond, hashOfProducts(lakeStem)], report, lakeStem };
  };
  const jobs = plan(project, folder, provenanceOf);
  return { jobs, reported: jobs.filter(({ module }) => !unread.has(module)) };
}

/**
 * Lean searches only the first folder that has a module's root. So the folder in which we build gets
 * a copy of each module of Lake's that shares a root with one of ours.
 */
export function copyLakesBeside(jobs: readonly Job[], folder: string): void {
  const roots = new Set(
    jobs.flatMap(({ module, lakeStem }) => (lakeStem === undefined ? rootOf(module.name) : [])),
  );
  for (const { module, lakeStem } of jobs) {
    if (lakeStem && roots.has(rootOf(module.name))) {
      copyProducts(lakeStem, join(folder, module.name));
    }
  }
}

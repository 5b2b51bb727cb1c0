import { withScratch } from '../../system/cache.js';
import { RunError } from '../../system/errors.js';
import { hashOf } from '../../system/hash.js';
import { readProgram } from '../program.js';
import type { Module, Project } from '../project.js';
import type { ModuleReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { bundledBuilder } from './bundled.js';
import { buildAll, recall, restore } from './compile.js';
import { inspectNatively } from './inspect-native.js';
import { copyLakesBeside, planNatively } from './native-plan.js';
import { type InspectOptions, type Job, plan, wantedOf } from './plan.js';

function planBundled(toolchain: Toolchain, project: Project, folder: string): Job[] {
  // `Auditor` holds all of `Compiler`, so it stands for both.
  const program = hashOf([toolchain.cacheKey, readProgram(toolchain, 'Auditor').source]);
  return plan(project, folder, (module) => ({ basis: [program, wantedOf(module)] }));
}

/**
 * Has Lean compile every module, each alone with its imports, and returns a report on each.
 * Projects share a start-up but never an environment.
 */
export async function inspect(
  toolchain: Toolchain,
  projects: readonly Project[],
  options: InspectOptions = {},
): Promise<Map<Module, ModuleReport>[]> {
  if (toolchain.name === 'native') return inspectNatively(toolchain, projects, options);
  const plans = projects.map((project, index) =>
    planBundled(toolchain, project, `project-${index}`),
  );
  const jobs = plans.flat();
  jobs.forEach(recall);
  if (!jobs.every(({ report }) => report)) {
    await withScratch((scratch) =>
      buildAll(
        toolchain,
        jobs,
        scratch,
        (waiting) => bundledBuilder(toolchain, scratch, waiting),
        options.onBuilt,
      ),
    );
  }
  return plans.map((own) => new Map(own.map(({ module, report }) => [module, report!])));
}

/** Puts a project's compiled modules where `toolchain.lean` will import them from. */
export async function placeCompiled(
  toolchain: Toolchain,
  project: Project,
  folder: string,
): Promise<void> {
  const all =
    toolchain.name === 'native'
      ? (await planNatively(toolchain, project, '.')).jobs
      : planBundled(toolchain, project, '.');
  copyLakesBeside(all, folder);
  // The rest of what Lake has built is on the search path already.
  const jobs = all.filter(({ lakeStem }) => lakeStem === undefined);
  if (jobs.every((job) => restore(job, folder))) return;
  const [reports] = await inspect(toolchain, [project]);
  const { module } = jobs.find((job) => !restore(job, folder)) ?? {};
  if (!module) return;
  const { crash, importError, timedOut } = reports!.get(module)!;
  const message = `Lean could not compile ${module.path}: ${crash ?? importError ?? 'it has errors'}`;
  throw new RunError(timedOut ? 'timeout' : 'lean-failed', message);
}

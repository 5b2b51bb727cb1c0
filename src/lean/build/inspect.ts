import { RunError } from '../../system/errors.js';
import { hashOf } from '../../system/hash.js';
import { readProgram } from '../program.js';
import type { Module, Project } from '../project.js';
import type { ModuleReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { recall, restore } from './compile.js';
import { buildBundled } from './compiler-pool.js';
import { inspectNatively } from './inspect-native.js';
import { copyLakesBeside } from './native-plan.js';
import { type InspectOptions, type Job, NO_WANTS, type Plan, plan, wantedOf } from './plan.js';

/** How many projects there have been. Each gets a folder of its own. */
let planned = 0;

async function inspectBundled(
  toolchain: Toolchain,
  projects: readonly Project[],
  { wants: wanted, onMiss, onBuilt }: InspectOptions,
): Promise<Plan[]> {
  const wants = wanted === NO_WANTS ? NO_WANTS : undefined;
  // `Auditor` holds all of `Compiler`, so it stands for both.
  const program = hashOf([toolchain.cacheKey, readProgram(toolchain, 'Auditor').source]);
  const plans = projects.map((project) =>
    plan(project, `project-${planned++}`, (module) => ({
      basis: [program, wantedOf(module, wants)],
    })),
  );
  const jobs = plans.flat();
  jobs.forEach(recall);
  if (!jobs.every(({ report }) => report)) {
    onMiss?.();
    await buildBundled(toolchain, jobs, { wants, onBuilt });
  }
  return plans.map((own) => ({ jobs: own, reported: own }));
}

/**
 * Has Lean compile every module, each alone with its imports, and gives each its report.
 * Projects share a start-up but never an environment.
 */
export function compileProjects(
  toolchain: Toolchain,
  projects: readonly Project[],
  options: InspectOptions = {},
): Promise<Plan[]> {
  const route = toolchain.name === 'native' ? inspectNatively : inspectBundled;
  return route(toolchain, projects, options);
}

export function reportsOf({ reported }: Plan): Map<Module, ModuleReport> {
  return new Map(reported.map(({ module, report }) => [module, report!]));
}

/** As {@link compileProjects}, for a caller that wants only the reports. */
export async function inspect(
  ...request: Parameters<typeof compileProjects>
): Promise<Map<Module, ModuleReport>[]> {
  return (await compileProjects(...request)).map(reportsOf);
}

/** Puts compiled modules where `toolchain.lean` will import them from. */
export function placeCompiled(jobs: readonly Job[], folder: string): void {
  copyLakesBeside(jobs, folder);
  // The rest of what Lake has built is on the search path already.
  const lacking = jobs.find(
    (job) => job.lakeStem === undefined && !restore({ ...job, folder: '.' }, folder),
  );
  if (!lacking) return;
  const { crash, importError, timedOut } = lacking.report!;
  const cause = crash ?? importError ?? 'it has errors, or was removed from the cache';
  const message = `Lean could not compile ${lacking.module.path}: ${cause}`;
  throw new RunError(timedOut ? 'timeout' : 'lean-failed', message);
}

import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cached, findCached, withScratch } from '../system/cache.js';
import { RunError } from '../system/errors.js';
import { hashOf } from '../system/hash.js';
import { inspectorKey, runInspector } from './inspector.js';
import { importClosure, type Module, type Project } from './project.js';
import { EMPTY_REPORT, type ModuleReport } from './report.js';
import type { Toolchain } from './toolchain.js';

const PRODUCTS = ['.json', '.olean', '.olean.server', '.olean.private', '.ir'];

/** Code that runs on import changes the whole process, so such a project shares no start-up. */
const RUNS_ON_IMPORT = /initialize\b|\bregister_|\bdeclare_syntax_cat\b|@\[init\b/;

interface Job {
  readonly module: Module;
  /** `FOLDER/Module/Path`, within the scratch folder. */
  readonly stem: string;
  readonly key: string;
  readonly isolated: boolean;
  crash?: string;
}

/** A module's key covers its imports' keys, so an edit rebuilds just what it can affect. */
function plan(toolchain: Toolchain, project: Project, folder: string): Job[] {
  const salt = inspectorKey(toolchain);
  const jobs = new Map<string, Job>();
  for (const module of importClosure(project, project.keys()).values()) {
    const imported = module.imports.flatMap((name) => jobs.get(name) ?? []);
    jobs.set(module.name, {
      module,
      stem: `${folder}/${module.name}`,
      key: `modules/${hashOf([salt, module.name, module.source, ...imported.map((job) => job.key)])}`,
      isolated: imported.some((job) => job.isolated || RUNS_ON_IMPORT.test(job.module.source)),
    });
  }
  return [...jobs.values()];
}

function copyProducts(fromStem: string, toStem: string): void {
  mkdirSync(dirname(toStem), { recursive: true });
  for (const ending of PRODUCTS) {
    if (existsSync(fromStem + ending)) copyFileSync(fromStem + ending, toStem + ending);
  }
}

function restore(job: Job, folder: string): boolean {
  const entry = findCached(job.key);
  if (entry) copyProducts(join(entry, 'module'), join(folder, job.stem));
  return entry !== undefined;
}

const PROGRESS_INTERVAL_MS = 500;

/** Runs the inspector once, and returns how many of `batch` it settled. */
async function runBatch(
  toolchain: Toolchain,
  batch: readonly Job[],
  scratch: string,
): Promise<number> {
  const finished = (): Job[] =>
    batch.filter((job) => existsSync(join(scratch, `${job.stem}.json`)));
  const showProgress = (): void => {
    const place = Math.min(finished().length + 1, batch.length);
    toolchain.onProgress(`Lean is checking module ${place} of ${batch.length}`);
  };
  writeFileSync(join(scratch, 'plan'), batch.map((job) => job.stem).join('\n'));
  const timer = setInterval(showProgress, PROGRESS_INTERVAL_MS);
  try {
    const { output } = await runInspector(toolchain, scratch);
    // A module is blamed for a crash only when it came first, with the process to itself.
    if (finished().length === 0) batch[0]!.crash = output.slice(-600).trim() || 'no message';
    return Math.max(finished().length, 1);
  } catch (error) {
    if (!(error instanceof RunError) || error.code !== 'timeout') throw error;
    const current = batch[finished().length] ?? batch[0]!;
    throw new RunError('timeout', `${current.module.path}: ${error.message}`);
  } finally {
    clearInterval(timer);
    for (const job of finished()) {
      const stem = join(scratch, job.stem);
      // Without an .olean its imports failed, and that may be mended from outside.
      if (!existsSync(`${stem}.olean`)) continue;
      await cached(job.key, (entry) => copyProducts(stem, join(entry, 'module')));
    }
  }
}

async function compile(toolchain: Toolchain, jobs: readonly Job[], scratch: string): Promise<void> {
  let waiting = jobs.filter((job) => !restore(job, scratch));
  for (const { stem, module } of waiting) {
    mkdirSync(dirname(join(scratch, stem)), { recursive: true });
    writeFileSync(join(scratch, `${stem}.lean`), module.source);
  }
  while (waiting.length > 0) {
    const firstIsolated = waiting.findIndex((job) => job.isolated);
    const batch = firstIsolated < 0 ? waiting : waiting.slice(0, Math.max(firstIsolated, 1));
    waiting = waiting.slice(await runBatch(toolchain, batch, scratch));
  }
}

function readReport({ crash }: Job, stem: string): ModuleReport {
  const found = crash ? { crash } : (JSON.parse(readFileSync(`${stem}.json`, 'utf8')) as object);
  return { ...EMPTY_REPORT, ...found };
}

/**
 * Has Lean compile every module, each alone with its imports, and returns a report on each.
 * Projects share a start-up but never an environment.
 */
export async function inspect(
  toolchain: Toolchain,
  projects: readonly Project[],
): Promise<Map<Module, ModuleReport>[]> {
  const plans = projects.map((project, index) => plan(toolchain, project, `project-${index}`));
  const readAll = (stemOf: (job: Job) => string): Map<Module, ModuleReport>[] =>
    plans.map((jobs) => new Map(jobs.map((job) => [job.module, readReport(job, stemOf(job))])));
  const entries = new Map(plans.flat().map((job) => [job, findCached(job.key)]));
  if ([...entries.values()].every(Boolean)) {
    return readAll((job) => join(entries.get(job)!, 'module'));
  }
  return withScratch(async (scratch) => {
    await compile(toolchain, plans.flat(), scratch);
    return readAll((job) => join(scratch, job.stem));
  });
}

/** Puts a project's compiled modules where `toolchain.lean` will import them from. */
export async function placeCompiled(
  toolchain: Toolchain,
  project: Project,
  folder: string,
): Promise<void> {
  const jobs = plan(toolchain, project, '.');
  if (jobs.every((job) => restore(job, folder))) return;
  await inspect(toolchain, [project]);
  const failed = jobs.find((job) => !restore(job, folder));
  if (failed) throw new RunError('lean-failed', `Lean could not compile ${failed.module.path}`);
}

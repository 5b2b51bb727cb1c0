import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cached, findCached, withScratch } from '../../system/cache.js';
import { RunError } from '../../system/errors.js';
import { hashOf } from '../../system/hash.js';
import { readText } from '../../system/read-text.js';
import { readProgram } from '../program.js';
import { type Module, type Project, projectOf } from '../project.js';
import { EMPTY_REPORT, isBuilt, type ModuleReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { bundledBuilder } from './bundled.js';
import { nativeBuilder } from './native.js';
import { type Builder, copyProducts, type Job, plan } from './plan.js';
import { machineLanes, schedule } from './schedule.js';

/** A result's key covers `program`. `Auditor` holds all of `Compiler`, so it stands for both. */
const ROUTES = {
  wasm: { program: 'Auditor', builder: bundledBuilder, isShared: false },
  native: { program: 'Reader', builder: nativeBuilder, isShared: true },
} as const;

const REPORT = 'report.json';

function planFor(toolchain: Toolchain, project: Project, folder: string): Job[] {
  const { source } = readProgram(toolchain, ROUTES[toolchain.name].program);
  const { cacheKey, lakeRoot } = toolchain;
  if (!lakeRoot) return plan(hashOf([cacheKey, source]), project, folder);
  // Lake builds what its own modules import, and our reader sees through to their axioms.
  const modules = [...project.values()];
  const needed = new Set(modules.flatMap(({ isInLake, imports }) => (isInLake ? [] : imports)));
  const isUnread = ({ name, isInLake, isDependency }: Module): boolean =>
    !!isInLake && !!isDependency && !needed.has(name);
  // The manifest stands for the dependencies that are too many to load.
  const manifest = join(lakeRoot, 'lake-manifest.json');
  const unread = modules.filter(isUnread).map((module) => module.source);
  const salt = hashOf([
    cacheKey,
    source,
    existsSync(manifest) ? readText(manifest) : '',
    ...unread,
  ]);
  return plan(salt, projectOf(modules.filter((module) => !isUnread(module))), folder);
}

function restore({ key, folder, module }: Job, scratch: string): boolean {
  const entry = findCached(key);
  if (entry) copyProducts(join(entry, 'module'), join(scratch, folder, module.name));
  return entry !== undefined;
}

function recall(job: Job): void {
  const entry = findCached(job.key);
  job.report = entry ? (JSON.parse(readFileSync(join(entry, REPORT), 'utf8')) as never) : undefined;
}

/** The scratch folder is gone by the time that anyone reads the report. */
function withoutPaths(report: ModuleReport, scratch: string): ModuleReport {
  const clean = (text: string): string =>
    text
      .replaceAll(scratch, '/scratch')
      .replace(/(?:\/scratch\/?)?(?:\bproject-\d+\/?)|\/scratch\/?|\/lean\/library\//g, '');
  const { crash, importError, messages } = report;
  return {
    ...report,
    crash: crash && clean(crash),
    importError: importError && clean(importError),
    messages: messages.map((message) => ({ ...message, text: clean(message.text) })),
  };
}

async function buildOne(
  toolchain: Toolchain,
  job: Job,
  builder: Builder,
  scratch: string,
): Promise<void> {
  // Another project of this run, or another run, may have built it since.
  recall(job);
  if (job.report && restore(job, scratch)) return;
  const stem = join(scratch, job.folder, job.module.name);
  // Lake reads its own, and a folder here would hide what it has built.
  if (!(toolchain.lakeRoot && job.module.isInLake)) {
    mkdirSync(dirname(stem), { recursive: true });
    writeFileSync(`${stem}.lean`, job.module.source);
  }
  const blocker = job.imports.find(({ report }) => !isBuilt(report!));
  const blocked = blocker && { ...EMPTY_REPORT, blockedBy: blocker.module.name };
  job.report = blocked ?? withoutPaths(await builder.build(job), scratch);
  // What stopped it, or its imports, may be mended from outside.
  if (!isBuilt(job.report) || !existsSync(`${stem}.olean`)) return;
  await cached(job.key, (entry) => {
    copyProducts(stem, join(entry, 'module'));
    writeFileSync(join(entry, REPORT), JSON.stringify(job.report));
  });
}

async function buildAll(
  toolchain: Toolchain,
  jobs: readonly Job[],
  scratch: string,
  onBuilt: (module: Module) => void,
): Promise<void> {
  const waiting = jobs.filter((job) => !(job.report && restore(job, scratch)));
  const route = ROUTES[toolchain.name];
  const builders: Builder[] = [];
  let started = 0;
  try {
    await schedule(waiting, machineLanes(), async (job, lane) => {
      toolchain.onProgress(`Lean is checking module ${++started} of ${waiting.length}`);
      const own = route.isShared ? 0 : lane;
      await buildOne(
        toolchain,
        job,
        (builders[own] ??= route.builder(toolchain, scratch, waiting)),
        scratch,
      );
      if (isBuilt(job.report!)) onBuilt(job.module);
    });
  } finally {
    builders.forEach((builder) => builder.close());
  }
}

/**
 * Has Lean compile every module, each alone with its imports, and returns a report on each.
 * Projects share a start-up but never an environment.
 */
export async function inspect(
  toolchain: Toolchain,
  projects: readonly Project[],
  onBuilt: (module: Module) => void = () => undefined,
): Promise<Map<Module, ModuleReport>[]> {
  const plans = projects.map((project, index) => planFor(toolchain, project, `project-${index}`));
  const jobs = plans.flat();
  jobs.forEach(recall);
  if (!jobs.every(({ report }) => report)) {
    await withScratch((scratch) => buildAll(toolchain, jobs, scratch, onBuilt));
  }
  return plans.map((own) => new Map(own.map(({ module, report }) => [module, report!])));
}

/** Puts a project's compiled modules where `toolchain.lean` will import them from. */
export async function placeCompiled(
  toolchain: Toolchain,
  project: Project,
  folder: string,
): Promise<void> {
  // What Lake has built is on the search path already.
  const jobs = planFor(toolchain, project, '.').filter(
    ({ module }) => !(toolchain.lakeRoot && module.isInLake),
  );
  if (jobs.every((job) => restore(job, folder))) return;
  const [reports] = await inspect(toolchain, [project]);
  const { module } = jobs.find((job) => !restore(job, folder)) ?? {};
  if (!module) return;
  const { crash, importError, timedOut } = reports!.get(module)!;
  const message = `Lean could not compile ${module.path}: ${crash ?? importError ?? 'it has errors'}`;
  throw new RunError(timedOut ? 'timeout' : 'lean-failed', message);
}

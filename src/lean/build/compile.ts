/** Builds the modules that are not in the cache, and keeps what comes of each. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cached, findCached, refuseFullCache } from '../../system/cache/cache.js';
import type { Module } from '../project.js';
import { EMPTY_REPORT, isBuilt, type ModuleReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { type Builder, copyProducts, type Job } from './plan.js';
import { machineLanes, schedule } from './schedule.js';

const REPORT = 'report.json';

export function restore({ key, folder, module }: Job, scratch: string): boolean {
  const entry = findCached(key);
  if (entry) copyProducts(join(entry, 'module'), join(scratch, folder, module.name));
  return entry !== undefined;
}

export function recall(job: Job): void {
  const entry = findCached(job.key);
  job.report = entry ? (JSON.parse(readFileSync(join(entry, REPORT), 'utf8')) as never) : undefined;
}

/** The scratch folder is gone by the time that anyone reads the report. */
export function withoutPaths(report: ModuleReport, scratch: string): ModuleReport {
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

export function writeSource(stem: string, { source }: Module): void {
  mkdirSync(dirname(stem), { recursive: true });
  writeFileSync(`${stem}.lean`, source);
}

async function buildOne(job: Job, builder: Builder, scratch: string): Promise<void> {
  // Another project of this run, or another run, may have built it since.
  recall(job);
  if (job.report && restore(job, scratch)) return;
  const stem = join(scratch, job.folder, job.module.name);
  writeSource(stem, job.module);
  const blocker = job.imports.find(({ report }) => !isBuilt(report!));
  const blocked = blocker && { ...EMPTY_REPORT, blockedBy: blocker.module.name };
  job.report = blocked ?? withoutPaths(await builder.build(job), scratch);
  // What stopped it, or its imports, may be mended from outside.
  if (!isBuilt(job.report) || !existsSync(`${stem}.olean`)) return refuseFullCache();
  await cached(job.key, (entry) => {
    copyProducts(stem, join(entry, 'module'));
    writeFileSync(join(entry, REPORT), JSON.stringify(job.report));
  });
}

/** Afterwards `scratch` has the products of all that could be built. */
export async function buildAll(
  toolchain: Toolchain,
  jobs: readonly Job[],
  scratch: string,
  newBuilder: (waiting: readonly Job[]) => Builder,
  onBuilt?: (module: Module) => void,
): Promise<void> {
  const waiting = jobs.filter((job) => !(job.report && restore(job, scratch)));
  const builders: Builder[] = [];
  let started = 0;
  try {
    await schedule(waiting, machineLanes(), async (job, lane) => {
      toolchain.onProgress(`Lean is checking module ${++started} of ${waiting.length}`);
      await buildOne(job, (builders[lane] ??= newBuilder(waiting)), scratch);
      if (isBuilt(job.report!)) onBuilt?.(job.module);
    });
  } catch (error) {
    refuseFullCache(error);
    throw error;
  } finally {
    builders.forEach((builder) => builder.close());
  }
}

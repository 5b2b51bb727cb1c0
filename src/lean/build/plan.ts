import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { hashOf } from '../../system/hash.js';
import { importClosure, type Module, type Project, writtenName } from '../project.js';
import type { ModuleReport } from '../report.js';

/** One module to build. */
export interface Job {
  readonly module: Module;
  /** Its project's folder, within the scratch folder. */
  readonly folder: string;
  /** Covers its imports' keys, so an edit rebuilds just what it can affect. */
  readonly key: string;
  readonly imports: readonly Job[];
  report?: ModuleReport;
}

/** Builds modules in a scratch folder that holds their sources and their imports' products. */
export interface Builder {
  readonly build: (job: Job) => Promise<ModuleReport>;
  readonly close: () => void;
}

const PRODUCTS = ['.olean', '.olean.server', '.olean.private', '.ir', '.ir.sig'];

/** Which of the slow facts anyone will read. Doubts are for an author, and shapes for a lock. */
export function wantedOf({ origin, isDependency, keepsErrors }: Module): {
  doubts: boolean;
  shapes: boolean;
} {
  return { doubts: !origin && !isDependency && !keepsErrors, shapes: origin !== 'generated' };
}

/** A project's modules, each after its imports. */
export function plan(salt: string, project: Project, folder: string): Job[] {
  const jobs = new Map<string, Job>();
  for (const module of importClosure(project, project.keys()).values()) {
    const imports = module.imports.flatMap((name) => jobs.get(name) ?? []);
    const key = hashOf([
      salt,
      module.name,
      module.source,
      JSON.stringify([module.options ?? {}, wantedOf(module), module.keepsErrors, PRODUCTS]),
      ...imports.map((job) => job.key),
    ]);
    jobs.set(module.name, { module, folder, key: `modules/${key}`, imports });
  }
  return [...jobs.values()];
}

/** All that a job imports, directly or not. */
export function importsOf(job: Job): Set<Job> {
  const found = new Set(job.imports);
  for (const { imports } of found) for (const imported of imports) found.add(imported);
  return found;
}

/** How our Lean programs are told which module is meant. */
export function requestFor({ folder, module }: Job): string {
  return JSON.stringify({
    folder,
    module: module.name.split('/'),
    compiledAs: writtenName(module.name).split('/'),
    options: Object.entries(module.options ?? {}),
    ...wantedOf(module),
  });
}

export function copyProducts(fromStem: string, toStem: string): void {
  mkdirSync(dirname(toStem), { recursive: true });
  for (const ending of PRODUCTS) {
    if (existsSync(fromStem + ending)) copyFileSync(fromStem + ending, toStem + ending);
  }
}

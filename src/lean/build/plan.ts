import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { reachable } from '../../system/collections.js';
import { hashOf } from '../../system/hash.js';
import { importClosure, type Module, type Project, writtenName } from '../project.js';
import type { ModuleReport } from '../report.js';
import { mayReadOutside } from './outside-reads.js';

/** One module to build. */
export interface Job {
  readonly module: Module;
  /** Its project's folder, within the scratch folder. */
  readonly folder: string;
  /** Covers its imports' keys, so an edit rebuilds just what it can affect. */
  readonly key: string;
  readonly imports: readonly Job[];
  /** If it is Lake's: the path of its products less their endings, or empty if they are not there. */
  readonly lakeStem?: string;
  /** If Lake could not build it: what Lake said. */
  readonly refusal?: ModuleReport;
  report?: ModuleReport;
}

/** What there is to build of one project. */
export interface Plan {
  /** Each after its imports. */
  readonly jobs: readonly Job[];
  /** Those that get a report. The others are dependencies that only have to be there. */
  readonly reported: readonly Job[];
}

/** The slow facts of a module, which are gathered only if someone will read them. */
export interface Wants {
  /** For an author's warnings. */
  readonly warningSigns: boolean;
  /** For a lock of the first format, and for the digests. */
  readonly shapes: boolean;
  /** For a lock. */
  readonly meanings: boolean;
}

export const NO_WANTS: Wants = { warningSigns: false, shapes: false, meanings: false };

export interface InspectOptions {
  /**
   * Native Lean gathers only these. It sees `examples` only by compiling their modules again. The
   * bundled Lean has to compile a module to read it, so it gathers all of them or none.
   */
  readonly wants?: Partial<Wants> & { readonly examples?: boolean };
  /** Called before Lean starts, if the cache lacks something. */
  readonly onMiss?: () => void;
  readonly onBuilt?: (module: Module) => void;
}

/** Builds modules in a scratch folder that holds their sources and their imports' products. */
export interface Builder {
  readonly build: (job: Job) => Promise<ModuleReport>;
  readonly close: () => void;
}

export const PRODUCTS = ['.olean', '.olean.server', '.olean.private', '.ir', '.ir.sig'];

/** Our own modules are read once for every use. */
export function wantedOf({ origin, isDependency }: Module, wants: Partial<Wants> = {}): Wants {
  const { warningSigns = true, shapes = true, meanings = true } = origin ? {} : wants;
  const mayBePinned = origin !== 'generated';
  return {
    warningSigns: warningSigns && !origin && !isDependency,
    shapes: shapes && mayBePinned,
    meanings: meanings && mayBePinned && !isDependency,
  };
}

function isAuthors({ isDependency, isJudgedElsewhere }: Module): boolean {
  return !isDependency || !!isJudgedElsewhere;
}

/** What a route knows of a module beyond its source. `basis` is what else its result rests on. */
export type Provenance = Pick<Job, 'lakeStem' | 'refusal' | 'report'> & { readonly basis: unknown };

/** A project's modules, each after its imports. */
export function plan(
  project: Project,
  folder: string,
  provenanceOf: (module: Module) => Provenance,
): Job[] {
  const jobs = new Map<string, Job>();
  for (const module of importClosure(project, project.keys()).values()) {
    const imports = module.imports.flatMap((name) => jobs.get(name) ?? []);
    const { basis, ...provenance } = provenanceOf(module);
    // What Lake built is keyed on its products. What we build from unknown inputs is never found again.
    const isVolatile = provenance.lakeStem === undefined && mayReadOutside(project, module);
    const key = hashOf([
      isVolatile ? randomUUID() : '',
      module.name,
      module.source,
      JSON.stringify([module.options ?? {}, isAuthors(module), basis, PRODUCTS]),
      ...imports.map((job) => job.key),
    ]);
    jobs.set(module.name, { module, folder, key: `modules/${key}`, imports, ...provenance });
  }
  return [...jobs.values()];
}

/** All that a job imports, directly or not. */
export function importsOf(job: Job): Set<Job> {
  return reachable(job.imports, ({ imports }) => imports);
}

/** How our Lean programs are told which module is meant. */
export function requestFor(job: Job, wants?: Partial<Wants>): string {
  const { folder, module } = job;
  const authors = Array.from([job, ...importsOf(job)], (one) => one.module).filter(isAuthors);
  return JSON.stringify({
    folder,
    module: module.name.split('/'),
    compiledAs: writtenName(module.name).split('/'),
    options: Object.entries(module.options ?? {}),
    authors: authors.map(({ name }) => name.split('/')),
    ...wantedOf(module, wants),
  });
}

export function copyProducts(fromStem: string, toStem: string): void {
  mkdirSync(dirname(toStem), { recursive: true });
  for (const ending of PRODUCTS) {
    if (existsSync(fromStem + ending)) copyFileSync(fromStem + ending, toStem + ending);
  }
}

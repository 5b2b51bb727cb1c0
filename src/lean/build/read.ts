/** Has our reader give the declarations of modules that native Lean has built, many to one import. */
import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { inGroups } from '../../system/collections.js';
import type { LineProcess } from '../../system/processes/line-process.js';
import { readProgram, startProgram } from '../program.js';
import { moduleName } from '../project.js';
import { type Constant, type ModuleReport, stoppedReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { importsOf, type Job, requestFor, type Wants } from './plan.js';

/** A process keeps all that it has walked, so this bounds its memory. */
const MODULES_PER_IMPORT = 250;
const MAX_HELPERS = 3;

/** Its declarations, or the report that says why it has none. */
export type Reading = { readonly constants: readonly Constant[] } | ModuleReport;

interface Loaded {
  /** The file that each module came from. */
  readonly files: readonly string[];
  /** Pairs of modules that prove one theorem in two ways. */
  readonly rivals: readonly (readonly (readonly string[])[])[];
}

const partsOf = ({ module }: Job): string[] => module.name.split('/');

const isSameFile = (a: string, b: string): boolean => realpathSync(a) === realpathSync(b);

function sees(job: Job, name: string): boolean {
  return [job, ...importsOf(job)].some(({ module }) => module.name === name);
}

/** Modules that we generate share only the lemmas that Lean makes on demand, in each its own way. */
function mayHaveRivals(jobs: readonly Job[]): Job[] {
  const all = new Set(jobs.flatMap((job) => [job, ...importsOf(job)]));
  return [...all].filter(({ module }) => module.origin !== 'generated');
}

/** Those that import one of `suspects` apart from those that do not; failing that, halves. */
function split(jobs: readonly Job[], suspects: readonly string[]): Job[][] {
  const splits = suspects.map((name) =>
    [true, false].map((is) => jobs.filter((job) => sees(job, name) === is)),
  );
  return (
    splits.find((both) => both.every(({ length }) => length > 0)) ??
    inGroups(jobs, Math.ceil(jobs.length / 2))
  );
}

export class Reader {
  private spare: Promise<LineProcess> | undefined;

  constructor(
    private readonly toolchain: Toolchain,
    private readonly scratch: string,
    private readonly wants: Partial<Wants>,
    private readonly onRead: (job: Job, reading: Reading) => Promise<void>,
  ) {}

  /** Starts it early, since its first start on a machine also compiles it. */
  prepare(): Promise<LineProcess> {
    this.spare ??= startProgram(
      this.toolchain,
      readProgram(this.toolchain, 'Reader'),
      this.scratch,
    );
    this.spare.catch(() => undefined);
    return this.spare;
  }

  private stemOf({ lakeStem, folder, module }: Job): string {
    return lakeStem ?? join(this.scratch, folder, module.name);
  }

  /** Gives the groups that are left to be read, each in a new process. */
  private async readWith(reader: LineProcess, jobs: readonly Job[]): Promise<(readonly Job[])[]> {
    const [first, isAlone] = [jobs[0]!, jobs.length === 1];
    const { timeoutSeconds } = this.toolchain;
    const request = {
      folder: first.lakeStem === undefined ? first.folder : null,
      modules: jobs.map(partsOf),
      known: isAlone ? [] : mayHaveRivals(jobs).map(partsOf),
      helpers: Math.min(availableParallelism() - 1, MAX_HELPERS),
    };
    const { replies, stop } = await reader.exchange([JSON.stringify(request)], timeoutSeconds);
    if (stop && !isAlone) {
      const clash = /import (.+) failed, .* from (.+)/.exec(stop.output) ?? [];
      return split(jobs, clash.slice(1).map(moduleName));
    }
    const { files = [], rivals = [] } = stop ? {} : (JSON.parse(replies[0]!.text) as Loaded);
    // Where each of them imports both rivals, that is how it was built.
    const apart = rivals.find((pair) => {
      const counts = jobs.map((job) => pair.filter((parts) => sees(job, parts.join('/'))).length);
      return counts.includes(1);
    });
    if (apart) {
      return split(
        jobs,
        apart.map((parts) => parts.join('/')),
      );
    }
    for (const [index, job] of jobs.entries()) {
      const isOther =
        !stop && !isSameFile(resolve(this.scratch, files[index]!), `${this.stemOf(job)}.olean`);
      if (isOther) {
        await this.onRead(
          job,
          stoppedReport({ ending: `is hidden by another module of its name, ${files[index]}` }),
        );
        continue;
      }
      const read = stop
        ? { replies, stop }
        : await reader.exchange([requestFor(job, this.wants)], timeoutSeconds);
      if (!read.stop) {
        await this.onRead(job, { constants: JSON.parse(read.replies[0]!.text) as Constant[] });
        continue;
      }
      // A module is blamed for a crash only when it had the process to itself.
      if (!isAlone && !read.stop.timedOut) return [[job], jobs.slice(index + 1)];
      await this.onRead(
        job,
        stoppedReport({ ...read.stop, ending: `${read.stop.ending} in our reader` }),
      );
      return [jobs.slice(index + 1)];
    }
    return [];
  }

  /** `jobs` are of one project, and either all Lake's or all ours. */
  async read(jobs: readonly Job[]): Promise<void> {
    const groups: (readonly Job[])[] = inGroups(jobs, MODULES_PER_IMPORT);
    for (let group; (group = groups.shift());) {
      if (group.length === 0) continue;
      const starting = this.prepare();
      this.spare = undefined;
      const reader = await starting;
      groups.push(...(await this.readWith(reader, group).finally(() => reader.close())));
    }
  }

  async close(): Promise<void> {
    (await this.spare?.catch(() => undefined))?.close();
  }
}

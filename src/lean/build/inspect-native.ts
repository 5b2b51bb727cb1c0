/** On native Lean, building a module and reading it are two steps, each with its own cache. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached, findCached, withScratch } from '../../system/cache/cache.js';
import { groupedBy } from '../../system/collections.js';
import { hashOf } from '../../system/hash.js';
import { readProgram } from '../program.js';
import { type Project, setApart, withoutComments } from '../project.js';
import { hasUnseenExample, isBuilt, type ModuleReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { buildAll, recall, withoutPaths, writeSource } from './compile.js';
import { compileOurselves, nativeBuilder } from './native.js';
import { copyLakesBeside, planNatively } from './native-plan.js';
import { type InspectOptions, type Job, type Plan, wantedOf } from './plan.js';
import { Reader } from './read.js';

const PART = 'part.json';

/** One part of the modules' reports, which is worked out once for each key. */
class Parts {
  constructor(private readonly keyOf: (job: Job) => string) {}

  /** Whether it was in the cache. */
  recall(job: Job): boolean {
    const entry = findCached(this.keyOf(job));
    if (entry) {
      job.report = {
        ...job.report!,
        ...(JSON.parse(readFileSync(join(entry, PART), 'utf8')) as object),
      };
    }
    return entry !== undefined;
  }

  async keep(job: Job, part: Partial<ModuleReport>): Promise<void> {
    job.report = { ...job.report!, ...part };
    if (!isBuilt(job.report)) return;
    await cached(this.keyOf(job), (entry) =>
      writeFileSync(join(entry, PART), JSON.stringify(part)),
    );
  }
}

/** Our reader sees through such a module to its axioms, whatever its size. */
function isLibrary({ module, lakeStem }: Job): boolean {
  return lakeStem !== undefined && !!module.isDependency && !module.isJudgedElsewhere;
}

/** These switches leave no mark in a built file, and nor does an `example`. */
function needsCommands({ module, report }: Job, wantsExamples = false): boolean {
  const hasSwitch = (): boolean =>
    /skipKernelTC|(?:local|scoped)\s+csimp/.test(withoutComments(module.source));
  return (
    (wantsExamples && hasUnseenExample(module, report!)) ||
    (report!.commands.length === 0 && !module.isDependency && hasSwitch())
  );
}

/** The module is compiled again, apart from the others, which go on importing what Lean built. */
async function commandsOf(
  toolchain: Toolchain,
  scratch: string,
  job: Job,
): Promise<Partial<ModuleReport>> {
  const module = setApart(job.module);
  writeSource(join(scratch, job.folder, module.name), module);
  const report = withoutPaths(
    await compileOurselves(toolchain, scratch, { ...job, module }),
    scratch,
  );
  return isBuilt(report) ? { commands: report.commands } : report;
}

export async function inspectNatively(
  toolchain: Toolchain,
  projects: readonly Project[],
  { wants = {}, onMiss, onBuilt }: InspectOptions,
): Promise<Plan[]> {
  const plans: Plan[] = [];
  for (const [index, project] of projects.entries()) {
    plans.push(await planNatively(toolchain, project, `project-${index}`));
  }
  const reported = plans.flatMap((plan) => plan.reported);
  const ours = reported.filter(({ lakeStem }) => lakeStem === undefined);
  const [reader, compiler] = ['Reader', 'Compiler'].map((name) =>
    hashOf([readProgram(toolchain, name).source]),
  );
  const facts = new Parts(
    (job) => `facts/${hashOf([reader!, job.key, JSON.stringify(wantedOf(job.module, wants))])}`,
  );
  const commands = new Parts((job) => `commands/${hashOf([compiler!, job.key])}`);
  const built = (): Job[] => reported.filter(({ report }) => report && isBuilt(report));
  const unread = (): Job[] => built().filter((job) => !isLibrary(job) && !facts.recall(job));
  const unseen = (): Job[] =>
    built().filter((job) => needsCommands(job, wants.examples) && !commands.recall(job));

  ours.forEach(recall);
  if (ours.some(({ report }) => !report) || unread().length + unseen().length > 0) {
    onMiss?.();
    await withScratch(async (scratch) => {
      let [count, total] = [0, 0];
      const reading = new Reader(toolchain, scratch, wants, (job, part) => {
        toolchain.onProgress(`Lean is reading module ${++count} of ${total}`);
        return facts.keep(job, part);
      });
      try {
        void reading.prepare();
        for (const { jobs } of plans) copyLakesBeside(jobs, join(scratch, jobs[0]!.folder));
        await buildAll(toolchain, ours, scratch, () => nativeBuilder(toolchain, scratch), onBuilt);
        const waiting = unread();
        total = waiting.length;
        const groups = groupedBy(
          waiting,
          ({ folder, lakeStem }) => `${folder} ${lakeStem === undefined}`,
        );
        for (const group of groups.values()) await reading.read(group);
        for (const job of unseen()) {
          await commands.keep(job, await commandsOf(toolchain, scratch, job));
        }
      } finally {
        await reading.close();
      }
    });
  }
  return plans;
}

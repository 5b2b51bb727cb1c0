/** Lets one start of the bundled Lean serve many builds, since it takes longer than a small module does. */
import { join } from 'node:path';
import { findCached, openScratch, removeScratch } from '../../system/cache/cache.js';
import { programKey, readProgram } from '../program.js';
import type { Toolchain } from '../toolchain.js';
import { type CompilerName, CompilerProcess } from './bundled.js';
import { buildAll } from './compile.js';
import { type Builder, type InspectOptions, type Job, wantedOf } from './plan.js';

interface Pool {
  /** All that its compilers can see. */
  readonly scratch: ReturnType<typeof openScratch>;
  /** One at most, since it may hold a gigabyte. */
  idle?: CompilerProcess;
}

let pool: Pool | undefined;
let holders = 0;

/** Until the returned function is called, a compiler that has no more to do waits for the next build. */
export function holdCompiler(): () => void {
  holders++;
  return () => {
    if (--holders > 0) return;
    pool?.idle?.close();
    pool?.scratch.close();
    pool = undefined;
  };
}

export async function holdingCompiler<T>(action: () => Promise<T>): Promise<T> {
  const release = holdCompiler();
  try {
    return await action();
  } finally {
    release();
  }
}

function compilerFor(own: Pool, toolchain: Toolchain, needsWarnings: boolean): CompilerProcess {
  const { idle } = own;
  if (idle && (idle.name === 'Auditor' || !needsWarnings)) {
    own.idle = undefined;
    idle.toolchain = toolchain;
    return idle;
  }
  const isCompiled = findCached(programKey(toolchain, readProgram(toolchain, 'Auditor')));
  const name: CompilerName = needsWarnings || isCompiled ? 'Auditor' : 'Compiler';
  return new CompilerProcess(toolchain, own.scratch.folder, name);
}

/** Builds what the cache lacks. No two projects that are built meanwhile may have the same folder. */
export function buildBundled(
  toolchain: Toolchain,
  jobs: readonly Job[],
  { wants, onBuilt }: InspectOptions,
): Promise<void> {
  return holdingCompiler(async () => {
    const own = (pool ??= { scratch: openScratch() });
    const newBuilder = (waiting: readonly Job[]): Builder => {
      const needsWarnings = waiting.some(({ module }) => wantedOf(module, wants).warningSigns);
      const compiler = compilerFor(own, toolchain, needsWarnings);
      const close = (): void => {
        own.idle?.close();
        own.idle = compiler;
      };
      return { build: (job) => compiler.build(job, wants), close };
    };
    try {
      await buildAll(toolchain, jobs, own.scratch.folder, newBuilder, onBuilt);
    } finally {
      for (const folder of new Set(jobs.map((job) => job.folder))) {
        removeScratch(join(own.scratch.folder, folder));
      }
    }
  });
}

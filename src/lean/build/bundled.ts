import { LineSession } from '../../system/processes/line-process.js';
import { readProgram, startProgram } from '../program.js';
import { EMPTY_REPORT, type ModuleReport, stoppedReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { type Builder, importsOf, type Job, requestFor, wantedOf, type Wants } from './plan.js';

/** Imports are never freed, and WebAssembly has 2 GB in all. */
const MAX_KEPT_BYTES = 1e9;

/** Compiles with our own program, as many modules in one process as can share it, errors or not. */
export function bundledBuilder(
  toolchain: Toolchain,
  scratch: string,
  jobs: readonly Job[],
  wants?: Partial<Wants>,
): Builder {
  const name = jobs.some(({ module }) => wantedOf(module, wants).warningSigns)
    ? 'Auditor'
    : 'Compiler';
  let used = { modules: 0, keptBytes: 0, initializers: [] as string[] };
  const session = new LineSession(() =>
    startProgram(toolchain, readProgram(toolchain, name), scratch),
  );
  const close = (): void => {
    session.close();
    used = { modules: 0, keptBytes: 0, initializers: [] };
  };

  async function build(job: Job): Promise<ModuleReport> {
    // Code that ran on import has changed the process for good.
    const initializers = [...importsOf(job)].flatMap(({ key, report }) =>
      report?.runsOnImport ? [key] : [],
    );
    const isSpent =
      used.keptBytes > MAX_KEPT_BYTES ||
      used.initializers.some((key) => !initializers.includes(key));
    if (isSpent) close();
    const { replies, stop } = await session.exchange(
      [requestFor(job, wants)],
      toolchain.timeoutSeconds,
    );
    if (stop) {
      // A module is blamed for a crash only when it had the process to itself.
      const tryAgain = used.modules > 0 && !stop.timedOut;
      close();
      return tryAgain ? build(job) : stoppedReport(stop);
    }
    const { keptBytes = 0, ...report } = JSON.parse(replies[0]!.text) as ModuleReport & {
      keptBytes?: number;
    };
    // Nor for an error: a `module` can have had an import's initializers skipped for good.
    const hasError =
      report.importError ?? report.messages.some(({ severity }) => severity === 'error');
    if (hasError && used.initializers.length > 0) {
      close();
      return build(job);
    }
    used = {
      modules: used.modules + 1,
      keptBytes: used.keptBytes + keptBytes,
      initializers,
    };
    return { ...EMPTY_REPORT, ...report };
  }

  return { build, close };
}

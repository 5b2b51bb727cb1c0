import { LineSession } from '../../system/processes/line-process.js';
import { readProgram, startProgram } from '../program.js';
import { EMPTY_REPORT, type ModuleReport, stoppedReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { importsOf, type Job, requestFor, type Wants } from './plan.js';

/** Imports are never freed, and WebAssembly has 2 GB in all. */
const MAX_KEPT_BYTES = 1e9;

/** `Auditor` is `Compiler` with the warnings, which take it seconds longer to be compiled itself. */
export type CompilerName = 'Compiler' | 'Auditor';

const UNUSED = { modules: 0, keptBytes: 0, initializers: [] as readonly string[] };

/** Our own compiler, which takes as many modules in one process as can share it, errors or not. */
export class CompilerProcess {
  private used = UNUSED;
  private readonly session = new LineSession(() =>
    startProgram(this.toolchain, readProgram(this.toolchain, this.name), this.scratch),
  );

  /** A later caller may put its own `toolchain` in place, for its time limit and its progress. */
  constructor(
    public toolchain: Toolchain,
    private readonly scratch: string,
    readonly name: CompilerName,
  ) {}

  close(): void {
    this.session.close();
    this.used = UNUSED;
  }

  async build(job: Job, wants?: Partial<Wants>): Promise<ModuleReport> {
    // Code that ran on import has changed the process for good.
    const initializers = [...importsOf(job)].flatMap(({ key, report }) =>
      report?.runsOnImport ? [key] : [],
    );
    const isSpent =
      this.used.keptBytes > MAX_KEPT_BYTES ||
      this.used.initializers.some((key) => !initializers.includes(key));
    if (isSpent) this.close();
    const { replies, stop } = await this.session.exchange(
      [requestFor(job, wants)],
      this.toolchain.timeoutSeconds,
    );
    if (stop) {
      // A module is blamed for a crash only when it had the process to itself.
      const tryAgain = this.used.modules > 0 && !stop.timedOut;
      this.close();
      return tryAgain ? this.build(job, wants) : stoppedReport(stop);
    }
    const { keptBytes = 0, ...report } = JSON.parse(replies[0]!.text) as ModuleReport & {
      keptBytes?: number;
    };
    // Nor for an error: a `module` can have had an import's initializers skipped for good.
    const hasError =
      report.importError ?? report.messages.some(({ severity }) => severity === 'error');
    if (hasError && this.used.initializers.length > 0) {
      this.close();
      return this.build(job, wants);
    }
    this.used = {
      modules: this.used.modules + 1,
      keptBytes: this.used.keptBytes + keptBytes,
      initializers,
    };
    return { ...EMPTY_REPORT, ...report };
  }
}

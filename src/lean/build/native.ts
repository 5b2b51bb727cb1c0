import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { RunError } from '../../system/errors.js';
import { readProgram, startProgram } from '../program.js';
import { APART, type Module } from '../project.js';
import { EMPTY_REPORT, type Message, type ModuleReport, stoppedReport } from '../report.js';
import { runToEnd, type Toolchain } from '../toolchain.js';
import { bundledBuilder } from './bundled.js';
import { type Built, lakeBuild } from './lake.js';
import { type Builder, type Job, requestFor } from './plan.js';

/** A line of `lean --json`. */
interface JsonMessage {
  readonly severity: Message['severity'];
  readonly pos: { readonly line: number; readonly column: number };
  readonly data: string;
}

function messagesIn(output: string): Message[] {
  return (output.match(/^\{.*"severity":.*\}$/gm) ?? []).map((line) => {
    const { severity, pos, data } = JSON.parse(line) as JsonMessage;
    return { severity, position: { line: pos.line, column: pos.column + 1 }, text: data };
  });
}

const WAY_OUT = 'it is tested on Lean 4.33 only; --toolchain wasm does not depend on it';

const MISSING_IMPORT = /^(?:unknown module prefix|object file .* does not exist)/;

function unbuiltReport({ output, messages }: Built): ModuleReport {
  const error = messages.find(({ severity }) => severity === 'error');
  if (!error) return stoppedReport({ ending: 'could not be built', output });
  return MISSING_IMPORT.test(error.text)
    ? { ...EMPTY_REPORT, importError: error.text }
    : { ...EMPTY_REPORT, messages, isUnbuilt: true };
}

/** Has Lake or `lean` build each module, and our reader read what was built. Lanes may share it. */
export function nativeBuilder(
  toolchain: Toolchain,
  scratch: string,
  jobs: readonly Job[],
): Builder {
  const isLakes = ({ isInLake }: Module): boolean => !!toolchain.lakeRoot && !!isInLake;
  const withLake = lakeBuild(toolchain, jobs.map(({ module }) => module).filter(isLakes));

  async function withLean({ folder, module: { name, options = {} } }: Job): Promise<Built> {
    const settings = Object.entries(options).map(([option, value]) => `-D${option}=${value}`);
    const root = name.startsWith(APART) ? [`--root=${APART.slice(0, -1)}`] : [];
    const args = ['--json', ...root, ...settings, '-o', `./${name}.olean`, `./${name}.lean`];
    const command = await toolchain.lean(args, join(scratch, folder));
    const { output } = await runToEnd(command, toolchain.timeoutSeconds);
    const succeeded = existsSync(join(scratch, folder, `${name}.olean`));
    return { succeeded, output, messages: messagesIn(output) };
  }

  async function build(job: Job): Promise<ModuleReport> {
    if (job.module.keepsErrors) {
      const compiler = bundledBuilder(toolchain, scratch, [job]);
      return compiler.build(job).finally(compiler.close);
    }
    const built = await (isLakes(job.module) ? withLake(job.module) : withLean(job));
    if (!built.succeeded) return unbuiltReport(built);
    // A process for each module, since code that runs on import changes it for good.
    const reader = await startProgram(toolchain, readProgram(toolchain, 'Reader'), scratch).catch(
      (error: Error) => {
        throw new RunError(
          'lean-failed',
          `our reader does not run on this Lean (${WAY_OUT}). ${error.message}`,
        );
      },
    );
    const { replies, stop } = await reader.exchange([requestFor(job)], toolchain.timeoutSeconds);
    reader.close();
    if (stop) {
      return stoppedReport({ ...stop, ending: `${stop.ending} in our reader (${WAY_OUT})` });
    }
    return {
      ...EMPTY_REPORT,
      messages: built.messages,
      ...(JSON.parse(replies[0]!.text) as object),
    };
  }

  const orTimedOut = (error: unknown): ModuleReport => {
    if (!(error instanceof RunError) || error.code !== 'timeout') throw error;
    return stoppedReport({ ending: `took over ${toolchain.timeoutSeconds} s`, timedOut: true });
  };
  return { build: (job) => build(job).catch(orTimedOut), close: () => undefined };
}

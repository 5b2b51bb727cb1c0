import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { RunError } from '../../system/errors.js';
import { readProgram, startProgram } from '../program.js';
import { EMPTY_REPORT, type Message, type ModuleReport, stoppedReport } from '../report.js';
import { runToEnd, type Toolchain } from '../toolchain.js';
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

/** Has `lean` itself build each module, and our reader read what it built. */
export function nativeBuilder(toolchain: Toolchain, scratch: string): Builder {
  async function build(job: Job): Promise<ModuleReport> {
    const folder = join(scratch, job.folder);
    const stem = `./${job.module.name}`;
    const command = await toolchain.lean(['--json', '-o', `${stem}.olean`, `${stem}.lean`], folder);
    const { output } = await runToEnd(command, toolchain.timeoutSeconds);
    const messages = messagesIn(output);
    if (!existsSync(join(folder, `${stem}.olean`))) {
      const hasError = messages.some(({ severity }) => severity === 'error');
      return hasError
        ? { ...EMPTY_REPORT, messages }
        : stoppedReport({ ending: 'stopped', output });
    }
    // A process for each module, since code that runs on import changes it for good.
    const reader = await startProgram(toolchain, readProgram('Reader'), scratch);
    const { replies, stop } = await reader.exchange([requestFor(job)], toolchain.timeoutSeconds);
    reader.close();
    if (stop) return stoppedReport(stop);
    return { ...EMPTY_REPORT, messages, ...(JSON.parse(replies[0]!.text) as object) };
  }

  const orTimedOut = (error: unknown): ModuleReport => {
    if (!(error instanceof RunError) || error.code !== 'timeout') throw error;
    return stoppedReport({ ending: `took over ${toolchain.timeoutSeconds} s`, timedOut: true });
  };
  return { build: (job) => build(job).catch(orTimedOut), close: () => undefined };
}

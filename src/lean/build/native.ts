/** Builds with native Lean what Lake does not. `read.ts` then gives each report its declarations. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ProgramError } from '../program.js';
import { APART, type Module } from '../project.js';
import { EMPTY_REPORT, isBuilt, type Message, type ModuleReport } from '../report.js';
import type { Toolchain } from '../toolchain.js';
import { CompilerProcess } from './bundled.js';
import { runOrTimeOut } from './lake.js';
import { unbuiltReport } from './native-plan.js';
import { type Builder, type Job, NO_WANTS } from './plan.js';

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

/** With our own compiler, which goes on past an error and sees each command. */
export function compileOurselves(
  toolchain: Toolchain,
  scratch: string,
  job: Job,
): Promise<ModuleReport> {
  const compiler = new CompilerProcess(toolchain, scratch, 'Compiler');
  return compiler.build(job, NO_WANTS).finally(() => compiler.close());
}

/** What tells `lean` a module's file, name and options. */
export function sourceArguments({ name, options = {} }: Module): string[] {
  const settings = Object.entries(options).map(([option, value]) => `-D${option}=${value}`);
  const root = name.startsWith(APART) ? [`--root=${APART.slice(0, -1)}`] : [];
  return [...root, ...settings, `./${name}.lean`];
}

export function nativeBuilder(toolchain: Toolchain, scratch: string): Builder {
  async function withLean({ folder, module }: Job): Promise<ModuleReport> {
    const { name } = module;
    const args = ['--json', '-o', `./${name}.olean`, ...sourceArguments(module)];
    const command = await toolchain.lean(args, join(scratch, folder));
    const outcome = await runOrTimeOut(command, toolchain.timeoutSeconds);
    const messages = messagesIn(outcome.output);
    return existsSync(join(scratch, folder, `${name}.olean`))
      ? { ...EMPTY_REPORT, messages }
      : unbuiltReport({ ...outcome, messages });
  }

  async function build(job: Job): Promise<ModuleReport> {
    const report = job.refusal ?? (await withLean(job));
    if (!report.isUnbuilt) return report;
    // Lean writes nothing of a module with an error. Its own messages stand, whatever ours makes of it.
    const ours = await compileOurselves(toolchain, scratch, job).catch((error: unknown) => {
      if (error instanceof ProgramError) return report;
      throw error;
    });
    return isBuilt(ours)
      ? { ...EMPTY_REPORT, messages: report.messages, commands: ours.commands }
      : report;
  }

  return { build, close: () => undefined };
}

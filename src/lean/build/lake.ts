/** Has a project's own Lake build its modules, and gives each what Lake said of it. */
import { RunError } from '../../system/errors.js';
import type { Command } from '../../system/processes/child.js';
import { inGroups } from '../../system/collections.js';
import { importClosure, type Module, type Project } from '../project.js';
import type { Message } from '../report.js';
import { type Outcome, runToEnd, type Toolchain } from '../toolchain.js';
import { readLakeLog } from './lake-log.js';

export interface Built extends Outcome {
  /** The seconds that it was given, if it took longer. */
  readonly limit?: number;
  readonly messages: readonly Message[];
  /** What Lake warned of, other than in a file. */
  readonly warnings?: readonly string[];
}

export function targetOf({ name }: Module): string {
  const parts = name
    .split('/')
    .map((part) => (/^[\p{L}_][\p{L}\p{N}_']*$/u.test(part) ? part : `«${part}»`));
  return `+${parts.join('.')}`;
}

export async function runOrTimeOut(
  command: Command,
  seconds: number,
): Promise<Omit<Built, 'messages'>> {
  try {
    return await runToEnd(command, seconds);
  } catch (error) {
    if (!(error instanceof RunError) || error.code !== 'timeout') throw error;
    return { succeeded: false, output: '', limit: seconds };
  }
}

/** A module that imports one of these that failed was not tried, and gets no entry. */
export async function buildWithLake(
  toolchain: Toolchain,
  project: Project,
  modules: readonly Module[],
): Promise<Map<Module, Built>> {
  const results = new Map<Module, Built>();
  const failed = new Set<Module>();
  const isBlocked = ({ name }: Module): boolean =>
    failed.size > 0 && [...importClosure(project, [name]).values()].some((one) => failed.has(one));

  async function build(wanted: readonly Module[]): Promise<void> {
    const some = wanted.filter((module) => !isBlocked(module));
    if (some.length === 0) return;
    const command = toolchain.lake!(['build', ...some.map(targetOf)], toolchain.lakeRoot!);
    // A timer takes no more than about 2,000,000 s.
    const outcome = await runOrTimeOut(
      command,
      Math.min(toolchain.timeoutSeconds * some.length, 1e6),
    );
    const log = readLakeLog(outcome.output, project);
    const output = log.errors.join('\n') || outcome.output;
    const isSettled = outcome.succeeded || some.length === 1;
    const settled = some.filter(({ name }) => isSettled || log.failed.has(name));
    for (const module of settled) {
      const messages = log.messages.get(module.name) ?? [];
      results.set(module, { ...outcome, output, messages, warnings: log.warnings });
      if (!outcome.succeeded) failed.add(module);
    }
    // After a failure, an old .olean may still lie there, so only Lake can say which others are good.
    if (settled.length > 0) return build(some.filter((module) => !results.has(module)));
    for (const module of some) await build([module]);
  }

  // Windows takes a command line of at most 32,767 characters.
  for (const some of inGroups(modules, process.platform === 'win32' ? 300 : 10_000)) {
    await build(some);
  }
  return results;
}

/** Has a project's own Lake build its modules, and gives each what Lake said of it. */
import { RunError } from '../../system/errors.js';
import type { Command } from '../../system/processes/child.js';
import { inGroups } from '../../system/collections.js';
import { importClosure, type Module, moduleName, type Project } from '../project.js';
import type { Message } from '../report.js';
import { type Outcome, runToEnd, type Toolchain } from '../toolchain.js';

export interface Built extends Outcome {
  /** The seconds that it was given, if it took longer. */
  readonly limit?: number;
  readonly messages: readonly Message[];
}

/** Such as `⚠ [3/3] Built Tests.Shop (1.3s)`. The lines up to the next are about that module. */
const HEADING = /^([✖⚠✔ℹ]) \[\d+\/\d+\] (?:\(Optional\) )?\w+ (.+?)(?::\w+)?(?: \([\d.]+m?s\))?$/m;

/** A message of Lean's in Lake's log, up to the next entry. */
const ENTRY =
  /^(error|warning|info): (.*?\.lean):(\d+):(\d+): (.*(?:\n(?!(?:error|warning|info|trace): |Build completed|Some required).*)*)/gm;

function targetOf({ name }: Module): string {
  const parts = name
    .split('/')
    .map((part) => (/^[\p{L}_][\p{L}\p{N}_']*$/u.test(part) ? part : `«${part}»`));
  return `+${parts.join('.')}`;
}

interface Section {
  readonly hasFailed: boolean;
  readonly text: string;
}

/** By the name of the module. */
function sectionsIn({ output }: Outcome): Map<string, Section> {
  const [, ...parts] = output.replaceAll('\r\n', '\n').split(HEADING);
  const sections = new Map<string, Section>();
  for (const [mark, written, text] of inGroups(parts, 3)) {
    const name = moduleName(written!);
    const { hasFailed = false, text: earlier = '' } = sections.get(name) ?? {};
    sections.set(name, { hasFailed: hasFailed || mark === '✖', text: earlier + text });
  }
  return sections;
}

function messagesIn(text = ''): Message[] {
  return Array.from(text.matchAll(ENTRY), ([, level, , line, column, words]) => ({
    severity: level === 'info' ? 'information' : (level as Message['severity']),
    position: { line: Number(line), column: Number(column) + 1 },
    text: words!.trim(),
  }));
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
    const sections = sectionsIn(outcome);
    const isSettled = outcome.succeeded || some.length === 1;
    const settled = some.filter(({ name }) => isSettled || sections.get(name)?.hasFailed);
    for (const module of settled) {
      results.set(module, { ...outcome, messages: messagesIn(sections.get(module.name)?.text) });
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

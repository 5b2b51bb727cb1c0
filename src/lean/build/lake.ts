import type { Module } from '../project.js';
import type { Message } from '../report.js';
import { type Outcome, runToEnd, type Toolchain } from '../toolchain.js';

/** A message of Lean's in Lake's log, up to the next entry. */
const ENTRY =
  /^(error|warning|info): (.*\.lean):(\d+):(\d+): (.*(?:\n(?!(?:error|warning|info|trace): |[✖⚠✔ℹ] |Build completed|Some required).*)*)/gm;

function targetOf({ name }: Module): string {
  const parts = name
    .split('/')
    .map((part) => (/^[\p{L}_][\p{L}\p{N}_']*$/u.test(part) ? part : `«${part}»`));
  return `+${parts.join('.')}`;
}

function messagesOf({ output }: Outcome, { name }: Module): Message[] {
  return Array.from(output.matchAll(ENTRY)).flatMap(
    ([, level, file, line, column, text]): Message[] => {
      if (!`/${file!.replaceAll('\\', '/')}`.endsWith(`/${name}.lean`)) return [];
      const severity = level === 'info' ? 'information' : (level as Message['severity']);
      return [
        {
          severity,
          position: { line: Number(line), column: Number(column) + 1 },
          text: text!.trim(),
        },
      ];
    },
  );
}

export interface Built extends Outcome {
  readonly messages: readonly Message[];
}

/** Has a project's own Lake build its modules: all at once, and one by one if that fails. */
export function lakeBuild(
  toolchain: Toolchain,
  modules: readonly Module[],
): (module: Module) => Promise<Built> {
  let last: Promise<unknown> = Promise.resolve();
  const build = (some: readonly Module[]): Promise<Outcome> => {
    const command = toolchain.lake!(['build', ...some.map(targetOf)], toolchain.lakeRoot!);
    // A timer takes no more than about 2,000,000 s.
    const seconds = Math.min(toolchain.timeoutSeconds * some.length, 1e6);
    // One at a time, since Lake takes no lock on what it writes.
    const outcome = last.then(() => runToEnd(command, seconds));
    last = outcome.catch(() => undefined);
    return outcome;
  };
  let together: Promise<Outcome | undefined> | undefined;
  return async (module) => {
    if (!together) toolchain.onProgress('Lake is building the project');
    const whole = await (together ??= build(modules).catch(() => undefined));
    // After a failure, an old .olean may still lie there, so only Lake can say which are good.
    const outcome = whole?.succeeded ? whole : await build([module]);
    return { ...outcome, messages: messagesOf(outcome, module) };
  };
}

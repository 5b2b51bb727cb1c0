/** Reads what `lake build` printed. Its headings vary, so a message goes by the file that it names. */
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { moduleName, type Project } from '../project.js';
import type { Message } from '../report.js';

export interface LakeLog {
  /** By the name of the module. */
  readonly messages: ReadonlyMap<string, readonly Message[]>;
  /** The modules that have an error, or that Lake lists as failed. */
  readonly failed: ReadonlySet<string>;
  /** Every error as it was written, other than those that only say that there was one. */
  readonly errors: readonly string[];
  /** The warnings that name no place in a file. */
  readonly warnings: readonly string[];
}

/** Up to the next entry, heading or summary. */
const ENTRY =
  /^(error|warning|info): (.*(?:\n(?!(?:error|warning|info|trace): |\S \[\d+\/\d+\] |Build completed|Some required).*)*)/gm;
const PLACED = /^(.*?)\.lean:(\d+):(\d+): ([^]*)/;
const FAILED_TARGETS = /^Some required.*((?:\n- .*)+)/m;
const ECHO = /^(?:build failed|Lean exited with code 1)$/;

/** `Tests/Shop.lean` ends like `Shop.lean`, so the longest name wins, and a library's folder decides between two. */
function moduleAt(stem: string, project: Project): string | undefined {
  const parts = stem.split(/[\\/]/).filter((part) => part !== '.');
  const names = parts
    .map((_, first) => parts.slice(first).join('/'))
    .filter((name) => project.has(name));
  const isThere = (name: string): boolean =>
    `/${resolve(project.get(name)!.path).replaceAll('\\', '/')}`.endsWith(
      `/${parts.join('/')}.lean`,
    );
  return names.find(isThere) ?? names[0];
}

export function readLakeLog(output: string, project: Project): LakeLog {
  const text = stripVTControlCharacters(output).replaceAll('\r\n', '\n');
  const listed = FAILED_TARGETS.exec(text)?.[1]?.split('\n- ').slice(1) ?? [];
  const failed = new Set(listed.map((target) => moduleName(target.replace(/:[\w.]+$/, ''))));
  const [messages, errors, warnings] = [
    new Map<string, Message[]>(),
    [] as string[],
    [] as string[],
  ];
  for (const [, level, body] of text.matchAll(ENTRY)) {
    const said = body!.trim();
    const [, stem, line, column, words] = PLACED.exec(said) ?? [];
    if (level === 'error' && !ECHO.test(said)) errors.push(said);
    if (level === 'warning' && !stem) warnings.push(said);
    const name = stem && moduleAt(stem, project);
    if (!name) continue;
    if (level === 'error') failed.add(name);
    if (!messages.has(name)) messages.set(name, []);
    messages.get(name)!.push({
      severity: level === 'info' ? 'information' : (level as Message['severity']),
      position: { line: Number(line), column: Number(column) + 1 },
      text: words!.trim(),
    });
  }
  return { messages, failed, errors, warnings };
}

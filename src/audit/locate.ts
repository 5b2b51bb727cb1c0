import { type Module, withoutComments } from '../lean/project.js';
import { type Command, contains, linesIn, type Position } from '../lean/report.js';
import type { Declaration, Graph } from './graph.js';

const DECLARATION =
  /(?:^|\s)(?:theorem|lemma|def|abbrev|instance|structure|opaque) +([^\s:({[]+)|(?:^|\s)(example)\b/g;

const COMMAND =
  /(?:^|\s)(?:(theorem|lemma|example|#guard|#eval|#check)|def|abbrev|instance|structure|inductive|class|opaque)\b(?![\w.'])/g;

/** The last name that some text without comments declares, as it is written. */
export function lastDeclaredIn(text: string): string | undefined {
  const last = [...text.matchAll(DECLARATION)].at(-1);
  return last?.[1] ?? last?.[2];
}

/** Finds what a position in one module belongs to. */
export class Locator {
  private readonly authored: readonly Declaration[];
  private readonly commands: readonly Command[];
  private codeLines: readonly string[] | undefined;

  constructor(
    graph: Graph,
    private readonly module: Module,
  ) {
    this.authored = graph.declarationsOf(module).filter(({ range }) => range);
    this.commands = graph.reports.get(module)!.commands;
  }

  sourceOf(command: Command | undefined): string {
    return command ? linesIn(this.module.source.split('\n'), command.range) : '';
  }

  commandAt(position: Position): Command | undefined {
    return this.commands.findLast(({ range }) => contains(range, position));
  }

  /** The declarations around the position or, failing that, those of its command. */
  declarationsAt(position: Position): Declaration[] {
    const around = this.authored.filter(({ range }) => contains(range!, position));
    const command = this.commandAt(position);
    if (around.length > 0 || !command) return around;
    return this.authored.filter(({ range }) => contains(command.range, range!.start));
  }

  /** Native Lean reports no commands, so one is taken to start at the margin. */
  private writtenUpTo({ line }: Position): string {
    const lines = (this.codeLines ??= withoutComments(this.module.source).split('\n'));
    let start = line - 1;
    while (start > 0 && !/^[^\s|]/.test(lines[start] ?? '')) start--;
    return lines.slice(start, line).join('\n');
  }

  /** Whether it is in a theorem, an example or a test, on which no definition's code depends. */
  isInProof(position: Position): boolean {
    return [...this.writtenUpTo(position).matchAll(COMMAND)].at(-1)?.[1] !== undefined;
  }

  /** A declaration that failed altogether is in no environment, but its command still names it. */
  nameAt(position: Position): string | undefined {
    const [declaration] = this.declarationsAt(position);
    if (declaration) return declaration.userName;
    if (this.commands.length === 0) return lastDeclaredIn(this.writtenUpTo(position));
    // A command that does not parse has an empty name.
    return this.commandAt(position)?.declares || undefined;
  }
}

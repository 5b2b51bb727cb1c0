import type { Module } from '../lean/project.js';
import { type Command, contains, linesIn, type Position } from '../lean/report.js';
import type { Declaration, Graph } from './graph.js';

/** Finds what a position in one module belongs to. */
export class Locator {
  private readonly authored: readonly Declaration[];
  private readonly commands: readonly Command[];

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

  /** A declaration that failed altogether is in no environment, but its command still names it. */
  nameAt(position: Position): string | undefined {
    return (
      this.declarationsAt(position)[0]?.userName ?? this.commandAt(position)?.declares ?? undefined
    );
  }
}

import type { Graph } from '../../audit/graph.js';
import type { Module } from '../../lean/project.js';
import { generated, heading } from './modules.js';

/** What a file needs before its own commands. */
export interface Preamble {
  readonly imports: readonly string[];
  readonly lines: readonly string[];
}

/** A file in which each command has a line of its own, so that Lean's messages can be told apart. */
export class Commands<Key> {
  readonly module: Module;
  private readonly keys: Map<number, Key>;

  constructor(name: string, preamble: Preamble, commands: readonly (readonly [Key, string])[]) {
    const start = [...heading(preamble.imports), ...preamble.lines];
    this.module = generated(name, [...start, ...commands.map(([, line]) => line)]);
    this.keys = new Map(commands.map(([key], place) => [start.length + place + 1, key]));
  }

  get all(): Key[] {
    return [...this.keys.values()];
  }

  /** What Lean said of a command, or why it said nothing of any. */
  said(graph: Graph, isWanted: (key: Key) => boolean): string[] {
    const { messages, crash, importError, blockedBy } = graph.reports.get(this.module)!;
    const stop = crash ?? importError ?? (blockedBy && `${blockedBy} could not be built`);
    const own = messages.filter(
      ({ position: { line }, severity }) =>
        severity !== 'warning' && this.keys.has(line) && isWanted(this.keys.get(line)!),
    );
    return stop ? [`Lean stopped: ${stop}`] : own.map(({ text }) => text);
  }
}

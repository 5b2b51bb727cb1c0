import { isComment, Names } from '../../src/prove/lean-source.js';
import { type Definition, type Definitions, reachedFrom } from '../../src/prove/translation.js';

/** The translations of many versions of one port, with each function once that they have in common. */
export class Merged {
  readonly definitions = new Map<string, Definition>();
  private readonly names = new Names();
  private readonly byCode = new Map<string, string>();

  /** Gives the function's name here. */
  add(own: Definitions, name: string): string {
    const code = reachedFrom(own, [name])
      .flatMap(({ lines }) => lines.filter((line) => !isComment(line)))
      .join('\n');
    if (this.byCode.has(code)) return this.byCode.get(code)!;
    const [definition, renamed] = [
      own.get(name)!,
      `Ts.${this.names.fresh(name.replace(/^Ts\.|[«»]/g, ''))}`,
    ];
    this.byCode.set(code, renamed);
    const here = (called: string): string => this.add(own, called);
    const lines = definition.lines
      .filter((line) => !isComment(line))
      .map((line) => line.replace(/Ts\.(?:«[^»]*»|[\w']+)/g, here));
    this.definitions.set(renamed, {
      ...definition,
      name: renamed,
      lines,
      calls: definition.calls.map(here),
    });
    return renamed;
  }
}

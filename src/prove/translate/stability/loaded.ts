/** Asks the port itself, loaded as a check loads it, what the names in translated code stand for. */
import type { Sources } from '../../../port/code/load.js';
import type { Entry, Finding, Testimony } from '../../../port/code/testimony.js';
import { HostProcess } from '../../../port/host/process.js';
import { unpacked } from '../../../port/host/protocol.js';
import type { Span } from '../../../typescript/build.js';
import type { TS } from '../../../typescript/compiler.js';
import type { Definition } from '../../tree/tree.js';
import type { Reference } from '../read/context.js';
import type { Source } from '../read/definitions.js';
import type { Bindings } from '../source/bindings.js';
import type { PlainFunction } from '../source/syntax.js';

export class LoadedPort {
  private constructor(
    private readonly testimony: Testimony,
    private readonly ids: ReadonlyMap<TS.Node | Definition, number>,
  ) {}

  /** @throws InputError if it does not load. */
  static async ask(
    sources: Sources,
    entries: readonly Entry[],
    bindings: Bindings,
    read: ReadonlyMap<Definition, Source>,
  ): Promise<LoadedPort> {
    const witnessed: Record<string, { names: Span[]; bodies: Span[] }> = {};
    const ids = new Map<TS.Node | Definition, number>();
    const note = (list: 'names' | 'bodies', key: TS.Node | Definition, node: TS.Node): void => {
      if (ids.has(key)) return;
      const { path } = bindings.files.get(node.getSourceFile())!;
      const span = { id: ids.size, pos: node.pos, end: node.end };
      (witnessed[path] ??= { names: [], bodies: [] })[list].push(span);
      ids.set(key, span.id);
    };
    for (const [definition, { node, references }] of read) {
      if (!definition.isConstant) note('bodies', definition, (node as PlainFunction).body!);
      for (const reference of references) note('names', reference.node, reference.node);
    }
    const { impl, config } = sources;
    const questions = { sources, witnessed, entries };
    const host = new HostProcess(impl ?? config!.path, { do: 'testify', questions });
    try {
      return new LoadedPort(unpacked(await host.open<string>()), ids);
    } finally {
      host.close();
    }
  }

  get changedBuiltIns(): readonly string[] {
    return this.testimony.builtIns;
  }

  /** A constant only gets its value noted here. Lean then works out its own, and compares the two. */
  private bearsOut(found: Finding | undefined, meaning: Reference['meaning']): boolean {
    if (meaning === 'an error class') return found?.kind === 'function' && found.isErrorClass;
    if ('member' in meaning) return found?.kind === 'data' && found.data === meaning.member;
    if ('regex' in meaning) return found?.kind === 'regex' && found.text === meaning.regex;
    if ('method' in meaning) {
      const [{ key }, id] = [meaning, this.ids.get(meaning.method)!];
      if (found?.kind !== 'function') return false;
      return key === undefined ? found.marks.includes(id) : found.methods.get(key) === id;
    }
    if (!meaning.isConstant) {
      return found?.kind === 'function' && found.marks[0] === this.ids.get(meaning);
    }
    if (found?.kind !== 'data') return false;
    if (!meaning.loaded.includes(found.data)) meaning.loaded.push(found.data);
    return true;
  }

  confirms({ node, meaning }: Reference): boolean {
    return this.bearsOut(this.testimony.names.get(this.ids.get(node)!), meaning);
  }

  confirmsEntry(place: number, definition: Definition): boolean {
    return this.bearsOut(this.testimony.entries[place], definition);
  }
}

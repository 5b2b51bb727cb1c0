/** A port and its config, as a program from which functions are translated one by one. */
import type { PairSource } from '../../settings/config-settings.js';
import { reachable } from '../../system/collections.js';
import type { BuiltModule } from '../../typescript/build.js';
import { programOf } from '../../typescript/build/compile.js';
import { ts, type TS } from '../../typescript/compiler.js';
import { readBuild } from '../../typescript/read.js';
import { type Definitions, type Obstacle, reachedFrom } from '../translation.js';
import { Bindings } from './source/bindings.js';
import { configCode } from './source/config-code.js';
import { Translator } from './definitions.js';
import { placeOf, Refusal, refuse } from './source/refusal.js';
import { isFunctionValue } from './source/syntax.js';

function circularIn(modules: ReadonlyMap<string, BuiltModule>): string[] {
  const importsOf = (path: string): string[] => [...(modules.get(path)?.files.values() ?? [])];
  return [...modules.keys()].filter((path) => reachable(importsOf(path), importsOf).has(path));
}

export class PortSource {
  private readonly translator: Translator;

  private constructor(
    private readonly bindings: Bindings,
    circular: ReadonlySet<string>,
    private readonly port?: TS.SourceFile,
    private readonly config?: { readonly file: TS.SourceFile; readonly index: number },
  ) {
    this.translator = new Translator(bindings, circular);
  }

  static async open(impl: string | undefined, pair?: PairSource): Promise<PortSource> {
    const port = impl === undefined ? undefined : await readBuild(impl, { of: 'exports' });
    const config = pair && (await readBuild(pair.path, { of: 'default' }));
    const modules = new Map([...(port?.modules ?? []), ...(config?.modules ?? [])]);
    const program = programOf([...modules.keys()]);
    const fileAt = (path: string): TS.SourceFile => program.getSourceFile(path)!;
    const files = [...modules.keys()].flatMap((path) => program.getSourceFile(path) ?? []);
    return new PortSource(
      new Bindings(program, files),
      new Set(circularIn(modules).map((path) => fileAt(path).fileName)),
      port && fileAt(port.entry),
      config && { file: fileAt(config.entry), index: pair.index },
    );
  }

  get definitions(): Definitions {
    return this.translator.definitions;
  }

  /** The name in Lean of what `add` translates, or the first thing in the way. */
  private attempt(add: () => string): string | Obstacle {
    try {
      const name = add();
      return (
        reachedFrom(this.definitions, [name]).find(({ obstacle }) => obstacle)?.obstacle ?? name
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { what: error.what, ...placeOf(error.node) };
    }
  }

  /** `name` may go through namespaces, as `Shop.total`. A default export goes by its own name too. */
  exported(name: string): string | Obstacle {
    return this.attempt(() => {
      const { bindings, port } = this;
      const module = bindings.checker.getSymbolAtLocation(port!);
      const parts = name.split('.');
      const fallback = bindings.memberOf(module, 'default');
      const declaration = fallback?.valueDeclaration;
      const isDefault =
        declaration && ts.isFunctionDeclaration(declaration) && declaration.name?.text === name;
      const symbol =
        parts.reduce((owner, part) => bindings.memberOf(owner, part), module) ??
        (isDefault ? fallback : undefined);
      const owner = bindings.memberOf(module, parts[0]!)?.valueDeclaration ?? declaration ?? port!;
      if (!symbol?.valueDeclaration) {
        refuse(owner, 'an export that is no function or constant of an ES module');
      }
      return this.translator.add(
        name,
        symbol,
        ts.getNameOfDeclaration(symbol.valueDeclaration) ?? symbol.valueDeclaration,
      );
    });
  }

  /** The `where` or the adapter that the config has for a function. */
  configured(key: string, role: 'where' | 'adapter'): string | Obstacle {
    return this.attempt(() => {
      const { file, index } = this.config!;
      const node = configCode(this.bindings, file, ['pairs', index, 'functions', key, role]);
      const source = isFunctionValue(node) ? node : this.bindings.symbolOf(node);
      const wanted = `${role}${key.replace(/^(?:.*\.)?(.)/su, (_, first: string) => first.toUpperCase())}`;
      return this.translator.add(wanted, source ?? refuse(node, 'a function as a value'), node);
    });
  }
}

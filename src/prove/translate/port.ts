/** From a port and its config to the trees of the functions that a check calls. */
import type { Sources } from '../../port/code/load.js';
import type { Entry } from '../../port/code/testimony.js';
import { programOf } from '../../typescript/build/compile.js';
import { ts, type TS } from '../../typescript/compiler.js';
import { readBuild } from '../../typescript/read.js';
import type { Definition, Obstacle } from '../tree/tree.js';
import { reachedFrom } from '../tree/walk.js';
import { Reader } from './read/definitions.js';
import { Bindings } from './source/bindings.js';
import { configCode } from './source/config-code.js';
import { orObstacle, refuse } from './source/refusal.js';
import { isFunctionValue, type PlainFunction } from './source/syntax.js';
import { LoadedPort } from './stability/loaded.js';
import { Stability } from './stability/stability.js';

/** What an entry is in the source, and where that is said. */
interface Found {
  readonly source: TS.Symbol | PlainFunction;
  readonly use: TS.Node;
}

function unexported(bindings: Bindings, file: TS.SourceFile, name: string): TS.Symbol | undefined {
  const symbol = bindings.checker.resolveName(name, file, ts.SymbolFlags.Value, true);
  return symbol?.valueDeclaration?.getSourceFile() === file ? symbol : undefined;
}

/** `name` may go through namespaces, as `Shop.total`. A default export goes by its own name too. */
function exported(bindings: Bindings, file: TS.SourceFile, name: string): Found {
  const module = bindings.checker.getSymbolAtLocation(file);
  const parts = name.split('.');
  const fallback = bindings.memberOf(module, 'default');
  const declaration = fallback?.valueDeclaration;
  const isDefault =
    declaration && ts.isFunctionDeclaration(declaration) && declaration.name?.text === name;
  const source =
    parts.reduce((owner, part) => bindings.memberOf(owner, part), module) ??
    (isDefault ? fallback : unexported(bindings, file, name));
  if (!source?.valueDeclaration) {
    const owner = bindings.memberOf(module, parts[0]!)?.valueDeclaration ?? declaration ?? file;
    refuse(owner, 'an export that is no function or constant of an ES module');
  }
  return {
    source,
    use: ts.getNameOfDeclaration(source.valueDeclaration) ?? source.valueDeclaration,
  };
}

function configured(bindings: Bindings, file: TS.SourceFile, index: number, entry: Entry): Found {
  const section = entry.role === 'where' || entry.role === 'adapter' ? 'functions' : 'types';
  const use = configCode(bindings, file, ['pairs', index, section, entry.name, entry.role]);
  const source = isFunctionValue(use) ? use : bindings.symbolOf(use);
  return { source: source ?? refuse(use, 'a function as a value'), use };
}

/** As `whereTotal`, for the `where` of `Shop.total`. */
function nameFor({ role, name }: Entry): string {
  return role + name.replace(/^(?:.*\.)?(.)/su, (_, first: string) => first.toUpperCase());
}

export function isObstacle<T extends object>(found: T | Obstacle): found is Obstacle {
  return 'what' in found;
}

/** For each entry its tree, or the first thing in the way. */
export async function translate(
  sources: Sources,
  entries: readonly Entry[],
): Promise<(Definition | Obstacle)[]> {
  const { impl, config: pair } = sources;
  const port = impl === undefined ? undefined : await readBuild(impl, { of: 'exports' });
  const config = pair && (await readBuild(pair.path, { of: 'default' }));
  // As in the loader, a file that both import is the port's.
  const modules = new Map([...(config?.modules ?? []), ...(port?.modules ?? [])]);
  const program = programOf(modules);
  const bindings = new Bindings(program, modules);
  const reader = new Reader(bindings);
  const read = entries.map((entry) =>
    orObstacle(() => {
      const found =
        entry.role === 'export'
          ? exported(bindings, program.getSourceFile(port!.entry)!, entry.name)
          : configured(bindings, program.getSourceFile(config!.entry)!, pair!.index, entry);
      return { ...found, definition: reader.add(nameFor(entry), found.source, found.use) };
    }),
  );
  const firstObstacle = (definition: Definition): Obstacle | undefined =>
    reachedFrom([definition]).find(({ obstacle }) => obstacle)?.obstacle;
  const early = read.map((one) => (isObstacle(one) ? one : firstObstacle(one.definition)));
  if (early.every((obstacle) => !!obstacle)) return early;

  const loaded = await LoadedPort.ask(sources, entries, bindings, reader.sources);
  const stability = new Stability(bindings, loaded);
  const confirmed = read.map((one, place) =>
    isObstacle(one)
      ? one
      : (early[place] ??
        orObstacle(() => {
          const { source, use, definition } = one;
          if (!('kind' in source)) stability.keepsName(definition, source);
          return loaded.confirmsEntry(place, definition)
            ? definition
            : refuse(use, 'a function that in the loaded port is not the one that is declared');
        })),
  );
  for (const [definition, source] of reader.sources) {
    definition.obstacle ??= orObstacle(() => stability.checkUses(definition, source)) ?? undefined;
  }
  for (const [definition, source] of reader.sources) {
    definition.obstacle ??= orObstacle(() => stability.checkValue(definition, source)) ?? undefined;
  }
  return confirmed.map((one) => (isObstacle(one) ? one : (firstObstacle(one) ?? one)));
}

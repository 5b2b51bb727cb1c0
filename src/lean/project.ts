import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../system/errors.js';
import { readText } from '../system/files/read-text.js';

/** Lean's options, with their values as text. */
export type LeanOptionValues = Readonly<Record<string, string>>;

export interface Module {
  /** Its parts, joined by `/` since a part may hold a dot. */
  readonly name: string;
  /** What to call the file in messages. */
  readonly path: string;
  readonly source: string;
  /** Those that are not Lean's own. */
  readonly imports: readonly string[];
  /** What its lakefile sets. */
  readonly options?: LeanOptionValues;
  /** A target of a lakefile has it, so Lake can build it. */
  readonly isInLake?: boolean;
  /** Set if it is no user's: it ships with us, or we wrote it for one run. */
  readonly origin?: 'shipped' | 'generated';
  /** It is there for what imports it, and is not the author's to answer for. */
  readonly isDependency?: boolean;
  /** It is the author's own, and a dependency here only because another target answers for it. */
  readonly isJudgedElsewhere?: boolean;
}

/** Modules that can import one another, by name. */
export type Project = ReadonlyMap<string, Module>;

const LIBRARY = /^(?:Init|Std|Lean)(?:\/|$)/;

/** The library, or a Lake project, hides a module that is named like one of its own, so that is kept in this folder. */
export const APART = 'GodelMirrorApart/';

function skipComments(source: string, from: number, token = /\s+|--.*|\/-(?![-!])/y): number {
  const bracket = /\/-|-\//g;
  let offset = from;
  for (token.lastIndex = offset; ; token.lastIndex = offset) {
    const found = token.exec(source)?.[0];
    if (!found) return offset;
    offset += found.length;
    for (let depth = found === '/-' ? 1 : 0; depth > 0; offset = bracket.lastIndex) {
      bracket.lastIndex = offset;
      const next = bracket.exec(source)?.[0];
      if (!next) return source.length;
      depth += next === '/-' ? 1 : -1;
    }
  }
}

/** With spaces for comments and docstrings, so that lines and columns stay. */
export function withoutComments(source: string): string {
  const next = /'"'|"(?:[^"\\]|\\[^])*"|«[^»]*»|(--|\/-)/g;
  let text = '';
  for (let found; (found = next.exec(source));) {
    if (!found[1]) continue;
    next.lastIndex = skipComments(source, found.index, /--.*|\/-/y);
    text +=
      source.slice(text.length, found.index) +
      source.slice(found.index, next.lastIndex).replace(/[^\n]/g, ' ');
  }
  return text + source.slice(text.length);
}

/** Only the order of compilation rests on this: Lean reads the header again for itself. */
function readImports(source: string): string[] {
  const word = /(?:«[^»]*»|[\p{L}\p{N}_'!?.])+/uy;
  const imports: string[] = [];
  for (let offset = 0, expectsName = false; ;) {
    word.lastIndex = skipComments(source, offset);
    const found = word.exec(source)?.[0];
    if (!found) return imports;
    offset = word.lastIndex;
    if (expectsName && found !== 'all') {
      imports.push(moduleName(found));
      expectsName = false;
    } else if (found === 'import') expectsName = true;
    else if (!['module', 'prelude', 'public', 'meta', 'all'].includes(found)) return imports;
  }
}

/** In such a file, a declaration is private unless it says otherwise. */
export function isModuleFile({ source }: Pick<Module, 'source'>): boolean {
  return /^module\b/.test(source.slice(skipComments(source, 0)));
}

/** `A.«b c»` as `A/b c`. */
export function moduleName(written: string): string {
  return (written.match(/«[^»]*»|[^.]+/g) ?? []).join('/').replace(/[«»]/g, '');
}

/** What a module is compiled as. Lean makes names from it, and locks pin those. */
export function writtenName(name: string): string {
  return name.replace(APART, '');
}

/** `A/B` as `A.B`, and as its author knows it. */
export function dotted(name: string): string {
  return writtenName(name).replaceAll('/', '.');
}

export function makeModule(name: string, path: string, source: string): Module {
  if (/[\n\r]/.test(name)) {
    throw new InputError('file', `${path}: a module name cannot hold a line break`);
  }
  return {
    name,
    path,
    source,
    imports: readImports(source).filter((imported) => !LIBRARY.test(imported)),
  };
}

export function readModule(root: string, name: string): Module {
  const path = join(root, `${name}.lean`);
  return makeModule(name, path, readText(path));
}

/** The first line of a file that `model check --save` wrote. */
export const SAVED_PORT =
  '-- Written by `godel-mirror model check --save`, format 1. It is replaced at the next save.';

export function isSavedPort({ source }: Pick<Module, 'source'>): boolean {
  return source.startsWith(SAVED_PORT.slice(0, SAVED_PORT.indexOf(',')));
}

/** So that importing it gives this module, though the library or Lake has another of its name. */
export function setApart(module: Module): Module {
  return module.name.startsWith(APART) ? module : { ...module, name: APART + module.name };
}

/** Such as `Init.lean`, or a file in a folder `Lean`. Some disks ignore case, and take `lean` for that too. */
export function isNamedLikeLibrary({ name }: Module, ignoresCase = false): boolean {
  return new RegExp(LIBRARY, ignoresCase ? 'i' : '').test(name);
}

/** The names of the modules under `root`, leaving out hidden folders and dependencies. */
export function listModules(root: string, prefix = ''): string[] {
  return readdirSync(join(root, prefix), { withFileTypes: true })
    .filter(({ name }) => !/^(?:\.|(?:node_modules|lake-packages|lakefile\.lean)$)/.test(name))
    .flatMap((entry) => {
      if (entry.isDirectory()) return listModules(root, `${prefix}${entry.name}/`);
      return entry.name.endsWith('.lean') ? [prefix + entry.name.slice(0, -'.lean'.length)] : [];
    })
    .sort();
}

export function projectOf(modules: Iterable<Module>): Project {
  return new Map(Array.from(modules, (module) => [module.name, module]));
}

/** The named modules and all that they import of the project, each after its imports. */
export function importClosure(project: Project, names: Iterable<string>): Project {
  const ordered = new Map<string, Module>();
  const visit = (name: string, chain: readonly string[]): void => {
    const module = project.get(name);
    if (!module || ordered.has(name)) return;
    if (chain.includes(name)) {
      const circle = dotted([...chain.slice(chain.indexOf(name)), name].join(' → '));
      throw new InputError('format', `${module.path}: its imports go in a circle: ${circle}`);
    }
    for (const imported of module.imports) visit(imported, [...chain, name]);
    ordered.set(name, module);
  };
  for (const name of names) visit(name, []);
  return ordered;
}

/** The first part of a module's name. Lean takes all modules with one root from one folder. */
export function rootOf(name: string): string {
  return name.split('/')[0]!;
}

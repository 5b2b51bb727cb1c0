import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../system/errors.js';
import {
  importClosure,
  listModules,
  type Module,
  moduleName,
  type Project,
  projectOf,
  readModule,
} from './project.js';
import { readText } from '../system/read-text.js';

/** One thing to audit: modules that share a source folder. */
export interface Target {
  readonly project: Project;
  /** Files of a project that its build never reaches. */
  readonly unimported: readonly Module[];
}

function allMatches(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1]!);
}

/** The source folder and root modules that a lakefile names, as far as patterns can tell. */
function readLakefile(
  folder: string,
): { sources: string; roots: string[]; globs: string[] } | undefined {
  const path = ['lakefile.lean', 'lakefile.toml']
    .map((name) => join(folder, name))
    .find(existsSync);
  if (!path) return undefined;
  const text = readText(path).replace(/(?:--|#\s).*/g, '');
  const globLists = allMatches(text, /\bglobs\s*:?=\s*(#?\[[^\]]*\])/g).join();
  const rootLists = allMatches(text, /\broots?\s*:?=\s*(#?\[[^\]]*\]|\S+)/g).join();
  const names = (list: string): string[] =>
    allMatches(list, /[`"]([^\s`",\]]+?)(?:\.[+*])?(?=[\s",\]]|$)/g).map(moduleName);
  const targets = allMatches(text, /\blean_(?:lib|exe)(?:\]\]\s*name\s*=)?\s+"?([^\s"]+)/g).map(
    moduleName,
  );
  return {
    sources: join(folder, allMatches(text, /\bsrcDir\s*:?=\s*"([^"]*)"/g)[0] ?? ''),
    roots: [...targets, ...names(rootLists), ...names(globLists)],
    globs: names(globLists),
  };
}

/** With no lakefile: `X.lean` beside a folder `X`, and programs; failing those, the widest importers. */
function guessRoots(project: Project): string[] {
  const modules = [...project.values()];
  const top = modules.filter(({ name }) => !name.includes('/'));
  const libraries = top.filter(({ name }) =>
    modules.some((other) => other.name.startsWith(`${name}/`)),
  );
  const programs = modules.filter(
    ({ name, source }) => name === 'Main' || /^(?:\w+ +)*def main\b/m.test(source),
  );
  if (libraries.length + programs.length > 0) {
    return [...libraries, ...programs].map(({ name }) => name);
  }
  const reach = modules.map(({ name }) => importClosure(project, [name]).size);
  const widest = Math.max(...reach);
  return modules.filter((_, index) => reach[index] === widest).map(({ name }) => name);
}

export function folderTarget(folder: string): Target {
  const lakefile = readLakefile(folder);
  const sources = lakefile && existsSync(lakefile.sources) ? lakefile.sources : folder;
  const project = projectOf(listModules(sources).map((name) => readModule(sources, name)));
  if (project.size === 0) throw new InputError('file', `${folder} holds no Lean file`);
  const named = [...project.keys()].filter(
    (name) =>
      lakefile?.roots.includes(name) || lakefile?.globs.some((glob) => name.startsWith(`${glob}/`)),
  );
  const built = importClosure(project, named.length > 0 ? named : guessRoots(project));
  return { project, unimported: [...project.values()].filter(({ name }) => !built.has(name)) };
}

/** The nearest folder above a file from which one of its imports can be found. */
function sourceFolderOf(file: string): string {
  const { imports } = readModule(dirname(file), basename(file, '.lean'));
  for (let folder = dirname(resolve(file)); ; folder = dirname(folder)) {
    if (imports.some((name) => existsSync(join(folder, `${name}.lean`)))) return folder;
    if (dirname(folder) === folder) return dirname(resolve(file));
  }
}

function fileTargets(files: readonly string[]): Target[] {
  const projects = new Map<string, Map<string, Module>>();
  for (const file of files) {
    const folder = sourceFolderOf(file);
    const project = projects.get(folder) ?? new Map<string, Module>();
    projects.set(folder, project);
    const waiting = [relative(folder, file).slice(0, -'.lean'.length).replaceAll(sep, '/')];
    for (const name of waiting) {
      if (project.has(name) || !existsSync(join(folder, `${name}.lean`))) continue;
      const module = readModule(isAbsolute(file) ? folder : relative('.', folder), name);
      project.set(name, module);
      waiting.push(...module.imports);
    }
  }
  return Array.from(projects.values(), (project) => ({ project, unimported: [] }));
}

/** A folder is a project. A file brings its local imports with it. */
export function findTargets(paths: readonly string[]): Target[] {
  if (paths.length === 0) throw new InputError('usage', 'there is nothing to audit');
  const folders: string[] = [];
  const files: string[] = [];
  for (const path of new Set(paths)) {
    if (!existsSync(path)) {
      throw new InputError('file', `cannot read ${path}: no such file or folder`);
    }
    if (statSync(path).isDirectory()) folders.push(path);
    else if (path.endsWith('.lean')) files.push(path);
    else throw new InputError('file', `${path} is neither a .lean file nor a folder`);
  }
  return [...folders.map(folderTarget), ...fileTargets(files)];
}

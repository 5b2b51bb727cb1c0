import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { addNew } from '../../system/collections.js';
import { InputError } from '../../system/errors.js';
import { upFrom } from '../../system/files/paths.js';
import { findLakefile } from './lakefile.js';
import { startsFrom } from './lake-target.js';
import type { LakePackage } from './lake-package.js';
import { Setting, type Target } from './setting.js';
import { importClosure, listModules, type Module, type Project, projectOf } from '../project.js';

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

function unimportedFrom(project: Project, roots: readonly string[]): Module[] {
  const built = importClosure(project, roots);
  return [...project.values()].filter(({ name }) => !built.has(name));
}

/** Files that are named one by one, or that no lakefile speaks for. */
function fileTargets(files: readonly string[]): Target[] {
  const groups = new Map<
    string,
    { setting: Setting; sources: string; modules: Map<string, Module> }[]
  >();
  const settings = new Map<string, Setting>();
  for (const file of files) {
    const setting = settings.get(dirname(file)) ?? new Setting(dirname(file));
    settings.set(dirname(file), setting);
    const sources = setting.lake?.placeOf(file)
      ? setting.lake.folder
      : (setting.sourceFolderOf(file) ?? dirname(file));
    const module = setting.moduleAt(file, sources);
    const alike = groups.get(resolve(sources)) ?? [];
    // Two programs may each have a `Main`.
    const isFree = ({ modules }: (typeof alike)[number]): boolean =>
      resolve(modules.get(module.name)?.path ?? file) === resolve(file);
    if (!alike.some(isFree)) alike.push({ setting, sources, modules: new Map() });
    alike.find(isFree)!.modules.set(module.name, module);
    groups.set(resolve(sources), alike);
  }
  return [...groups.values()]
    .flat()
    .map(({ setting, sources, modules }) => setting.target([...modules.values()], sources));
}

function lakeTargets(lake: LakePackage, files: readonly string[]): Target[] {
  const { unread } = lake.config;
  const otherProject = (file: string): string | undefined => {
    const root = upFrom(dirname(file)).find(findLakefile)!;
    return resolve(root) === resolve(lake.folder)
      ? undefined
      : `it is in another Lake project, ${root}`;
  };
  const reasonFor = (file: string): string | undefined =>
    otherProject(file) ??
    (unread.length > 0 || lake.placeOf(file) ? undefined : 'no target of the lakefile has it');
  const leftOut = files.flatMap((file) =>
    reasonFor(file) ? [{ file, reason: reasonFor(file)! }] : [],
  );
  const [first, ...others] = fileTargets(files.filter((file) => !reasonFor(file)));
  if (!first) throw new InputError('file', `no target of ${lake.lakefile} has a Lean file`);
  if (unread.length > 0) {
    const note = `${lake.lakefile} computes what we can only read (${unread.join(', ')}), so every Lean file under it is taken, with the options that could be read`;
    return [{ ...first, leftOut, notes: [note] }, ...others];
  }
  const roots = [...first.project.keys()].filter((name) =>
    lake.config.targets.some((target) => startsFrom(target, name)),
  );
  const isUsedElsewhere = ({ name }: Module): boolean =>
    others.some(({ project }) => project.has(name));
  const unimported = unimportedFrom(first.project, roots).filter(
    (module) => !module.isDependency && !isUsedElsewhere(module),
  );
  return [{ ...first, unimported, leftOut }, ...others];
}

/** Part of a larger project, or several projects, has no roots of its own, and is just its files. */
function readFolder(folder: string): Target[] | string[] {
  const files = listModules(folder).map((name) => join(folder, `${name}.lean`));
  if (files.length === 0) throw new InputError('file', `${folder} holds no Lean file`);
  const setting = new Setting(folder);
  if (findLakefile(folder)) return lakeTargets(setting.lake!, files);
  const isOwnRoot = (file: string): boolean => {
    const place = setting.lake?.placeOf(file);
    return (
      upFrom(dirname(file)).find(findLakefile) === setting.lake?.folder &&
      resolve(
        place ? setting.lake!.sourcesOf(place.target) : (setting.sourceFolderOf(file) ?? folder),
      ) === resolve(folder)
    );
  };
  if (!files.every(isOwnRoot)) return files;
  const modules = files.map((file) => setting.moduleAt(file, folder));
  const own = projectOf(modules);
  return [setting.target(modules, folder, { unimported: unimportedFrom(own, guessRoots(own)) })];
}

/** A module that two targets import is judged in the first. */
function eachOnce(targets: readonly Target[]): Target[] {
  const seen = new Set<string>();
  return targets.map((target) => {
    const modules = Array.from(target.project.values(), (module) =>
      addNew(seen, resolve(module.path))
        ? module
        : { ...module, isDependency: true, isJudgedElsewhere: !module.isDependency },
    );
    return { ...target, project: projectOf(modules) };
  });
}

/** A folder is a project, or part of one. A file brings its local imports with it. */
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
  const found = [...folders.flatMap<Target | string>(readFolder), ...files];
  const whole = found.filter((one) => typeof one !== 'string');
  return eachOnce([...whole, ...fileTargets(found.filter((one) => typeof one === 'string'))]);
}

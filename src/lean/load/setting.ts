import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { upFrom } from '../../system/files/paths.js';
import { readText } from '../../system/files/read-text.js';
import { findLakefile } from './lakefile.js';
import { LakePackage, nameFrom } from './lake-package.js';
import {
  isNamedLikeLibrary,
  type Module,
  type Project,
  projectOf,
  readModule,
  setApart,
} from '../project.js';

export interface LeftOutFile {
  readonly file: string;
  readonly reason: string;
}

/** One thing to load: modules that can import one another. */
export interface Target {
  readonly project: Project;
  /** Files of a project that its build never reaches. */
  readonly unimported: readonly Module[];
  readonly leftOut: readonly LeftOutFile[];
  /** What a reader should know of how it was loaded. */
  readonly notes: readonly string[];
  /** The folder of its lakefile. */
  readonly lakeRoot?: string;
  /** What its `lean-toolchain` says. */
  readonly version?: string;
  /** Its dependencies are past the limit, so `project` lacks some. */
  readonly isTooLarge: boolean;
}

/** On the WebAssembly build each takes some seconds. Mathlib has thousands. */
export const MAX_DEPENDENCY_MODULES = 300;

/** Where Lean files lie, and how their imports are found. */
export class Setting {
  readonly lake: LakePackage | undefined;
  readonly version: string | undefined;

  constructor(folder: string) {
    const above = upFrom(folder);
    const root = above.find(findLakefile);
    this.lake = root === undefined ? undefined : LakePackage.at(root);
    const named = above.map((path) => join(path, 'lean-toolchain')).find(existsSync);
    this.version = named && readText(named).trim();
  }

  /** The nearest folder above from which one of the file's imports can be found. */
  sourceFolderOf(file: string): string | undefined {
    const { imports } = readModule(dirname(file), basename(file, '.lean'));
    const loose = imports.filter((name) => !this.lake?.find(name));
    return upFrom(dirname(file)).find((folder) =>
      loose.some((name) => existsSync(join(folder, `${name}.lean`))),
    );
  }

  /** A file that no target has is named from `sources`. */
  moduleAt(file: string, sources: string): Module {
    const place = this.lake?.placeOf(file);
    if (place) return this.lake!.moduleIn(place.target, place.name);
    const module = {
      ...readModule(sources, nameFrom(sources, file)),
      options: this.lake?.config.options,
    };
    const namesake = this.lake?.find(module.name) ?? this.lake?.findInDependencies(module.name);
    const isHidden = namesake && resolve(namesake.path) !== resolve(file);
    return isHidden || isNamedLikeLibrary(module) ? setApart(module) : module;
  }

  /** The modules with all that they import. */
  target(modules: readonly Module[], sources: string, rest: Partial<Target> = {}): Target {
    const project = new Map(projectOf(modules));
    let dependencies = 0;
    for (const importer of project.values()) {
      for (const name of importer.imports.filter((imported) => !project.has(imported))) {
        const file = join(sources, `${name}.lean`);
        const isLoose = !importer.isInLake && !importer.isDependency && existsSync(file);
        const found =
          this.lake?.find(name) ??
          (isLoose ? this.moduleAt(file, sources) : this.lake?.findInDependencies(name));
        if (found?.isDependency && ++dependencies > MAX_DEPENDENCY_MODULES) continue;
        if (found) project.set(name, found);
      }
    }
    const { version, lake } = this;
    const imported = new Set([...project.values()].flatMap(({ imports }) => imports));
    const apart = (module: Module): Module =>
      isNamedLikeLibrary(module, true) && !module.isInLake && !imported.has(module.name)
        ? setApart(module)
        : module;
    const isTooLarge = dependencies > MAX_DEPENDENCY_MODULES;
    return {
      project: projectOf(Array.from(project.values(), apart)),
      unimported: [],
      leftOut: [],
      notes: [],
      lakeRoot: lake?.folder,
      version,
      isTooLarge,
      ...rest,
    };
  }
}

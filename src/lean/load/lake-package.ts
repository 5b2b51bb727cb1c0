import { existsSync, readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { readText } from '../../system/files/read-text.js';
import { type Module, readModule } from '../project.js';
import { findLakefile, readConfig } from './lakefile.js';
import { type LakeConfig, type LakeTarget, owns } from './lake-target.js';

interface LakeManifest {
  readonly packagesDir?: string;
  readonly packages?: readonly { name?: string; dir?: string; subDir?: string | null }[];
}

/** The name that a file has when it is imported from `root`. */
export function nameFrom(root: string, file: string): string {
  return relative(root, file).slice(0, -'.lean'.length).replaceAll(sep, '/');
}

function readLakeManifest(folder: string): LakeManifest {
  try {
    return JSON.parse(readText(join(folder, 'lake-manifest.json'))) as LakeManifest;
  } catch {
    // Lake writes it, and only once it has run.
    return {};
  }
}

/** A folder with a lakefile. */
export class LakePackage {
  readonly config: LakeConfig;
  private required: LakePackage[] | undefined;

  constructor(
    readonly folder: string,
    readonly lakefile: string,
  ) {
    this.config = readConfig(lakefile);
  }

  static at(folder: string): LakePackage | undefined {
    const lakefile = findLakefile(folder);
    return lakefile === undefined ? undefined : new LakePackage(folder, lakefile);
  }

  sourcesOf(target?: LakeTarget): string {
    return join(this.folder, this.config.srcDir, target?.srcDir ?? '.');
  }

  moduleIn(target: LakeTarget, name: string): Module {
    const options = { ...this.config.options, ...target.options };
    const module = readModule(this.sourcesOf(target), name);
    // Lake builds two modules of one name into one file, so neither can be told from the other there.
    const isRival = (other: LakeTarget): boolean =>
      this.sourcesOf(other) !== this.sourcesOf(target) && this.has(other, name);
    return { ...module, options, isInLake: !this.config.targets.some(isRival) };
  }

  private has(target: LakeTarget, name: string): boolean {
    return owns(target, name) && existsSync(join(this.sourcesOf(target), `${name}.lean`));
  }

  /** As in Lake, the last target that has a module wins. */
  find(name: string): Module | undefined {
    const target = this.config.targets.findLast((one) => this.has(one, name));
    if (target) return this.moduleIn(target, name);
    const isGuessed =
      this.config.unread.length > 0 && existsSync(join(this.sourcesOf(), `${name}.lean`));
    return isGuessed
      ? { ...readModule(this.sourcesOf(), name), options: this.config.options }
      : undefined;
  }

  /** The target that has a file, and the file's name there. */
  placeOf(file: string): { target: LakeTarget; name: string } | undefined {
    return this.config.targets
      .map((target) => ({ target, name: nameFrom(this.sourcesOf(target), file) }))
      .findLast(({ target, name }) => owns(target, name));
  }

  /** The packages that Lake has fetched for it, or that it requires by their path. */
  private packages(): LakePackage[] {
    const { packagesDir = '.lake/packages', packages = [] } = readLakeManifest(this.folder);
    const fetched = join(this.folder, packagesDir);
    const subDirOf = (name: string): string =>
      packages.find((one) => one.name?.replace(/[«»]/g, '') === name)?.subDir ?? '.';
    const local = [...this.config.localPackages, ...packages.flatMap(({ dir }) => dir ?? [])];
    const folders = [
      ...local.map((path) => relative('.', join(path.startsWith('/') ? '' : this.folder, path))),
      ...(existsSync(fetched) ? readdirSync(fetched) : []).map((name) =>
        join(fetched, name, subDirOf(name)),
      ),
    ];
    return [...new Set(folders)].flatMap((folder) => LakePackage.at(folder || '.') ?? []);
  }

  findInDependencies(name: string): Module | undefined {
    for (const dependency of (this.required ??= this.packages())) {
      const module = dependency.find(name);
      if (module) return { ...module, isDependency: true };
    }
    return undefined;
  }
}

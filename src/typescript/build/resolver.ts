/** What an import names: for its types, and to run. */
import { basename, dirname, join, resolve } from 'node:path';
import { isInPackage, upFrom } from '../../system/files/paths.js';
import { ts, type TS } from '../compiler.js';
import { DECLARATIONS, type Disk } from '../disk.js';
import type { Project, Projects } from './projects.js';

export const TYPESCRIPT = /\.[cm]?tsx?$/;

/** Only tests and configs import these, and their types take longer to read than a whole port. */
const UNREAD = /^(?:vitest|fast-check|godel-mirror\/(?:config|vitest|node-test))$/;

/** Our compiler, like Node 20, refuses an import that starts with `#/`. It is shown another name. */
const renamed = (text: string): string => text.replace(/(?<=^|")#\//g, '#~/');

export class Resolver {
  /** For each file that `tsc --build` would write, its source. What lies there may be old. */
  private readonly sources = new Map<string, string>();
  private readonly lookups = new Map<string, TS.ModuleResolutionCache>();

  constructor(
    private readonly disk: Disk,
    private readonly projects: Projects,
    private readonly home: Project,
  ) {
    for (const { parsed, options } of projects.withReferences(home)) {
      if (!parsed || !(options.outDir ?? options.declarationDir)) continue;
      const emitting = { ...parsed, options: { ...options, emitDeclarationOnly: false } };
      for (const source of parsed.fileNames.filter((file) => !DECLARATIONS.test(file))) {
        for (const output of ts.getOutputFileNames(emitting, source, false)) {
          this.sources.set(resolve(output), resolve(source));
        }
      }
    }
  }

  /** The project whose options a file is built with. */
  projectOf(file: string): Project {
    if (this.home.files.has(file) || isInPackage(file)) return this.home;
    return this.projects.including(file) ?? this.home;
  }

  /** It need not exist, and is often reached through a link in `node_modules`. */
  private realPath(path: string): string {
    const isThere = this.disk.ask(['kind', path]) !== '' || dirname(path) === path;
    return isThere ? this.disk.realpath(path) : join(this.realPath(dirname(path)), basename(path));
  }

  /** The source of a file that `tsc` builds into a folder. */
  sourceOf(path: string): string | undefined {
    return this.sources.size > 0 ? this.sources.get(this.realPath(resolve(path))) : undefined;
  }

  private find(
    specifier: string,
    importer: string,
    hidden?: RegExp,
    asNode = false,
  ): TS.ResolvedModuleFull | undefined {
    const host: TS.ModuleResolutionHost = {
      fileExists: (path) =>
        !hidden?.test(path) && (this.disk.fileExists(path) || this.sourceOf(path) !== undefined),
      readFile: (path) => renamed(this.disk.readFile(path) ?? ''),
      realpath: (path) => this.realPath(resolve(path)).replaceAll('\\', '/'),
    };
    for (const project of new Set([this.projectOf(resolve(importer)), this.home])) {
      // A bundler's rules take in those of every other setting.
      const options = {
        ...project.options,
        module: ts.ModuleKind.ESNext,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        customConditions: ['node', ...(project.options.customConditions ?? [])],
        allowJs: true,
        resolveJsonModule: true,
        noDtsResolution: asNode,
      };
      const key = `${project.path} ${hidden?.source} ${asNode}`;
      const cache = this.lookups.get(key) ?? ts.createModuleResolutionCache('/', String, options);
      this.lookups.set(key, cache);
      for (const mode of [ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const) {
        const args = [renamed(specifier), importer, options, host, cache, undefined, mode] as const;
        const found = ts.resolveModuleName(...args).resolvedModule;
        const source = found && this.sourceOf(found.resolvedFileName);
        if (source) {
          const extension = /\.[^.]+$/.exec(source)![0];
          return { resolvedFileName: source.replaceAll('\\', '/'), extension };
        }
        if (found) return found;
      }
    }
    return undefined;
  }

  forTypes(specifier: string, importer: string): TS.ResolvedModuleFull | undefined {
    const found = UNREAD.test(specifier) ? undefined : this.find(specifier, importer);
    // The compiler builds nothing that it takes for a library's, as it does a workspace's sources.
    const isSource =
      found && TYPESCRIPT.test(found.extension) && !DECLARATIONS.test(found.resolvedFileName);
    return isSource ? { ...found, isExternalLibraryImport: false, packageId: undefined } : found;
  }

  /** The user's own file, or `undefined` for what Node is to find, such as a package. */
  toRun(specifier: string, importer: string): string | undefined {
    // Node knows no `types` condition. It may still lead to the sources of a package that is not built.
    const found =
      this.find(specifier, importer, DECLARATIONS, true) ??
      this.find(specifier, importer, DECLARATIONS);
    if (!found) return undefined;
    const path = this.disk.realpath(resolve(found.resolvedFileName));
    if (!TYPESCRIPT.test(path)) return found.isExternalLibraryImport ? undefined : path;
    // A package may ship its sources beside what was built from them.
    return isInPackage(path) && this.find(specifier, importer, TYPESCRIPT) ? undefined : path;
  }

  /** Only code that `tsc` builds as CommonJS runs its imports where they stand. */
  hoistsImports(file: string): boolean {
    const { module = ts.ModuleKind.ESNext } = this.projectOf(file).options;
    const goesByPackage = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
    const isBundled = module !== ts.ModuleKind.CommonJS && !goesByPackage && !file.endsWith('.cts');
    return isBundled || this.isEsm(file);
  }

  isEsm(file: string): boolean {
    if (/\.[cm][jt]s$/.test(file)) return /\.m.s$/.test(file);
    if (this.projectOf(file).options.module === ts.ModuleKind.CommonJS) return false;
    const manifests = upFrom(dirname(file)).map((folder) => join(folder, 'package.json'));
    const nearest = manifests.find(this.disk.fileExists);
    return !!nearest && /"type"\s*:\s*"module"/.test(this.disk.readFile(nearest) ?? '');
  }
}

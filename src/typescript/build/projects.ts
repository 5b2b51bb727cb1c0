/** Which tsconfig speaks for a file, and what it says. */
import { dirname, join, resolve } from 'node:path';
import { reachable } from '../../system/collections.js';
import { upFrom } from '../../system/files/paths.js';
import type { Build } from '../build.js';
import { ts, type TS } from '../compiler.js';
import type { Disk } from '../disk.js';

export interface Project {
  /** Of its tsconfig, if it has one. */
  readonly path?: string;
  readonly options: TS.CompilerOptions;
  readonly files: ReadonlySet<string>;
  readonly parsed?: TS.ParsedCommandLine;
}

const NO_PROJECT: Project = { options: {}, files: new Set() };

/** From version 6, TypeScript is strict unless it is told otherwise, and always has its interop. */
const MODERN = { defaults: { strict: true }, fixed: { esModuleInterop: true, alwaysStrict: true } };

interface Manifest {
  readonly version?: string;
  readonly dependencies?: Partial<Record<string, string>>;
  readonly devDependencies?: Partial<Record<string, string>>;
}

/** An empty project, and options or values that only a later compiler knows. */
const HARMLESS_ERRORS = [5023, 5024, 5025, 6046, 18002, 18003];

/** What `ts.sys.readDirectory` calls. The compiler exports it, and its declarations leave it out. */
const { matchFiles } = ts as unknown as { matchFiles: (...all: unknown[]) => string[] };

export class Projects {
  readonly notes: Build['notes'][number][] = [];
  private readonly known = new Map<string, Project>();

  constructor(private readonly disk: Disk) {}

  /** Through the disk, so that the build is known to rest on each folder that was looked in. */
  private readonly readDirectory: typeof ts.sys.readDirectory = (
    root,
    endings,
    skip,
    take,
    depth,
  ) =>
    matchFiles(
      ...[root, endings, skip, take, ts.sys.useCaseSensitiveFileNames, root, depth],
      ...[this.disk.entries, this.disk.realpath],
    );

  private manifestIn(folder: string): Manifest {
    const text = this.disk.readFile(join(folder, 'package.json')) ?? '{}';
    return Object(ts.parseConfigFileTextToJson('package.json', text).config) as Manifest;
  }

  /** A package that names no TypeScript may still have ours installed, so the name comes first. */
  private usesModernCompiler(folder: string): boolean {
    const folders = upFrom(folder);
    for (const [place, home] of folders.entries()) {
      const { dependencies, devDependencies } = this.manifestIn(home);
      const named = { ...dependencies, ...devDependencies };
      if (named.typescript === undefined && named['@typescript/native-preview']) return true;
      if (named.typescript === undefined) continue;
      const installed = (): string | undefined =>
        folders
          .slice(place)
          .map((one) => this.manifestIn(join(one, 'node_modules/typescript')).version)
          .find(Boolean);
      const major = /(?:^|@)[\^~=v]*(\d+)/.exec(named.typescript)?.[1] ?? installed();
      return major ? parseInt(major) >= 6 : /^(?:latest|next|beta|rc|\*)$/.test(named.typescript);
    }
    return false;
  }

  private optionsOf(path: string, written: TS.CompilerOptions): TS.CompilerOptions {
    if (!this.usesModernCompiler(dirname(path))) return written;
    return { ...MODERN.defaults, ...written, ...MODERN.fixed };
  }

  private at(path: string): Project {
    if (this.known.has(path)) return this.known.get(path)!;
    const note = ({ code, messageText }: TS.Diagnostic): void => {
      const text = ts.flattenDiagnosticMessageText(messageText, ' ');
      if (!HARMLESS_ERRORS.includes(code)) this.notes.push({ file: path, text });
    };
    const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
      fileExists: this.disk.fileExists,
      readFile: this.disk.readFile,
      realpath: this.disk.realpath,
      readDirectory: this.readDirectory,
      useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => dirname(path),
      onUnRecoverableConfigFileDiagnostic: note,
    });
    if (parsed) ts.getConfigFileParsingDiagnostics(parsed).forEach(note);
    const files = new Set(parsed?.fileNames.map((file) => resolve(file)));
    const options = parsed && this.optionsOf(path, parsed.options);
    const project = options ? { path, options, files, parsed } : NO_PROJECT;
    this.known.set(path, project);
    return project;
  }

  /** A project, and all that it refers to. */
  withReferences(project: Project): Project[] {
    const referencesOf = ({ parsed }: Project): Project[] | undefined =>
      parsed?.projectReferences?.map((one) =>
        this.at(resolve(ts.resolveProjectReferencePath(one))),
      );
    return [...reachable([project], referencesOf)];
  }

  private *above(file: string): Generator<Project, void> {
    for (const folder of upFrom(dirname(file))) {
      const names = ['tsconfig.json', 'jsconfig.json'];
      const path = names.map((name) => join(folder, name)).find(this.disk.fileExists);
      if (path) yield this.at(path);
    }
  }

  /** As an editor finds it: the nearest that includes the file, by itself or by a reference. */
  including(file: string): Project | undefined {
    for (const project of this.above(file)) {
      if (project.files.has(file)) return project;
      const found = this.withReferences(project).find(({ files }) => files.has(file));
      if (found) return found;
    }
    return undefined;
  }

  /** A file that no project includes, such as a test, still goes by the nearest. */
  of(file: string): Project {
    return this.including(file) ?? this.above(file).next().value ?? NO_PROJECT;
  }
}

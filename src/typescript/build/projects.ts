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
    const project = parsed ? { path, options: parsed.options, files, parsed } : NO_PROJECT;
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

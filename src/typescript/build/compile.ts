/** Reads a file with TypeScript's compiler. `read.ts` loads this only when the cache cannot answer. */
import { dirname, extname, normalize } from 'node:path';
import { isInPackage } from '../../system/files/paths.js';
import { sha256 } from '../../system/hash.js';
import { isAsset } from '../assets.js';
import type { Build, BuiltModule, Witnessed } from '../build.js';
import { ts, type TS } from '../compiler.js';
import { DECLARATIONS, Disk } from '../disk.js';
import type { FileDigest } from '../probes/digest.js';
import { Describer } from '../types/describe.js';
import { ANY } from '../types/port-type.js';
import { TargetTypes, type TypeTarget } from '../types/target.js';
import { emitAlone, emitInProgram, type EmitOptions, type Emitted, specifiersIn } from './emit.js';
import { digestOf } from './file-digest.js';
import { type Project, Projects } from './projects.js';
import { Resolver, TYPESCRIPT } from './resolver.js';
import { isSelfContained } from './self-contained.js';
import { isLoose, JAVASCRIPT_SETTINGS, settingsOf } from './settings.js';

export { keepBytecode } from '../compiler.js';

const LIBRARY = dirname(ts.getDefaultLibFilePath({})).replaceAll('\\', '/');
const LANGUAGE = 'lib.esnext.d.ts';
const OUR_CONFIG = 'godel-mirror/config';

/** A file that holds only types has nothing to run. */
const NO_CODE: Emitted = { code: '', awaits: false };

/** The compiler's own declarations, by target and path. Parsing them is most of a small build. */
const parsedLibrary = new Map<string, TS.SourceFile | undefined>();

/** Other declarations, such as `@types/node`, likewise. The ports of a config are built in one process. */
const parsedDeclarations = new Map<string, TS.SourceFile>();

type Resolve = (specifier: string, importer: string) => TS.ResolvedModuleFull | undefined;

function hostFor(disk: Disk, resolve: Resolve, folder: string): TS.CompilerHost {
  const parsed = new Map<string, TS.SourceFile | undefined>();
  const parse = (path: string, options: TS.CreateSourceFileOptions): TS.SourceFile | undefined => {
    const text = path.startsWith(LIBRARY) ? ts.sys.readFile(path) : disk.readFile(path);
    // With no format of its own, an `.mts` file is built as CommonJS like the rest.
    const settings = { ...options, impliedNodeFormat: undefined };
    if (text === undefined) return undefined;
    const key = `${options.languageVersion} ${path}`;
    if (parsedDeclarations.get(key)?.text === text) return parsedDeclarations.get(key);
    const file = ts.createSourceFile(path, text, settings);
    if (file.isDeclarationFile && isInPackage(path)) parsedDeclarations.set(key, file);
    return file;
  };
  return {
    ...ts.createCompilerHost({}),
    fileExists: disk.fileExists,
    readFile: disk.readFile,
    directoryExists: disk.directoryExists,
    realpath: disk.realpath,
    getDirectories: (path) => disk.entries(path).directories,
    getCurrentDirectory: () => folder,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getSourceFile: (path, given) => {
      const options = given as TS.CreateSourceFileOptions;
      const files = path.startsWith(LIBRARY) ? parsedLibrary : parsed;
      const key = `${options.languageVersion} ${path}`;
      if (!files.has(key)) files.set(key, parse(path, options));
      return files.get(key);
    },
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => ({ resolvedModule: resolve(text, importer) })),
  };
}

/** The DOM and `@types` take longer to read than all the rest, so they wait until a type is missing. */
function readTypes(
  file: string,
  target: TypeTarget,
  project: Project,
  host: TS.CompilerHost,
): Pick<Build, 'type' | 'unexported'> & { program: TS.Program } {
  const ambient = [...project.files].filter((path) => DECLARATIONS.test(path));
  const read = (
    globals: TS.CompilerOptions,
  ): ReturnType<typeof readTypes> & { isWhole: boolean } => {
    const program = ts.createProgram(
      [file, ...ambient],
      { ...settingsOf(project), ...globals },
      host,
    );
    const [describer, source] = [new Describer(program), program.getSourceFile(file)];
    const targets = new TargetTypes(program.getTypeChecker(), describer);
    const type = source ? targets.typeOf(source, target) : ANY;
    const unexported = source && target.of === 'exports' ? targets.unexportedIn(source) : [];
    return { program, type, unexported, isWhole: !describer.hasMissing };
  };
  const first = read({ lib: [LANGUAGE], types: [] });
  if (first.isWhole) return first;
  const { lib = ['lib.dom.d.ts'], types } = project.options;
  return read({ lib: [LANGUAGE, ...lib], types });
}

/** Built files, as one program in which an import names the very file that the loader runs for it. */
export function programOf(modules: Build['modules']): TS.Program {
  const files = [...modules.keys()];
  const resolve: Resolve = (specifier, importer) => {
    const path = modules.get(normalize(importer))?.files.get(specifier)?.replaceAll('\\', '/');
    return path === undefined ? undefined : { resolvedFileName: path, extension: extname(path) };
  };
  // Only scoping is asked of it, so no option of the user's matters.
  const options: TS.CompilerOptions = {
    ...JAVASCRIPT_SETTINGS,
    lib: [LANGUAGE],
    types: [],
    allowJs: true,
    resolveJsonModule: true,
    strictNullChecks: true,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  return ts.createProgram(files, options, hostFor(new Disk(), resolve, dirname(files[0]!)));
}

export function compile(
  entry: string,
  target: TypeTarget,
  disk: Disk,
  witnessed?: Witnessed,
): Build {
  const projects = new Projects(disk);
  const home = projects.of(entry);
  const resolver = new Resolver(disk, projects, home);
  // JavaScript may have its types beside it, and a test that `tsc` built has them in its source.
  const typed =
    (target.of === 'arguments'
      ? [resolver.sourceOf(entry) ?? entry.replace(/js$/, 'ts')]
      : [entry.replace(/\.([cm]?)js$/, '.d.$1ts')]
    ).find(disk.fileExists) ?? entry;
  const host = hostFor(disk, (...names) => resolver.forTypes(...names), dirname(entry));
  const { program, type, unexported } = readTypes(typed, target, home, host);

  // A port may itself lie in a package.
  const packageRoot = /^.*[\\/]node_modules(?=[\\/])/.exec(entry)?.[0] ?? '';
  const settingsFor = (path: string): TS.CompilerOptions =>
    TYPESCRIPT.test(path) ? settingsOf(resolver.projectOf(path)) : JAVASCRIPT_SETTINGS;
  const optionsFor = (path: string, probing?: TS.Program): EmitOptions => ({
    hoistsImports: resolver.hoistsImports(path),
    ...(witnessed ? { witnessed: witnessed[path] } : { probing }),
  });
  const emitByItself = (path: string, probing?: TS.Program): Emitted =>
    emitAlone(path, disk.readFile(path) ?? '', settingsFor(path), optionsFor(path, probing));
  const emit = (path: string): Emitted => {
    if (DECLARATIONS.test(path)) return NO_CODE;
    const isConfig = target.of === 'default' && path === entry;
    const probing = isConfig || isInPackage(path.slice(packageRoot.length)) ? undefined : program;
    const file = TYPESCRIPT.test(path) && program.getSourceFile(path);
    return file &&
      resolver.projectOf(path) === home &&
      !program.isSourceFileFromExternalLibrary(file)
      ? emitInProgram(program, file, optionsFor(path, probing))
      : emitByItself(path, probing);
  };
  // A file counts function by function only if probes tell which of them ran, and if its own text
  // decides its code. A `const enum` of another file, for one, is written into it.
  const digestFor = (path: string, { code, probes }: Emitted): FileDigest => {
    const file = probes && program.getSourceFile(path);
    return file && emitByItself(path).code === code
      ? digestOf(file, [settingsOf(resolver.projectOf(path)), resolver.hoistsImports(path)])
      : { functions: [], rest: sha256(code) };
  };
  const modules = new Map<string, BuiltModule>();
  const { notes } = projects;
  const reached = new Set(target.of === 'arguments' ? [] : [entry]);
  for (const path of reached) {
    const built = emit(path);
    const files = new Map<string, string>();
    const specifiers = specifiersIn(built.code);
    for (const specifier of specifiers) {
      const found = resolver.toRun(specifier, path);
      if (found) files.set(specifier, found);
      if (found && !found.endsWith('.json')) reached.add(found);
    }
    const assets = specifiers.filter((one) => isAsset(one) && !files.has(one));
    if (assets.length > 0) {
      notes.push({ file: path, text: `a stand-in takes the place of ${assets.join(', ')}` });
    }
    const isOwn = (one: string): boolean => one === OUR_CONFIG || reached.has(files.get(one)!);
    const isClosed = specifiers.every(isOwn) && isSelfContained(built.code);
    const digest = isClosed ? digestFor(path, built) : undefined;
    const [isEsm, language] = [resolver.isEsm(path), settingsFor(path).target!];
    modules.set(path, { ...built, files, assets, digest, isEsm, target: language });
  }
  const consulted = [...new Set(disk.record.questions.map(([, path]) => path))];
  return { entry, modules, type, unexported, isLoose: isLoose(home), consulted, notes };
}

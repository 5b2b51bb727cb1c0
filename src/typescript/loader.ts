/** Runs built code where its sources lie, so that it finds its packages and its own files. */
import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { errorCode } from '../system/errors.js';
import { type Build, type BuiltModule, RUNTIME } from './build.js';
import type { Digests } from './probes/digest.js';
import type { Probe, Probes } from './probes/probes.js';

type Import = (specifier: string) => Promise<Record<string, unknown>>;

/** Node could not load it in the way that was tried, and the other way may work. */
const WRONG_WAY =
  /^(?:ERR_REQUIRE_(?:ESM|ASYNC_MODULE)|ERR_PACKAGE_PATH_NOT_EXPORTED|(?:ERR_)?MODULE_NOT_FOUND|ERR_UNSUPPORTED_DIR_IMPORT|ERR_IMPORT_\w+_MISSING)$/;

/** `import()` as if it stood in that file. Node 20 has no public way to name the importer. */
function importFrom(path: string): Import {
  const module = new Module(path) as Module & { _compile: (code: string, path: string) => void };
  module._compile('module.exports = (specifier) => import(specifier)', path);
  return module.exports as Import;
}

/** An ES module as built code expects it. Node finds only some names of a CommonJS one. */
function asExports(namespace: Record<string, unknown>): object {
  const exports = Object.create(Object(namespace.default) as object) as object;
  for (const name of Object.keys(namespace).filter((key) => key !== '__esModule')) {
    Object.defineProperty(exports, name, { get: () => namespace[name], enumerable: true });
  }
  return Object.defineProperty(exports, '__esModule', { value: true });
}

function asNamespace(exports: unknown): unknown {
  const members = Object(exports) as { __esModule?: boolean };
  return members.__esModule ? exports : { ...members, default: exports };
}

/** Each file runs once, whichever builds hold it. */
export class Loader {
  private readonly built = new Map<string, BuiltModule>();
  private readonly started = new Map<string, { exports: unknown }>();
  private readonly prepared = new Set<string>();
  /** By the importing file and the specifier. */
  private readonly packages = new Map<string, unknown>();

  private readonly probes = new Map<string, Probe>();

  /** With `probeFor`, it runs the code that has probes. */
  constructor(private readonly probeFor?: (path: string, probes: Probes) => Probe) {}

  async load({ entry, modules }: Build): Promise<unknown> {
    for (const [path, module] of modules) {
      if (this.built.has(path)) continue;
      const probe = module.probes && this.probeFor?.(path, module.probes);
      if (probe) this.probes.set(path, probe);
      this.built.set(path, probe ? { ...module, code: module.probes.code } : module);
    }
    await this.prepare(entry);
    return this.run(entry);
  }

  get digests(): Digests {
    return new Map(Array.from(this.built, ([path, { digest }]) => [resolve(path), digest]));
  }

  /** The user's own copy of a package: the one that their code imported last, or that it would. */
  async usersPackage(name: string): Promise<unknown> {
    const imported = [...this.packages].findLast(([key]) => key.endsWith(`\n${name}`));
    const [path] = [...this.built.keys()].slice(-1);
    return imported?.[1] ?? (await this.packageFor(path!, name).catch(() => undefined));
  }

  /** A package, as the loaded file at `path` gets it. */
  private async packageFor(path: string, specifier: string): Promise<unknown> {
    const key = `${path}\n${specifier}`;
    const ways = [
      (): unknown => createRequire(path)(specifier),
      async (): Promise<unknown> => asExports(await importFrom(path)(specifier)),
    ];
    if (this.built.get(path)!.isEsm && !isBuiltin(specifier)) ways.reverse();
    if (this.packages.has(key)) return this.packages.get(key);
    try {
      this.packages.set(key, await ways[0]!());
    } catch (error) {
      if (!WRONG_WAY.test(errorCode(error) ?? '')) throw error;
      const other = Promise.resolve().then(ways[1]);
      const isLost = /MODULE_NOT_FOUND/.test(errorCode(error)!);
      this.packages.set(
        key,
        await (isLost ? other.catch(() => Promise.reject(error as Error)) : other),
      );
    }
    return this.packages.get(key);
  }

  /** Loads whatever a file needs that has to be waited for, so that the rest can run in one go. */
  private async prepare(path: string): Promise<void> {
    const module = this.built.get(path);
    if (!module || this.prepared.has(path)) return;
    this.prepared.add(path);
    for (const specifier of module.imports) {
      const file = module.files.get(specifier);
      await (file ? this.prepare(file) : this.packageFor(path, specifier));
    }
    if (module.awaits && !this.started.has(path)) await this.start(path, module);
  }

  private run(path: string): unknown {
    const module = this.built.get(path);
    if (!module) return createRequire(path)(path);
    if (!this.started.has(path)) this.start(path, module);
    return this.started.get(path)!.exports;
  }

  private start(path: string, { code, error, files, awaits }: BuiltModule): unknown {
    if (error) throw new SyntaxError(error);
    const module = { exports: {}, filename: path };
    this.started.set(path, module);
    const native = createRequire(path);
    const require = (specifier: string): unknown => {
      const file = files.get(specifier);
      return file ? this.run(file) : native(specifier);
    };
    const scope = {
      module,
      exports: module.exports,
      require: Object.assign(require, native),
      [RUNTIME.probe]: this.probes.get(path),
      __filename: path,
      __dirname: dirname(path),
      [RUNTIME.require]: (specifier: string) =>
        this.packages.get(`${path}\n${specifier}`) ?? require(specifier),
      [RUNTIME.import]: async (specifier: string) => {
        const file = files.get(specifier);
        if (!file) return importFrom(path)(specifier);
        await this.prepare(file);
        return asNamespace(this.run(file));
      },
      [RUNTIME.meta]: {
        url: pathToFileURL(path).href,
        filename: path,
        dirname: dirname(path),
        env: process.env,
        resolve: (specifier: string) =>
          specifier.startsWith('.')
            ? new URL(specifier, pathToFileURL(path)).href
            : pathToFileURL(native.resolve(specifier)).href,
      },
    };
    // In a function of its own, where it may declare any of these names itself.
    const body = `${awaits ? 'async ' : ''}function () {${code}\n}`;
    const text = `(${Object.keys(scope).join(', ')}) => (${body}).call(exports)`;
    const evaluate = runInThisContext(text, { filename: path }) as (...all: unknown[]) => unknown;
    return evaluate(...Object.values(scope));
  }
}

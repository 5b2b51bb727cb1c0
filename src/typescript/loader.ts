/** Runs built code where its sources lie, so that it finds its packages and its own files. */
import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { errorCode } from '../system/errors.js';
import { standInFor } from './assets.js';
import type { Build, BuiltModule } from './build.js';
import type { Digests } from './probes/digest.js';
import type { Probe, Probes } from './probes/probes.js';
import { RUNTIME } from './runtime-names.js';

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

/** Work that yields whatever it has to wait for. */
type Steps<T> = Generator<Promise<unknown>, T, void>;

async function finish<T>(steps: Steps<T> | AsyncGenerator<unknown, T, void>): Promise<T> {
  for (;;) {
    const step = await steps.next();
    if (step.done) return step.value;
    await step.value;
  }
}

/** Each file runs once, whichever builds hold it, and each import runs when its turn comes. */
export class Loader {
  private readonly built = new Map<string, BuiltModule>();
  private readonly started = new Map<string, { exports: unknown; unexported?: object }>();
  /** By the importing file and the specifier. */
  private readonly packages = new Map<string, unknown>();

  private readonly probes = new Map<string, Probe>();

  /** With `probeFor`, it runs the code that has probes. Code that has witnesses calls `witness`. */
  constructor(
    private readonly probeFor?: (path: string, probes: Probes) => Probe,
    private readonly witness?: (id: number, read: () => unknown) => void,
  ) {}

  async load({ entry, modules, unexported }: Build): Promise<unknown> {
    for (const [path, module] of modules) {
      if (this.built.has(path)) continue;
      const probe = module.probes && this.probeFor?.(path, module.probes);
      if (probe) this.probes.set(path, probe);
      const names = path === entry ? unexported.map(({ name }) => name) : [];
      const handover = names.length > 0 ? `\n;${RUNTIME.unexported}({ ${names.join()} });` : '';
      this.built.set(path, { ...module, code: (probe ? module.probes : module).code + handover });
    }
    return finish(this.run(entry, true));
  }

  /** The functions that a loaded build's own file does not export, by name. */
  unexportedOf({ entry }: Build): object {
    return this.started.get(entry)?.unexported ?? {};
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

  /** Gives a file's exports. A `require` in the user's code cannot wait, and so has `mayWait` unset. */
  private *run(path: string, mayWait: boolean): Steps<unknown> {
    const module = this.built.get(path);
    if (!module) return createRequire(path)(path) as unknown;
    if (!this.started.has(path)) {
      const steps = this.start(path, module, mayWait);
      if (Symbol.asyncIterator in steps) yield finish(steps);
      else yield* steps;
    }
    return this.started.get(path)!.exports;
  }

  private *imported(path: string, specifier: string, mayWait: boolean): Steps<unknown> {
    const { files, assets } = this.built.get(path)!;
    const file = files.get(specifier);
    if (file) return yield* this.run(file, mayWait);
    if (assets.includes(specifier)) return standInFor(specifier);
    if (!mayWait) return createRequire(path)(specifier) as unknown;
    yield this.packageFor(path, specifier);
    return this.packages.get(`${path}\n${specifier}`);
  }

  private start(
    path: string,
    { code, error, files, assets, awaits }: BuiltModule,
    mayWait: boolean,
  ): Steps<void> | AsyncGenerator<unknown, void, void> {
    if (error) throw new SyntaxError(error);
    const module = { exports: {}, filename: path };
    this.started.set(path, module);
    const native = createRequire(path);
    const require = (specifier: string): unknown => {
      const { done, value } = this.imported(path, specifier, false).next();
      if (done) return value;
      throw new Error(`${specifier} awaits at its top level, so it cannot be required`);
    };
    const scope = {
      module,
      exports: module.exports,
      require: Object.assign(require, native),
      [RUNTIME.probe]: this.probes.get(path),
      [RUNTIME.witness]: this.witness,
      [RUNTIME.unexported]: (unexported: object) => Object.assign(module, { unexported }),
      __filename: path,
      __dirname: dirname(path),
      [RUNTIME.require]: (specifier: string) => this.imported(path, specifier, mayWait),
      [RUNTIME.import]: async (specifier: string) => {
        const file = files.get(specifier);
        if (assets.includes(specifier)) return standInFor(specifier);
        if (!file) return importFrom(path)(specifier);
        // The code that asked goes on first, as it does in Node.
        await Promise.resolve();
        return asNamespace(await finish(this.run(file, true)));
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
    const body = `${awaits ? 'async ' : ''}function* () {${code}\n}`;
    const text = `(${Object.keys(scope).join(', ')}) => (${body}).call(exports)`;
    const evaluate = runInThisContext(text, { filename: path }) as (
      ...all: unknown[]
    ) => Steps<void>;
    return evaluate(...Object.values(scope));
  }
}

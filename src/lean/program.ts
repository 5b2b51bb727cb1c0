import { copyFileSync, existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cached, findCached, refuseFullCache } from '../system/cache/cache.js';
import { RunError } from '../system/errors.js';
import { hashOf } from '../system/hash.js';
import type { LineProcess, OnSpawn } from '../system/processes/line-process.js';
import { packagePath } from '../system/package.js';
import { startLive } from './live.js';
import { importClosure, listModules, projectOf, readModule } from './project.js';
import type { Toolchain } from './toolchain.js';

/** One of our own Lean programs, as a single file. */
export interface Program {
  readonly name: string;
  readonly source: string;
}

/** One of our programs cannot run on the user's Lean. */
export class ProgramError extends RunError {
  constructor(
    readonly summary: string,
    detail = '',
  ) {
    super('lean-failed', `${summary}; --toolchain wasm does not depend on it. ${detail}`.trim());
  }
}

/** Before it, `lean -o --run` returns without writing the module. */
const OLDEST_MINOR = 20;

function refuseOld({ version = '' }: Toolchain): void {
  if (Number(/^4\.(\d+)\./.exec(version)?.[1]) < OLDEST_MINOR) {
    throw new ProgramError(
      `our programs need Lean 4.${OLDEST_MINOR} or later, and this is ${version}`,
    );
  }
}

/** Keeps a program's module apart from a user's. */
const PREFIX = 'GodelMirror';
const SHARED = 'src/lean/programs';

/** Native Lean maps its imports into memory, and has nothing to gain from `Link.lean`. */
function isLinked({ name }: Toolchain): boolean {
  return name === 'wasm';
}

/**
 * Our modules `names` with all that they import, as the lines of one file. Each comes from the last
 * of `folders` that has it. Those in `apart` stay imports, as Lean's own do.
 */
export function joinModules(
  folders: readonly string[],
  names: readonly string[],
  apart: readonly string[] = [],
): string[] {
  const roots = folders.map((path) => packagePath(path));
  const all = projectOf(roots.flatMap((root) => listModules(root).map((n) => readModule(root, n))));
  const imported = importClosure(all, apart);
  const sources = [...importClosure(all, names).values()]
    .filter(({ name }) => !imported.has(name))
    .map(({ source }) => source);
  return [
    ...apart.map((name) => `import ${name}`),
    ...new Set(sources.flatMap((source) => source.match(/^import (?:Lean|Std)\b.*/gm) ?? [])),
    ...sources.map((source) => `section\n${source.replace(/^import .*\n/gm, '')}end`),
  ];
}

/** The module `name`, which has to define `name.main`. It is one file, since Lean compiles one a start. */
export function readProgram(
  toolchain: Toolchain,
  name: string,
  ...folders: readonly string[]
): Program {
  const lines = joinModules([SHARED, ...folders], isLinked(toolchain) ? [name, 'Link'] : [name]);
  const main = `unsafe def main : IO Unit := ${name}.main\n`;
  return { name: PREFIX + name, source: [...lines, main].join('\n') };
}

/** Where the cache has it compiled. */
export function programKey({ cacheKey }: Toolchain, { source }: Program): string {
  return `programs/${hashOf([cacheKey, source])}`;
}

async function compileAndStart(
  toolchain: Toolchain,
  { name, source }: Program,
  folder: string,
  key: string,
  onSpawn?: OnSpawn,
): Promise<LineProcess> {
  refuseOld(toolchain);
  const own = basename(mkdtempSync(join(folder, 'program-')));
  const [file, olean] = [`${own}/${name}.lean`, `${own}/${name}.olean`];
  // With a second thread, one definition is compiled while the next is elaborated.
  const [ending, flags] = isLinked(toolchain)
    ? [`#eval Link.save "${olean}"\n`, ['-j2']]
    : ['', ['-o', olean]];
  writeFileSync(join(folder, file), source + ending);
  const args = [`--root=${own}`, ...flags, '--run', file];
  const command = await toolchain.lean(args, folder);
  const role = name.replace(PREFIX, '').toLowerCase();
  toolchain.onProgress(`Lean is compiling our ${role}, once`);
  const lean = await startLive(command, onSpawn).catch((error: Error) => {
    refuseFullCache();
    if (isLinked(toolchain)) throw error;
    const summary = `our ${role} does not compile on Lean ${toolchain.version ?? 'of this version'}, which is our fault and not your code's`;
    throw new ProgramError(summary, error.message);
  });
  try {
    await cached(key, (draft) => copyFileSync(join(folder, olean), join(draft, `${name}.olean`)));
  } catch (error) {
    lean.close();
    throw error;
  }
  return lean;
}

/**
 * Starts a program in a scratch folder. Its first start also compiles it, for the later ones. One
 * that comes meanwhile compiles it too, in a folder of its own, so neither waits for the other.
 */
export async function startProgram(
  toolchain: Toolchain,
  program: Program,
  folder: string,
  onSpawn?: OnSpawn,
): Promise<LineProcess> {
  const [{ name }, key] = [program, programKey(toolchain, program)];
  mkdirSync(folder, { recursive: true });
  const entry = findCached(key);
  if (!entry) return compileAndStart(toolchain, program, folder, key, onSpawn);
  // Another process may be reading the copy that is there.
  if (!existsSync(join(folder, `Run${name}.lean`))) {
    copyFileSync(join(entry, `${name}.olean`), join(folder, `${name}.olean`));
    writeFileSync(join(folder, `Run${name}.lean`), `prelude\nimport ${name}\n`);
  }
  return startLive(await toolchain.lean(['--run', `Run${name}.lean`], folder), onSpawn);
}

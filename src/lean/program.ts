import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached, findCached } from '../system/cache.js';
import { hashOf } from '../system/hash.js';
import type { LineProcess } from '../system/line-process.js';
import { packagePath } from '../system/package.js';
import { startLive } from './live.js';
import { importClosure, listModules, projectOf, readModule } from './project.js';
import type { Toolchain } from './toolchain.js';

/** One of our own Lean programs, as a single file. */
export interface Program {
  readonly name: string;
  readonly source: string;
}

const SHARED = 'src/lean/programs';

/**
 * The module `name` with those that it imports, from `folder` or the shared ones. They are joined
 * because Lean compiles one file a start. The module has to define `name.main`.
 */
export function readProgram(name: string, folder = SHARED): Program {
  const roots = [...new Set([SHARED, folder])].map((path) => packagePath(path));
  const all = projectOf(roots.flatMap((root) => listModules(root).map((n) => readModule(root, n))));
  const sources = Array.from(importClosure(all, [name]).values(), ({ source }) => source);
  const imports = new Set(
    sources.flatMap((source) => source.match(/^import (?:Lean|Std)\b.*/gm) ?? []),
  );
  const bodies = sources.map((source) => `section\n${source.replace(/^import .*/gm, '')}end\n`);
  const main = `unsafe def main : IO Unit := ${name}.main\n`;
  return { name: `GodelMirror${name}`, source: [...imports, ...bodies, main].join('\n') };
}

/** First starts that are under way, by key. */
const compiling = new Map<string, Promise<LineProcess>>();

async function compileAndStart(
  toolchain: Toolchain,
  { name, source }: Program,
  folder: string,
  key: string,
): Promise<LineProcess> {
  const olean = `${name}.olean`;
  writeFileSync(join(folder, `${name}.lean`), source);
  const lean = await startLive(
    await toolchain.lean(['-o', olean, '--run', `${name}.lean`], folder),
  );
  try {
    await cached(key, (draft) => copyFileSync(join(folder, olean), join(draft, olean)));
  } catch (error) {
    lean.close();
    throw error;
  }
  return lean;
}

/** Starts a program in a scratch folder. Its first start also compiles it, for the later ones. */
export async function startProgram(
  toolchain: Toolchain,
  program: Program,
  folder: string,
): Promise<LineProcess> {
  const { name, source } = program;
  const key = `programs/${hashOf([toolchain.cacheKey, source])}`;
  mkdirSync(folder, { recursive: true });
  if (compiling.has(key)) await compiling.get(key);
  const entry = findCached(key);
  if (!entry) {
    const started = compileAndStart(toolchain, program, folder, key);
    compiling.set(key, started);
    return started.finally(() => compiling.delete(key));
  }
  // Another process may be reading the copy that is there.
  if (!existsSync(join(folder, `Run${name}.lean`))) {
    copyFileSync(join(entry, `${name}.olean`), join(folder, `${name}.olean`));
    writeFileSync(join(folder, `Run${name}.lean`), `import ${name}\n`);
  }
  return startLive(await toolchain.lean(['--run', `Run${name}.lean`], folder));
}

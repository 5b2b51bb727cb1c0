/** Our own copy of the compiler. A user's may be version 7, which is a native program. */
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import type TS from 'typescript';
import { cached, findCached } from '../system/cache/cache.js';
import { hashOf, sha256 } from '../system/hash.js';

const BYTECODE = 'bytecode.bin';

const path = createRequire(import.meta.url).resolve('typescript');
const source = readFileSync(path);
const key = `typescript/${hashOf([sha256(source), process.version, process.arch, ...process.execArgv])}`;
const entry = findCached(key);

// As `require` would, but with the bytecode of an earlier run: making that is half of a build.
const script = new Script(`(module, require, __filename, __dirname) => {${source.toString()}\n}`, {
  filename: path,
  cachedData: entry === undefined ? undefined : readFileSync(join(entry, BYTECODE)),
});
const module = { exports: {} };
(script.runInThisContext() as (...all: unknown[]) => void)(
  module,
  createRequire(path),
  path,
  dirname(path),
);

export const ts = module.exports as typeof TS;

/** After a build, when the functions that a build uses have been compiled. */
export async function keepBytecode(): Promise<void> {
  await cached(key, (folder) => writeFileSync(join(folder, BYTECODE), script.createCachedData()));
}

export type { TS };

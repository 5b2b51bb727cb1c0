import { existsSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { cached, findCached } from '../system/cache/cache.js';
import { InputError } from '../system/errors.js';
import { hashOf } from '../system/hash.js';
import { codeVersion } from '../system/package.js';
import type { Build, Witnessed } from './build.js';
import { answerTo, Disk, type Question } from './disk.js';
import type { TypeTarget } from './types/target.js';

const RECORD = 'record.json';
const BUILD = 'build.bin';

const INDEXES = ['ts', 'tsx', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((ending) => `index.${ending}`);

/** A port may be named by its folder, or by that of its package. */
function fileAt(path: string): string {
  if (!existsSync(path)) throw new InputError('file', `cannot read ${path}: no such file`);
  if (statSync(path).isFile()) return path;
  if (!statSync(path).isDirectory()) {
    throw new InputError('file', `cannot read ${path}: it is a device or a pipe, and not a file`);
  }
  const index = ['.', 'src']
    .flatMap((folder) => INDEXES.map((name) => join(path, folder, name)))
    .find(existsSync);
  if (!index) throw new InputError('file', `cannot read ${path}: it is a folder with no index.ts`);
  return index;
}

function ourVersion(): string[] {
  const { version } = createRequire(import.meta.url)('typescript/package.json') as {
    version: string;
  };
  return [version, ...codeVersion()];
}

/**
 * What a build rests on is known only once it is made, so an entry holds the questions that its
 * build asked of the disk. If they get other answers now, those answers key the next entry to try.
 */
function lookUp(first: string): { key: string; build?: Build } {
  for (let key = first; ;) {
    const entry = findCached(`typescript/${key}`);
    if (!entry) return { key };
    const { questions, answers } = JSON.parse(readFileSync(join(entry, RECORD), 'utf8')) as {
      questions: Question[];
      answers: string[];
    };
    const now = questions.map(answerTo);
    if (now.every((answer, index) => answer === answers[index])) {
      return { key, build: deserialize(readFileSync(join(entry, BUILD))) as Build };
    }
    key = hashOf([key, ...now]);
  }
}

/** A user's file, with its types and its code. The compiler is not loaded if nothing has changed. */
export async function readBuild(
  path: string,
  target: TypeTarget,
  witnessed?: Witnessed,
  maxSourceBytes?: number,
): Promise<Build> {
  const entry = realpathSync(fileAt(path));
  const { key, build: found } = lookUp(
    hashOf([...ourVersion(), entry, JSON.stringify([target, witnessed])]),
  );
  if (found) return found;
  const { compile, keepBytecode } = await import('./build/compile.js');
  const disk = new Disk(maxSourceBytes);
  const build = compile(entry, target, disk, witnessed);
  // A cache that cannot be written only makes the next run as slow as this one.
  const keepBuild = cached(`typescript/${key}`, (folder) => {
    writeFileSync(join(folder, RECORD), JSON.stringify(disk.record));
    writeFileSync(join(folder, BUILD), serialize(build));
  });
  await Promise.allSettled([keepBuild, keepBytecode()]);
  return build;
}

import {
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode, InputError } from '../errors.js';
import { whyUnwritable } from './unwritable.js';

const DRAFT = /^(.+)\.(\d+)\.tmp$/;

const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Removes the drafts that a killed run left of the files whose names `isOurs` takes. */
export function clearDrafts(folder: string, isOurs: (name: string) => boolean): void {
  for (const entry of readdirSync(folder)) {
    const [, name, pid] = DRAFT.exec(entry) ?? [];
    if (name && isOurs(name) && !isRunning(Number(pid))) {
      rmSync(join(folder, entry), { force: true });
    }
  }
}

/** Replaces files, in order, only once the new text of every one is on disk. */
export function writeFiles(files: readonly (readonly [path: string, text: string])[]): void {
  const drafted: string[] = [];
  let current = '';
  try {
    for (const [path, text] of files) {
      current = path;
      if (existsSync(path) && !statSync(path).isFile()) {
        // Renaming over a device such as /dev/stdout would replace it.
        writeFileSync(path, text);
        continue;
      }
      mkdirSync(dirname(path), { recursive: true });
      drafted.push(path);
      writeFileSync(draftOf(path), text);
    }
    for (current of drafted) renameSync(draftOf(current), current);
    const names = new Set(drafted.map((path) => basename(path)));
    for (const folder of new Set(drafted.map(dirname))) {
      clearDrafts(folder, (name) => names.has(name));
    }
  } catch (error) {
    const cause = whyUnwritable(current, error);
    for (const draft of drafted.map(draftOf).filter(existsSync)) rmSync(draft);
    throw new InputError('file', `cannot write ${current}: ${cause}`);
  }
}

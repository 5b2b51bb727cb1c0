import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf, InputError } from '../errors.js';

/** Replaces files, in order, only once the new text of every one is on disk. */
export function writeFiles(files: readonly (readonly [path: string, text: string])[]): void {
  const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;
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
  } catch (error) {
    for (const path of drafted) rmSync(draftOf(path), { force: true });
    throw new InputError('file', `cannot write ${current}: ${causeOf(error)}`);
  }
}

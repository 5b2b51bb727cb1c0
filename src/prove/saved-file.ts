/** The files that `--save` writes, before it comes to write them. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isSavedPort, SAVED_PORT } from '../lean/project.js';
import type { ProofOptions } from '../settings/options.js';
import { InputError } from '../system/errors.js';
import { readText } from '../system/files/read-text.js';
import { writeFiles } from '../system/files/write-files.js';
import { SEMANTICS } from './kernel/modules.js';

export const libraryBeside = (path: string): string => join(dirname(path), `${SEMANTICS}.lean`);

/** @throws InputError if saving would replace a file that we did not write. */
export function refuseToOverwrite(path: string): void {
  if (!path.endsWith('.lean') || libraryBeside(path) === join(path)) {
    throw new InputError(
      'usage',
      `--save takes a .lean file other than ${SEMANTICS}.lean, and not ${path}`,
    );
  }
  const other = [path, libraryBeside(path)].find(
    (file) => existsSync(file) && !isSavedPort({ source: readText(file) }),
  );
  if (other) {
    throw new InputError('file', `${other} was not written by --save, and is left as it is`);
  }
}

/** Proofs by hand import the saved file, so it has to be found, though what it holds is never read. */
export function reserveSavedFile({ save, proofs }: ProofOptions): void {
  if (save === undefined || proofs === undefined || existsSync(save)) return;
  refuseToOverwrite(save);
  writeFiles([[save, `${SAVED_PORT}\n`]]);
}

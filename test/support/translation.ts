import { join } from 'node:path';
import { translate } from '../../src/prove/translate/port.js';
import { folderWith } from './helpers.js';

/** For each of these exports of `port.ts` among the files, its tree or what is in the way. */
export function translated(files: Record<string, string>, ...names: string[]) {
  const impl = join(folderWith(files), 'port.ts');
  return translate(
    { impl },
    names.map((name) => ({ role: 'export', name })),
  );
}

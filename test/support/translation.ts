import { join } from 'node:path';
import { PortSource } from '../../src/prove/translate/port.js';
import { folderWith } from './helpers.js';

/** `port.ts` among these files, ready to be translated. */
export async function portOf(files: Record<string, string>) {
  const path = join(folderWith(files), 'port.ts');
  return { path, source: await PortSource.open(path) };
}

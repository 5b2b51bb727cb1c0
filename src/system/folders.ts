import { dirname, isAbsolute, relative, resolve } from 'node:path';

/** The folder and those above it, spelt as relatively as it was. */
export function upFrom(folder: string): string[] {
  const all = [resolve(folder)];
  while (dirname(all.at(-1)!) !== all.at(-1)) all.push(dirname(all.at(-1)!));
  return all.map((path) => (isAbsolute(folder) ? path : relative('.', path) || '.'));
}

import { type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';

/** The folder and those above it, spelt as relatively as it was. */
export function upFrom(folder: string): string[] {
  const all = [resolve(folder)];
  while (dirname(all.at(-1)!) !== all.at(-1)) all.push(dirname(all.at(-1)!));
  return all.map((path) => (isAbsolute(folder) ? path : relative('.', path) || '.'));
}

export function isInPackage(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** `undefined` for a path that is not there, or cannot be looked at. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** What a cache entry held when it was stored, so that damage to it is noticed. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../hash.js';

/** The file's own time is when its entry was last used. */
export const INVENTORY = 'inventory.json';

type Inventory = readonly (readonly [path: string, size: number, hash: string])[];

/**
 * Hashing an entry larger than this would slow every run, so only the end of each of its files is
 * hashed. The end is what a crash or a full disk spoils.
 */
const MAX_HASHED_BYTES = 64e6;
const TAIL_BYTES = 512;

function hashOfFile(path: string, size: number, entryBytes: number): string {
  if (entryBytes <= MAX_HASHED_BYTES) return sha256(fs.readFileSync(path));
  const tail = Buffer.alloc(Math.min(size, TAIL_BYTES));
  const file = fs.openSync(path, 'r');
  try {
    fs.readSync(file, tail, 0, tail.length, size - tail.length);
    return sha256(tail);
  } finally {
    fs.closeSync(file);
  }
}

function inventoryOf(folder: string, paths: readonly string[]): Inventory {
  const sizes = paths.map((path) => fs.statSync(join(folder, path)).size);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return paths.map((path, index) => [
    path,
    sizes[index]!,
    hashOfFile(join(folder, path), sizes[index]!, total),
  ]);
}

export function writeInventory(folder: string): void {
  const paths = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => fs.statSync(join(folder, path)).isFile());
  fs.writeFileSync(join(folder, INVENTORY), JSON.stringify(inventoryOf(folder, paths)));
}

export function readInventory(folder: string): Inventory {
  return JSON.parse(fs.readFileSync(join(folder, INVENTORY), 'utf8')) as Inventory;
}

/** Whether every file of an entry is still as it was stored. */
export function isIntact(folder: string): boolean {
  try {
    const stored = readInventory(folder);
    const paths = stored.map(([path]) => path);
    return JSON.stringify(inventoryOf(folder, paths)) === JSON.stringify(stored);
  } catch {
    return false;
  }
}

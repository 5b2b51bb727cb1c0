import * as fs from 'node:fs';
import { join } from 'node:path';
import { INVENTORY, readInventory } from './inventory.js';

/** An entry used this recently may belong to a running command, which renews it more often. */
export const LEASE_MS = 30 * 60 * 1000;

interface Entry {
  readonly folder: string;
  readonly bytes: number;
  readonly usedAt: number;
}

function usedAt(folder: string): number {
  return fs.statSync(join(folder, INVENTORY)).mtimeMs;
}

/** Only folders with an inventory, so nothing else that is kept there is ever removed. */
function entriesIn(folder: string, depth: number): Entry[] {
  try {
    if (fs.existsSync(join(folder, INVENTORY))) {
      const bytes = readInventory(folder).reduce((sum, [, size]) => sum + size, 0);
      return Number.isInteger(bytes) ? [{ folder, bytes, usedAt: usedAt(folder) }] : [];
    }
    if (depth === 0) return [];
    return fs.readdirSync(folder).flatMap((name) => entriesIn(join(folder, name), depth - 1));
  } catch {
    return [];
  }
}

/** Moves the least recently used entries into `bin`, until the rest fit in `maxBytes`. */
export function prune(root: string, maxBytes: number, bin: string): void {
  const entries = entriesIn(root, 2).sort((a, b) => a.usedAt - b.usedAt);
  let total = entries.reduce((sum, { bytes }) => sum + bytes, 0);
  const isLeased = (folder: string): boolean => Date.now() - usedAt(folder) < LEASE_MS;
  for (const [index, { folder, bytes }] of entries.entries()) {
    const binned = join(bin, `pruned-${index}`);
    try {
      if (total <= maxBytes || isLeased(folder)) continue;
      // In one rename, so no command sees half an entry. One may have taken it just before.
      fs.renameSync(folder, binned);
      if (isLeased(binned)) fs.renameSync(binned, folder);
      else total -= bytes;
    } catch {
      // Another command got there first.
    }
  }
}

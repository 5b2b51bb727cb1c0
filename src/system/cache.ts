import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { onExit } from 'signal-exit';
import { causeOf, errorCode, RunError } from './errors.js';

const INVENTORY = 'inventory.json';
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

function cacheRoot(): string {
  const { GODEL_MIRROR_CACHE: chosen, XDG_CACHE_HOME: xdg } = process.env;
  return resolve(chosen || join(xdg || join(homedir(), '.cache'), 'godel-mirror'));
}

function remove(path: string): void {
  fs.rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

function newScratch(): string {
  const parent = join(cacheRoot(), 'scratch');
  try {
    fs.mkdirSync(parent, { recursive: true });
    // By age, not process id: containers that share a cache do not share their ids.
    for (const name of fs.readdirSync(parent)) {
      const modified = fs.statSync(join(parent, name), { throwIfNoEntry: false })?.mtimeMs;
      if (modified && Date.now() - modified > ABANDONED_AFTER_MS) remove(join(parent, name));
    }
    return fs.mkdtempSync(join(parent, 'run-'));
  } catch (error) {
    const advice = 'set GODEL_MIRROR_CACHE to a folder that can be written';
    throw new RunError('lean-failed', `cannot use ${cacheRoot()}: ${causeOf(error)}; ${advice}`);
  }
}

/** Lends a new folder, which is removed afterwards, on Ctrl-C too. */
export async function withScratch<T>(use: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = newScratch();
  const cancel = onExit(() => remove(folder), { alwaysLast: true });
  try {
    return await use(folder);
  } finally {
    cancel();
    remove(folder);
  }
}

function takeInventory(folder: string): [string, number][] {
  return fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((path) => {
    const stats = fs.statSync(join(folder, path));
    return stats.isFile() ? [[path, stats.size] as [string, number]] : [];
  });
}

/** The folder stored under `key`, if every file of it is still there at its full size. */
export function findCached(key: string): string | undefined {
  const folder = join(cacheRoot(), key);
  try {
    const files = JSON.parse(fs.readFileSync(join(folder, INVENTORY), 'utf8')) as [
      string,
      number,
    ][];
    const isWhole = files.every(([path, size]) => fs.statSync(join(folder, path)).size === size);
    return isWhole ? folder : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The folder stored under `key`, filled first if need be. It appears in one rename, so runs that
 * race need no lock: each fills its own, and the first to finish is kept.
 */
export async function cached(
  key: string,
  fill: (folder: string) => void | Promise<void>,
): Promise<string> {
  const found = findCached(key);
  if (found) return found;
  return withScratch(async (scratch) => {
    const draft = join(scratch, 'draft');
    fs.mkdirSync(draft);
    await fill(draft);
    fs.writeFileSync(join(draft, INVENTORY), JSON.stringify(takeInventory(draft)));
    const folder = join(cacheRoot(), key);
    fs.mkdirSync(join(folder, '..'), { recursive: true });
    for (let attempt = 1; !findCached(key); attempt++) {
      try {
        if (attempt > 1) fs.renameSync(folder, join(scratch, `damaged-${attempt}`));
        fs.renameSync(draft, folder);
      } catch (error) {
        if (attempt === 4 || errorCode(error) === 'ENOSPC') throw error;
      }
    }
    return folder;
  });
}

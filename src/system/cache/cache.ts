import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { onExit } from 'signal-exit';
import { errorCode, InputError, RunError } from '../errors.js';
import { isFull, whyUnwritable } from '../files/unwritable.js';
import { packagePath } from '../package.js';
import { INVENTORY, isIntact, writeInventory } from './inventory.js';
import { LEASE_MS, prune } from './prune.js';

/** Entries that `npm pack` put in the package: our own Lean, compiled. They are only ever read. */
export const PACKED_ENTRIES = packagePath('dist/cache');

const DEFAULT_MEGABYTES = 2000;
const MAX_ATTEMPTS = 4;
const RETRY_MS = 25;
const PRUNE_INTERVAL_MS = 60_000;
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

export function cacheRoot(): string {
  const { GODEL_MIRROR_CACHE: chosen, XDG_CACHE_HOME: xdg } = process.env;
  return resolve(chosen || join(xdg || join(homedir(), '.cache'), 'godel-mirror'));
}

function maxBytes(): number {
  const chosen = process.env.GODEL_MIRROR_CACHE_MB || String(DEFAULT_MEGABYTES);
  if (/^\d+$/.test(chosen)) return Number(chosen) * 1e6;
  throw new InputError('usage', `GODEL_MIRROR_CACHE_MB must be a whole number, not ${chosen}`);
}

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Windows locks the working folder of a process until it has quite ended, and Node does not retry
 * that. What is still there after a moment is left for a later run, since no result rests on it.
 */
export function removeScratch(path: string): void {
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    try {
      return fs.rmSync(path, { recursive: true, force: true });
    } catch {
      pause(attempt * RETRY_MS);
    }
  }
}

function unusable(error: unknown): RunError {
  const advice = 'set GODEL_MIRROR_CACHE to a folder that can be written';
  const cause = whyUnwritable(cacheRoot(), error);
  return new RunError('lean-failed', `cannot use ${cacheRoot()}: ${cause}; ${advice}`);
}

/** Lean fails in many ways on a full disk, and none of them is the fault of what it was given. */
export function refuseFullCache(error?: unknown): void {
  if (error instanceof InputError) return;
  if (errorCode(error) === 'ENOSPC' || isFull(cacheRoot())) throw unusable({ code: 'ENOSPC' });
}

function newScratch(): string {
  const parent = join(cacheRoot(), 'scratch');
  try {
    fs.mkdirSync(parent, { recursive: true });
    // By age, not process id: containers that share a cache do not share their ids.
    for (const name of fs.readdirSync(parent)) {
      const modified = fs.statSync(join(parent, name), { throwIfNoEntry: false })?.mtimeMs;
      if (modified && Date.now() - modified > ABANDONED_AFTER_MS) removeScratch(join(parent, name));
    }
    return fs.mkdtempSync(join(parent, 'run-'));
  } catch (error) {
    throw unusable(error);
  }
}

/** A new folder, which is removed when it is closed, on Ctrl-C too. */
export function openScratch(): { folder: string; close: () => void } {
  const folder = newScratch();
  const cancel = onExit(() => removeScratch(folder), { alwaysLast: true });
  const close = (): void => {
    cancel();
    removeScratch(folder);
  };
  return { folder, close };
}

export async function withScratch<T>(use: (folder: string) => T | Promise<T>): Promise<T> {
  const { folder, close } = openScratch();
  try {
    return await use(folder);
  } catch (error) {
    refuseFullCache(error);
    throw error;
  } finally {
    close();
  }
}

const leased = new Set<string>();
let prunedAt = 0;

function markUsed(folder: string): void {
  try {
    fs.utimesSync(join(folder, INVENTORY), new Date(), new Date());
  } catch {
    // It is not there, or the cache is read-only.
  }
}

/** Keeps an entry from being pruned for as long as this process lives. */
function lease(folder: string): void {
  if (leased.size === 0) setInterval(() => leased.forEach(markUsed), LEASE_MS / 10).unref();
  leased.add(folder);
  markUsed(folder);
}

/** The folder stored under `key`, unless it has been damaged. */
export function findCached(key: string): string | undefined {
  const folder = join(cacheRoot(), key);
  lease(folder);
  return [folder, join(PACKED_ENTRIES, key)].find(isIntact);
}

type Fill = (folder: string) => void | Promise<void>;

/**
 * Fills a folder and stores it under `key`. It appears in one rename, so runs that race need no
 * lock: each fills its own, and one of them is kept.
 */
function store(key: string, fill: Fill, replaces: boolean): Promise<string> {
  return withScratch(async (scratch) => {
    const draft = join(scratch, 'draft');
    fs.mkdirSync(draft);
    await fill(draft);
    writeInventory(draft);
    const folder = join(cacheRoot(), key);
    fs.mkdirSync(join(folder, '..'), { recursive: true });
    if (replaces && findCached(key)) fs.renameSync(folder, join(scratch, 'replaced'));
    for (let attempt = 1; !findCached(key); attempt++) {
      try {
        if (attempt > 1 && fs.existsSync(folder)) {
          fs.renameSync(folder, join(scratch, `damaged-${attempt}`));
        }
        fs.renameSync(draft, folder);
      } catch (error) {
        if (attempt === MAX_ATTEMPTS || errorCode(error) === 'ENOSPC') throw error;
        // A virus scanner may hold one of its files for a moment.
        pause(attempt * RETRY_MS);
      }
    }
    if (Date.now() - prunedAt > PRUNE_INTERVAL_MS) {
      prune(cacheRoot(), maxBytes(), scratch);
      prunedAt = Date.now();
    }
    return folder;
  });
}

/** The folder stored under `key`, filled first if need be. */
export async function cached(key: string, fill: Fill): Promise<string> {
  return findCached(key) ?? store(key, fill, false);
}

/** For an entry that grows. Whoever reads such an entry may find it gone for a moment. */
export async function replaceCached(key: string, fill: Fill): Promise<void> {
  await store(key, fill, true);
}

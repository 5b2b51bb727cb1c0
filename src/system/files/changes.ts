/** Notices when files change. It polls, which works on every file system and however an editor saves. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { statsOf } from './paths.js';
import { sha256 } from '../hash.js';

const INTERVAL_MS = 50;
/** With very many files, looking takes at most about a tenth of a core. */
const REST_PER_LOOK = 10;

/** Which names in a folder count. */
export type NameFilter = (name: string) => boolean;

interface Followed {
  readonly counts: NameFilter;
  /** Cheap to get, and changes whenever the content may have. */
  stamp: string;
  content: string;
}

function stampOf(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statsOf(path) ?? {};
  return String([ino, size, mtimeMs, ctimeMs]);
}

function contentOf(path: string, counts: NameFilter): string {
  try {
    return statSync(path).isDirectory()
      ? `folder ${String(readdirSync(path).filter(counts).sort())}`
      : sha256(readFileSync(path));
  } catch {
    return 'missing';
  }
}

/** A file changes when its content does, or when it comes or goes; a folder, when its names do. */
export class FileChanges {
  private readonly followed = new Map<string, Followed>();

  /** `readAt` is the time from which they may have been read. A file that is newer counts as changed. */
  follow(paths: Iterable<string>, readAt: number, counts: NameFilter = () => false): void {
    for (const path of Array.from(paths, (one) => resolve(one))) {
      if (this.followed.has(path)) continue;
      const seen = { counts, stamp: stampOf(path), content: contentOf(path, counts) };
      const stats = statsOf(path);
      const isNewer = !!stats?.isFile() && stats.ctimeMs > readAt;
      this.followed.set(path, isNewer ? { counts, stamp: '', content: '' } : seen);
    }
  }

  /** The paths that have changed since they were followed, or since this last gave them. */
  take(): string[] {
    return [...this.followed].flatMap(([path, known]) => {
      const stamp = stampOf(path);
      if (stamp === known.stamp) return [];
      const before = known.content;
      Object.assign(known, { stamp, content: contentOf(path, known.counts) });
      return known.content === before ? [] : [path];
    });
  }
}

/** Waits until `take` gives something, and then until it gives no more, since a save may take several steps. */
export async function settledChanges(take: () => readonly string[]): Promise<string[]> {
  const changed = new Set<string>();
  for (;;) {
    const start = performance.now();
    const fresh = take();
    if (fresh.length === 0 && changed.size > 0) return [...changed];
    for (const path of fresh) changed.add(path);
    await setTimeout(Math.max(INTERVAL_MS, (performance.now() - start) * REST_PER_LOOK));
  }
}

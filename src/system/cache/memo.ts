import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findCached, replaceCached } from './cache.js';
import { hashOf } from '../hash.js';

/** Each line is a question's hash, and then its result as JSON. */
const FILE = 'memo.txt';
const HASH_LENGTH = 64;

/** Past it, the lines that were used longest ago are forgotten. */
const MAX_BYTES = 32e6;

const NEWLINE = Buffer.from('\n');

/** As bytes, since a run may want few of them. */
function linesOf(key: string): Buffer[] {
  try {
    const entry = findCached(key);
    const [bytes, lines] = [entry && readFileSync(join(entry, FILE)), [] as Buffer[]];
    for (let start = 0, end; bytes && (end = bytes.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      lines.push(bytes.subarray(start, end));
    }
    return lines;
  } catch {
    return [];
  }
}

/** Many small results that rest on the same things, kept together as one entry of the cache. */
export class Memo {
  /** By their hashes, from the least recently used. */
  private readonly lines = new Map<string, Buffer>();
  private bytes = 0;
  private hasNews = false;

  /** `key` holds all that the results rest on, other than their questions. */
  constructor(
    private readonly key: string,
    private readonly maxBytes = MAX_BYTES,
  ) {
    for (const line of linesOf(key)) this.put(line);
  }

  private put(line: Buffer): void {
    const hash = line.toString('latin1', 0, HASH_LENGTH);
    this.forget(hash);
    this.lines.set(hash, line);
    this.bytes += line.length;
    for (const oldest of this.lines.keys()) {
      if (this.bytes <= this.maxBytes) break;
      this.forget(oldest);
    }
  }

  private forget(hash: string): void {
    this.bytes -= this.lines.get(hash)?.length ?? 0;
    this.lines.delete(hash);
  }

  find<T>(question: readonly string[]): T | undefined {
    const line = this.lines.get(hashOf(question));
    if (!line) return undefined;
    this.put(line);
    return JSON.parse(line.toString('utf8', HASH_LENGTH)) as T;
  }

  keep(question: readonly string[], result: object): void {
    try {
      this.put(Buffer.from(hashOf(question) + JSON.stringify(result)));
      this.hasNews = true;
    } catch {
      // It is too long or too deep for JSON, and will be worked out again.
    }
  }

  /** A cache that cannot be written only makes the next run as slow as this one. */
  async save(): Promise<void> {
    if (!this.hasNews) return;
    this.hasNews = false;
    const bytes = Buffer.concat([...this.lines.values()].flatMap((line) => [line, NEWLINE]));
    const write = (folder: string): void => writeFileSync(join(folder, FILE), bytes);
    await replaceCached(this.key, write).catch(() => undefined);
  }
}

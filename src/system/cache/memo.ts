import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findCached, replaceCached } from './cache.js';
import { hashOf } from '../hash.js';

/** Each line is a question's hash, and then its result as JSON. */
const FILE = 'memo.txt';
const HASH_LENGTH = 64;

/** In characters. Past it, the texts that were used longest ago are forgotten. */
const MAX_LENGTH = 32e6;

function read(key: string): string[] {
  try {
    const entry = findCached(key);
    return entry ? readFileSync(join(entry, FILE), 'utf8').split('\n') : [];
  } catch {
    return [];
  }
}

/** Many small results that rest on the same things, kept together as one entry of the cache. */
export class Memo {
  /** From the least recently used. */
  private readonly texts = new Map<string, string>();
  private length = 0;
  private hasNews = false;

  /** `key` holds all that the results rest on, other than their questions. */
  constructor(
    private readonly key: string,
    private readonly maxLength = MAX_LENGTH,
  ) {
    for (const line of read(key)) this.put(line.slice(0, HASH_LENGTH), line.slice(HASH_LENGTH));
  }

  private put(hash: string, text: string): void {
    this.forget(hash);
    this.texts.set(hash, text);
    this.length += text.length;
    for (const oldest of this.texts.keys()) {
      if (this.length <= this.maxLength) break;
      this.forget(oldest);
    }
  }

  private forget(hash: string): void {
    this.length -= this.texts.get(hash)?.length ?? 0;
    this.texts.delete(hash);
  }

  find<T>(question: readonly string[]): T | undefined {
    const hash = hashOf(question);
    const text = this.texts.get(hash);
    if (text === undefined) return undefined;
    this.put(hash, text);
    return JSON.parse(text) as T;
  }

  keep(question: readonly string[], result: object): void {
    try {
      this.put(hashOf(question), JSON.stringify(result));
      this.hasNews = true;
    } catch {
      // It is too long or too deep for JSON, and will be worked out again.
    }
  }

  /** A cache that cannot be written only makes the next run as slow as this one. */
  async save(): Promise<void> {
    if (!this.hasNews) return;
    this.hasNews = false;
    const text = Array.from(this.texts, (line) => line.join('')).join('\n');
    const write = (folder: string): void => writeFileSync(join(folder, FILE), text);
    await replaceCached(this.key, write).catch(() => undefined);
  }
}

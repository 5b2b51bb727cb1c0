import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findCached, replaceCached } from './cache.js';
import { hashOf } from './hash.js';

const FILE = 'memo.json';

/** In characters. Past it, the texts that were used longest ago are forgotten. */
const MAX_LENGTH = 32e6;

function read(key: string): [string, string][] {
  try {
    const entry = findCached(key);
    return entry ? (JSON.parse(readFileSync(join(entry, FILE), 'utf8')) as never) : [];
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
    for (const [hash, text] of read(key)) this.put(hash, text);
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

  /** The kept result for `question`, or else what `work` gives, which is kept if it is `lasting`. */
  async recall<T>(
    question: readonly string[],
    work: () => Promise<T>,
    isLasting: (result: T) => boolean,
  ): Promise<T> {
    const hash = hashOf(question);
    const text = this.texts.get(hash);
    if (text !== undefined) {
      this.put(hash, text);
      return JSON.parse(text) as T;
    }
    const result = await work();
    if (isLasting(result)) {
      this.put(hash, JSON.stringify(result));
      this.hasNews = true;
    }
    return result;
  }

  /** A cache that cannot be written only makes the next run as slow as this one. */
  async save(): Promise<void> {
    if (!this.hasNews) return;
    this.hasNews = false;
    const text = JSON.stringify([...this.texts]);
    const write = (folder: string): void => writeFileSync(join(folder, FILE), text);
    await replaceCached(this.key, write).catch(() => undefined);
  }
}

import { resolve } from 'node:path';
import { compareTexts } from '../../system/collections.js';
import { sourceLines } from '../../typescript/disk.js';
import type { BranchPlace, WrittenBranches } from './branches.js';

/** The branches that need not be reached, each named by some text of its first line or as `file:line`. */
export class Excuses {
  private readonly sources = new Map<string, string[]>();

  constructor(private readonly entries: readonly string[] = []) {}

  /** A package, or a file with no probes, is excused by its whole name. */
  coversUnseen(name: string): boolean {
    return this.entries.includes(name);
  }

  /** Sorts the places that were not reached, of `total`, into those that are excused and the others. */
  sorted(total: number, unreached: readonly BranchPlace[]): WrittenBranches {
    const all = unreached.toSorted((a, b) => compareTexts(a.file, b.file) || a.line - b.line);
    const excused = all.filter((place) => this.covers(place));
    return {
      reached: total - all.length,
      total,
      missed: all.filter((place) => !excused.includes(place)),
      ...(excused.length > 0 && { excused }),
    };
  }

  covers({ file, line }: BranchPlace): boolean {
    if (this.entries.length === 0) return false;
    if (!this.sources.has(file)) this.sources.set(file, sourceLines(file));
    const text = this.sources.get(file)![line - 1] ?? '';
    const place = `/${resolve(file).replaceAll('\\', '/')}:${line}`;
    return this.entries.some((entry) => text.includes(entry) || place.endsWith(`/${entry}`));
  }
}

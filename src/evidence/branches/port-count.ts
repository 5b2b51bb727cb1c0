import { relative } from 'node:path';
import { compareTexts } from '../../system/collections.js';
import type { BranchMap } from '../../typescript/probes/branch-map.js';
import type { PairedFunction } from '../../port/implementation.js';
import type { Case } from '../../values/model-function.js';
import type { PortBranches } from './branches.js';
import type { Excuses } from './excuses.js';
import { type ProbedPort, ProbeStop } from '../../port/probed-port.js';

/** A few cases reach most of what there is, so the first are counted apart. */
const FIRST = 100;
/** In batches. The comparison need not wait while the copy with probes is loading. */
const MAX_WAITING = 30;

/** Counts the branches that one function's cases take in the port, while they are being compared. */
export class PortCount {
  private readonly taken = new Set<number>();
  private isExhausted = false;
  private obstacle: string | undefined;
  private counting = Promise.resolve();
  private readonly waiting: Promise<void>[] = [];

  constructor(
    private readonly probed: ProbedPort,
    private readonly paired: PairedFunction,
  ) {}

  private async count(cases: readonly Case[]): Promise<void> {
    if (this.isExhausted || this.obstacle !== undefined || cases.length === 0) return;
    try {
      for (const branch of await this.probed.reach(this.paired, cases)) this.taken.add(branch);
      this.isExhausted = this.taken.size > 0 && (await this.probed.map()).isExhausted(this.taken);
    } catch (error) {
      if (!(error instanceof ProbeStop)) throw error;
      this.obstacle = error.message;
    }
  }

  /** Resolves once few enough cases are waiting to be counted. */
  async add(cases: readonly Case[]): Promise<void> {
    this.counting = this.counting
      .then(() => this.count(cases.slice(0, FIRST)))
      .then(() => this.count(cases.slice(FIRST)));
    if (this.waiting.push(this.counting) > MAX_WAITING) await this.waiting.shift();
  }

  /** Or why they could not be counted. */
  async result(excuses: Excuses): Promise<PortBranches | string> {
    await this.counting;
    if (this.obstacle !== undefined) return this.obstacle;
    if (this.taken.size === 0) return { reached: 0, total: 0, missed: [] };
    const map: BranchMap = await this.probed.map();
    const scope = map.scopeOf(this.taken);
    const unreached = scope
      .filter((id) => !this.taken.has(id) && !this.probed.takenOnce.has(id))
      .map((id) => map.branches[id]!)
      .map(({ path, line }) => ({ file: relative('.', path), line }))
      .sort((a, b) => compareTexts(a.file, b.file) || a.line - b.line);
    const excused = unreached.filter((place) => excuses.covers(place));
    return {
      reached: scope.length - unreached.length,
      total: scope.length,
      missed: unreached.filter((place) => !excused.includes(place)),
      ...(excused.length > 0 && { excused }),
    };
  }
}

import { relative } from 'node:path';
import type { PairedFunction } from '../../port/implementation.js';
import type { Case } from '../../values/case.js';
import type { Branches, WrittenBranches } from './branches.js';
import { Excuses } from './excuses.js';
import { type ProbedFunction, type ProbedPort, ProbeStop } from '../../port/probed-port.js';

/** Where the groups of a batch start. A few cases often reach every branch, and probes slow a heavy port tenfold. */
const STARTS = [0, 4, 100];
/** In batches. The comparison need not wait while the copy with probes is loading. */
const MAX_WAITING = 30;

/** Counts the branches that one function's cases take in the port, while they are being compared. */
export class PortCount {
  private readonly taken = new Set<number>();
  private readonly unprobed = new Set<string>();
  private hasRun = false;
  private isExhausted = false;
  private obstacle: string | undefined;
  private counting = Promise.resolve();
  private readonly waiting: Promise<void>[] = [];
  private readonly port: ProbedFunction;
  private readonly excuses: Excuses;

  /** `unreached` is the config's. */
  constructor(
    probed: ProbedPort,
    private readonly paired: PairedFunction,
    unreached?: readonly string[],
  ) {
    this.port = probed.freshly(paired);
    this.excuses = new Excuses(unreached);
  }

  private async count(cases: readonly Case[]): Promise<void> {
    if (this.isExhausted || this.obstacle !== undefined || cases.length === 0) return;
    try {
      for (const { taken, unprobed } of await this.port.reach(cases)) {
        for (const branch of taken) this.taken.add(branch);
        for (const name of unprobed) this.unprobed.add(name);
      }
      this.hasRun = true;
      this.isExhausted = this.taken.size > 0 && (await this.port.map()).isExhausted(this.taken);
    } catch (error) {
      if (!(error instanceof ProbeStop)) throw error;
      this.obstacle = error.message;
    }
  }

  /** Resolves once few enough cases are waiting to be counted. */
  async add(cases: readonly Case[]): Promise<void> {
    for (const [place, start] of STARTS.entries()) {
      this.counting = this.counting.then(() => this.count(cases.slice(start, STARTS[place + 1])));
    }
    if (this.waiting.push(this.counting) > MAX_WAITING) await this.waiting.shift();
  }

  private async branches(): Promise<WrittenBranches> {
    if (this.taken.size === 0) return { reached: 0, total: 0, missed: [] };
    const map = await this.port.map();
    const scope = map.scopeOf(this.taken);
    const unreached = scope
      .filter((id) => !this.taken.has(id))
      .map((id) => map.branches[id]!)
      .map(({ path, line }) => ({ file: relative('.', path), line }));
    return this.excuses.sorted(scope.length, unreached);
  }

  async result(): Promise<Omit<Branches, 'model'>> {
    await this.counting;
    if (this.obstacle !== undefined) return { uncounted: this.obstacle };
    if (this.hasRun && this.taken.size + this.unprobed.size === 0 && !this.paired.isConstant) {
      return { uncounted: 'it ran no code that has probes' };
    }
    const unseen = [...this.unprobed].filter((name) => !this.excuses.coversUnseen(name)).sort();
    return { port: await this.branches(), ...(unseen.length > 0 && { unseen }) };
  }
}

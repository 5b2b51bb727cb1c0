/** The branches of all the files that were loaded, and which of them belong to a function. */
import { type Digests, type FunctionPlace, functionsAt } from './digest.js';
import type { BranchPoint, Probes, Region, SourceWords } from './probes.js';

export interface ProbedFile extends Omit<Probes, 'code'> {
  readonly path: string;
}

export interface Branch extends BranchPoint {
  readonly path: string;
}

/** As the process that runs the probed code describes it. Branches are numbered through the files. */
export interface ProbedFiles {
  readonly files: readonly ProbedFile[];
  readonly digests: Digests;
  /** The branches that loading took. */
  readonly atLoad: readonly number[];
}

interface Linked extends Region {
  readonly path: string;
  readonly branches: number[];
  entry?: number;
}

export class BranchMap {
  readonly branches: readonly Branch[];
  readonly digests: Digests;
  private readonly regions = new Map<string, Linked>();
  private readonly atLoad: ReadonlySet<number>;

  constructor({ files, digests, atLoad }: ProbedFiles) {
    this.digests = digests;
    this.atLoad = new Set(atLoad);
    this.branches = files.flatMap(({ path, branches }) =>
      branches.map((one) => ({ ...one, path })),
    );
    for (const { path, regions } of files) {
      for (const region of regions) {
        this.regions.set(`${path}:${region.start}`, { ...region, path, branches: [] });
      }
    }
    for (const [id, { isEntry }] of this.branches.entries()) {
      const region = this.regionOf(id);
      region.branches.push(id);
      if (isEntry) region.entry = id;
    }
  }

  private regionOf(branch: number): Linked {
    const { path, region } = this.branches[branch]!;
    return this.regions.get(`${path}:${region}`)!;
  }

  /** The functions that `reached` lie in, and whatever those refer to that `admits` takes. */
  private regionsFrom(reached: Iterable<number>, admits: (region: Linked) => boolean): Set<Linked> {
    const found = new Set(Array.from(reached, (branch) => this.regionOf(branch)));
    for (const { uses } of found) {
      for (const [path, start] of uses) {
        const used = this.regions.get(`${path}:${start}`);
        if (used && admits(used)) found.add(used);
      }
    }
    return found;
  }

  /** Every branch of a function that reached these. Code that only built a table at load is left out. */
  scopeOf(reached: Iterable<number>): number[] {
    const regions = this.regionsFrom(reached, ({ entry = -1 }) => !this.atLoad.has(entry));
    return [...regions].flatMap(({ branches }) => branches);
  }

  /** Whether further cases could change neither what was reached nor its scope. */
  isExhausted(reached: ReadonlySet<number>): boolean {
    const isAside = ({ isMethod, entry = -1 }: Linked): boolean => isMethod && !reached.has(entry);
    return (
      this.scopeOf(reached).every((branch) => reached.has(branch)) &&
      ![...this.regions.values()].some(isAside)
    );
  }

  /** The functions that loading ran or that took these branches, and all that those refer to. */
  functionsBehind(reached: Iterable<number>): FunctionPlace[] {
    const regions = [...this.regionsFrom([...this.atLoad, ...reached], () => true)];
    return functionsAt(
      this.digests,
      regions.map(({ path, start }) => [path, start]),
    );
  }

  wordsOf(reached: Iterable<number>): SourceWords {
    const all = Array.from(
      this.regionsFrom(reached, () => true),
      ({ words }) => words,
    );
    const of = (kind: keyof SourceWords): string[] => [...new Set(all.flatMap((one) => one[kind]))];
    return { numbers: of('numbers'), strings: of('strings'), patterns: of('patterns') };
  }
}

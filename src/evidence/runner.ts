/** Calls the port and judges its answers. It remembers the calls, since the port may keep state. */
import { Domain } from '../port/domain.js';
import type { Implementation, PairedFunction } from '../port/implementation.js';
import type { Port } from '../port/port.js';
import type { ProbedPort } from '../port/probed-port.js';
import type { CompareOptions } from '../settings/options.js';
import { holdsNothing, type Spelling, spellingsToTest } from '../shapes/spellings.js';
import { KnownFailures } from '../system/known-failures.js';
import { shardFilter } from '../system/shard.js';
import { type Case, describeCase, type ModelCaseId } from '../values/case.js';
import { type Calls, type Failed, judge, tookProcess } from './judge.js';

/** Each hang costs its time limit and a new process, so later ones are not waited for long. */
export const SECONDS_AFTER_A_STOP = 1;

/** Older calls are forgotten, so that memory does not grow with the cases. */
const MAX_REMEMBERED = 20_000;

type Spelt = Pick<Spelling, 'isExplicit'> & { readonly spelt: PairedFunction };

/** Kept, since the port's process is sent a function's shapes once for each object. */
const spellings = new WeakMap<PairedFunction, Spelt[]>();

function spellingsOf(paired: PairedFunction): readonly Spelt[] {
  if (!spellings.has(paired)) {
    const all = spellingsToTest(paired.shape).map(({ shape, isExplicit }) => ({
      spelt: { ...paired, shape, precondition: undefined },
      isExplicit,
    }));
    spellings.set(paired, all);
    for (const { spelt } of all) spellings.set(spelt, []);
  }
  return spellings.get(paired)!;
}

export class Runner {
  readonly implementation: Implementation;
  readonly probed?: ProbedPort;
  private readonly known: KnownFailures<ModelCaseId>;
  private readonly inShard: (place: number) => boolean;
  private place = 0;
  /** The calls since the port was last started, the oldest first. */
  private history: readonly Calls[] = [];

  constructor(
    { implementation, probed }: Pick<Port, 'implementation' | 'probed'>,
    readonly options: CompareOptions,
  ) {
    this.implementation = implementation;
    this.probed = probed;
    this.known = new KnownFailures(options.knownFailures ?? [], describeCase);
    this.inShard = shardFilter(options.shard);
  }

  /** Whether this run compares the next case. Cases are numbered through all the functions. */
  readonly takesNext = (): boolean => this.inShard(this.place++);

  /** Naming a case takes longer than checking it, so callers ask this first. */
  listsAnyOf({ name }: PairedFunction): boolean {
    return !!this.options.knownFailures?.some(({ declaration }) => declaration === name);
  }

  lists(id: ModelCaseId): boolean {
    return this.known.has(id);
  }

  expects(id: ModelCaseId): boolean {
    return !!this.options.acceptFailures || this.lists(id);
  }

  toleranceOf({ entry }: PairedFunction): number {
    return entry?.tolerance ?? this.options.tolerance ?? 0;
  }

  /** How each case fails, if it does. It breaks off after one that takes the process with it. */
  async run(
    paired: PairedFunction,
    cases: readonly Case[],
    mostSeconds = Infinity,
  ): Promise<(Failed | undefined)[]> {
    const results = await this.runAsWritten(paired, cases, mostSeconds);
    for (const { spelt, isExplicit } of spellingsOf(paired)) {
      const open = cases.filter(
        ({ input }, place) =>
          place < results.length && !results[place] && holdsNothing(paired.shape.input, input),
      );
      // A `where` may tell the spellings apart.
      const usable = await new Domain(this.implementation, spelt).usable(open);
      let place = -1;
      for (const [index, failed] of (
        await this.runAsWritten(spelt, usable, mostSeconds)
      ).entries()) {
        do place = cases.indexOf(usable[index]!, place + 1);
        while (results[place]);
        if (!failed) continue;
        const classes = isExplicit
          ? [...failed.classes, 'explicit-undefined' as const]
          : failed.classes;
        results[place] = { ...failed, classes, spelling: spelt.shape };
        if (tookProcess(failed)) results.length = place + 1;
      }
    }
    return results;
  }

  private async runAsWritten(
    paired: PairedFunction,
    cases: readonly Case[],
    mostSeconds: number,
  ): Promise<(Failed | undefined)[]> {
    if (cases.length === 0) return [];
    const seconds = Math.min(this.options.engineTimeoutSeconds ?? 5, mostSeconds);
    const answers = await this.implementation.answer(paired, cases, seconds);
    const [before, tolerance] = [this.history, this.toleranceOf(paired)];
    const results = answers.map((answer, place): Failed | undefined => {
      const failed = judge(paired, cases[place]!, answer, tolerance);
      const earlier = (): Calls[] => [...before, { paired, cases: cases.slice(0, place) }];
      return failed && { ...failed, earlier };
    });
    this.history = tookProcess(results.at(-1)) ? [] : latest([...before, { paired, cases }]);
    return results;
  }

  /** Uses a port that has answered no call yet. `undefined` if there is no way to get one. */
  async withAnother<T>(use: (runner: Runner) => Promise<T>): Promise<T | undefined> {
    const implementation = await this.implementation.another?.();
    try {
      const { tolerance, engineTimeoutSeconds } = this.options;
      return (
        implementation &&
        (await use(new Runner({ implementation }, { tolerance, engineTimeoutSeconds })))
      );
    } finally {
      implementation?.close();
    }
  }
}

function latest(history: readonly Calls[]): Calls[] {
  let count = 0;
  const first = history.findLastIndex(({ cases }) => (count += cases.length) > MAX_REMEMBERED);
  return history.slice(Math.max(first, 0));
}

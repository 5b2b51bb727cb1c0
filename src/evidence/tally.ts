/** Puts one function's cases to the port, and sorts them by what came of each. */
import { setImmediate } from 'node:timers/promises';
import type { PairedFunction } from '../port/implementation.js';
import { type Fault, TURNED_AWAY, WITHHELD } from '../port/outcome.js';
import type { Case, ModelCaseId } from '../values/case.js';
import type { CaseQueue } from './case-queue.js';
import { caseId } from './failures/describe.js';
import { type Failed, isWrong, tookProcess } from './judge.js';
import { type Runner, SECONDS_AFTER_A_STOP } from './runner.js';

/** A batch is sent one case to a line until the port has answered so many. */
export const FIRST_BATCH = 100;
const BATCH = 1000;

/** After so many hangs or crashes, the rest of a function's cases are not tried. */
export const MAX_STOPS = 5;

/** Between half of this and all of it is how many cases are asked again. */
const MAX_REPEATED = 128;

export class Tally {
  checked = 0;
  /** Cases that were left after the last hang or crash. */
  untried = 0;
  /** Cases that the port refused, where the config excludes those. */
  turnedAway = 0;
  readonly failed: Failed[] = [];
  /** The expected failures. */
  readonly known: Failed[] = [];
  readonly knownFailing: ModelCaseId[] = [];
  readonly knownPassing: ModelCaseId[] = [];
  /** For each case in which the port read a property that Lean lacks, the name of that. */
  readonly withheld: string[] = [];
  private stops = 0;
  /** Every `stride`th case that passed. */
  private sample: Case[] = [];
  private stride = 1;
  private passed = 0;
  private readonly isListed: boolean;

  constructor(
    private readonly runner: Runner,
    private readonly paired: PairedFunction,
  ) {
    this.isListed = runner.listsAnyOf(paired);
  }

  private notePass(item: Case): void {
    const id = this.isListed && caseId(this.paired, item.input);
    if (id && this.runner.lists(id)) this.knownPassing.push(id);
    if (this.passed++ % this.stride > 0 || this.sample.push(item) < MAX_REPEATED) return;
    this.sample = this.sample.filter((_, place) => place % 2 === 0);
    this.stride *= 2;
  }

  private noteFailure(item: Case, failed: Failed): void {
    const mayBeExpected = this.isListed || this.runner.options.acceptFailures;
    const id = mayBeExpected && caseId(this.paired, item.input);
    if (id && this.runner.expects(id)) {
      this.known.push(failed);
      this.knownFailing.push(id);
      return;
    }
    this.failed.push(failed);
    if (tookProcess(failed)) this.stops++;
  }

  private run(cases: readonly Case[]): Promise<(Failed | undefined)[]> {
    return this.runner.run(this.paired, cases, this.stops > 0 ? SECONDS_AFTER_A_STOP : Infinity);
  }

  /** Gives those of the cases that the port ran to their end, and those that it did not get to. */
  async add(cases: readonly Case[]): Promise<{ finished: Case[]; left: Case[] }> {
    const results = await this.run(cases);
    const finished: Case[] = [];
    for (const [index, failed] of results.entries()) {
      const item = cases[index]!;
      if (failed?.kind === WITHHELD) {
        this.withheld.push((failed.outcome as Fault).fault);
        continue;
      }
      if (failed?.kind === TURNED_AWAY) {
        this.turnedAway++;
        finished.push(item);
        continue;
      }
      this.checked++;
      if (failed) this.noteFailure(item, failed);
      else this.notePass(item);
      if (!tookProcess(failed)) finished.push(item);
    }
    return { finished, left: cases.slice(results.length) };
  }

  /** A cache in the port shows only on an input that it has seen: long before, or just before. */
  private async repeat(): Promise<Case[]> {
    const twice = this.sample.flatMap((item) => [item, item]);
    const results = await this.run(twice);
    for (const [index, item] of this.sample.entries()) {
      const failed = results.slice(2 * index, 2 * index + 2).find(isWrong);
      if (failed) this.noteFailure(item, failed);
    }
    return twice.slice(0, results.length).filter((_, index) => !tookProcess(results[index]));
  }

  /** Runs all that the queue has. `onRun` is given the cases whose branches are to be counted. */
  async drain(queue: CaseQueue, onRun: (cases: readonly Case[]) => Promise<void>): Promise<void> {
    let batch = queue.take(FIRST_BATCH);
    while (batch.length > 0 && this.stops < MAX_STOPS) {
      // The next cases are read once these have been sent, while the port works on them.
      const [{ finished, left }, next] = await Promise.all([
        this.add(batch),
        setImmediate().then(() => queue.take(BATCH)),
      ]);
      // A shard counts the cases of the others too, or none of them could reach every branch.
      await onRun([...queue.passedOver.splice(0), ...finished]);
      batch = [...left, ...next];
    }
    await onRun(queue.passedOver.splice(0));
    if (this.stops < MAX_STOPS) await onRun(await this.repeat());
    // Those that were not reached still have their places in the shards.
    this.untried = batch.length + queue.take(Infinity).length;
  }
}

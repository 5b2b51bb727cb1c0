import { setImmediate } from 'node:timers/promises';
import { groupedBy } from '../system/collections.js';
import { KnownFailures } from '../system/known-failures.js';
import { shardFilter } from '../system/shard.js';
import { BranchCounter } from './branches/branch-counter.js';
import { type Branches, shortfallOf } from './branches/branches.js';
import { Excuses } from './branches/excuses.js';
import type { ProbedPort } from '../port/probed-port.js';
import type { Implementation, PairedFunction } from '../port/implementation.js';
import {
  type Case,
  type CaseStream,
  type Coverage,
  type ModelFunction,
  type ModelCaseId,
  NO_COVERAGE,
  whyNoCase,
  withSkipped,
} from '../values/model-function.js';
import { type Fault, WITHHELD } from '../port/outcome.js';
import type { CompareOptions } from '../settings/options.js';
import { Domain } from '../port/domain.js';
import type { Mismatched, TypeMismatch } from '../pairing/bind.js';
import { readingsOf } from '../shapes/shape.js';
import type { Value } from '../values/value.js';
import { caseId, describeFailure, missingFailure, type ModelFailure } from './failures/describe.js';
import { type FunctionCheck, functionCheck } from './evidence.js';
import { type Failed, judge } from './judge.js';
import { CaseQueue } from './case-queue.js';
import { shrunk, smallestFirst } from './failures/smallest.js';

/** Has Lean make cases of new inputs. */
export type Answerer = (inputs: readonly Value[]) => Promise<Case[]>;

const BATCH = 1000;
/** A batch is sent one case to a line until the port has answered so many. */
const FIRST_BATCH = 100;
const KEPT_PER_FUNCTION = 20;
const SHRUNK_KINDS = 6;

/** Each hang costs its time limit and a new process, so few are waited for, and later ones not long. */
const MAX_STOPS = 5;
const SECONDS_AFTER_A_STOP = 1;
const UNTRIED = `the port had hung or ended its process ${MAX_STOPS} times`;

/** A whole function can be a known failure. No argument is written like this. */
function missingId({ name }: ModelFunction): ModelCaseId {
  return { declaration: name, arguments: ['*'] };
}

/** A case in which the port read what Lean lacks has not failed. */
function isWrong(verdict: Failed | undefined): verdict is Failed {
  return !!verdict && verdict.kind !== WITHHELD;
}

interface Tally {
  checked: number;
  known: number;
  untried: number;
  readonly failed: Failed[];
  /** For each case in which the port read a property that Lean lacks, its name. */
  readonly withheld: string[];
}

/** Holds an implementation against the cases of one function after another. */
export class Comparison {
  readonly functions: FunctionCheck[] = [];
  readonly failures: ModelFailure[] = [];
  readonly problems: string[] = [];
  readonly known: KnownFailures<ModelCaseId>;
  private readonly inShard: (place: number) => boolean;
  private readonly excuses: Excuses;
  private place = 0;

  constructor(
    readonly implementation: Implementation,
    private readonly options: CompareOptions,
    private readonly probed?: ProbedPort,
  ) {
    this.excuses = new Excuses(options.unreached);
    this.inShard = shardFilter(options.shard);
    const describe = (id: ModelCaseId): string =>
      `${id.declaration} at (${id.arguments.join(', ')})`;
    this.known = new KnownFailures(options.knownFailures ?? [], describe, options.acceptFailures);
  }

  /** For the first of the cases, up to one that takes the process with it: how each fails. */
  async verdicts(
    paired: PairedFunction,
    cases: readonly Case[],
    most = Infinity,
  ): Promise<(Failed | undefined)[]> {
    const { engineTimeoutSeconds = 5 } = this.options;
    const tolerance = paired.entry?.tolerance ?? this.options.tolerance ?? 0;
    const answers = await this.implementation.answer(
      paired,
      cases,
      Math.min(engineTimeoutSeconds, most),
    );
    return answers.map((answer, index) => judge(paired, cases[index]!, answer, tolerance));
  }

  private async run(
    paired: PairedFunction,
    queue: CaseQueue,
    counter: BranchCounter,
  ): Promise<Tally> {
    const tally: Tally = { checked: 0, known: 0, untried: 0, failed: [], withheld: [] };
    const { knownFailures = [], acceptFailures } = this.options;
    // Naming a case takes longer than checking it.
    const isListed = knownFailures.some(({ declaration }) => declaration === paired.name);
    let [batch, stops] = [queue.take(FIRST_BATCH), 0];
    while (batch.length > 0 && stops < MAX_STOPS) {
      // The next cases are read once these have been sent, while the implementation works on them.
      const [verdicts, next] = await Promise.all([
        this.verdicts(paired, batch, stops > 0 ? SECONDS_AFTER_A_STOP : Infinity),
        setImmediate().then(() => queue.take(BATCH)),
      ]);
      // A shard counts the cases of the others too, or none of them could reach every branch.
      const compared = queue.passedOver.splice(0);
      for (const [index, failed] of verdicts.entries()) {
        if (failed?.kind === WITHHELD) {
          tally.withheld.push((failed.outcome as Fault).fault);
          continue;
        }
        const id = (isListed || (failed && acceptFailures)) && caseId(paired, batch[index]!.input);
        tally.checked++;
        if (!failed || !('tookProcess' in failed.outcome)) compared.push(batch[index]!);
        if (!failed && id) this.known.notePass(id);
        if (!failed) continue;
        if (id && this.known.noteFailure(id)) tally.known++;
        else if (tally.failed.push(failed) && 'tookProcess' in failed.outcome) stops++;
      }
      await counter.add(compared);
      batch = [...batch.slice(verdicts.length), ...next];
    }
    await counter.add(queue.passedOver.splice(0));
    // Those that were not reached still have their places in the shards.
    tally.untried = batch.length + queue.take(Infinity).length;
    return tally;
  }

  private shrink(domain: Domain, failed: Failed, answer: Answerer): Promise<Failed> {
    const { paired } = domain;
    return shrunk(paired.signature.input, failed, async (inputs) => {
      const unlisted = inputs.filter(
        (input) => this.known.isEmpty || !this.known.has(caseId(paired, input)),
      );
      const cases = await domain.usable(await answer(unlisted));
      const seconds = 'tookProcess' in failed.outcome ? SECONDS_AFTER_A_STOP : Infinity;
      return cases.length === 0
        ? []
        : (await this.verdicts(paired, cases, seconds)).filter((found) => !!found);
    });
  }

  /** The smallest failures, with the smallest of each kind among them. With `answer`, those are shrunk. */
  private async smallest(
    domain: Domain,
    failed: readonly Failed[],
    answer?: Answerer,
  ): Promise<Failed[]> {
    const { input } = domain.paired.signature;
    const sorted = smallestFirst(input, failed);
    const leaders = Array.from(
      groupedBy(sorted, ({ kind }) => kind).values(),
      ([first]) => first!,
    ).slice(0, KEPT_PER_FUNCTION);
    const others = sorted.filter((one) => !leaders.includes(one));
    const kept = [...leaders, ...others.slice(0, KEPT_PER_FUNCTION - leaders.length)];
    for (const leader of answer ? leaders.slice(0, SHRUNK_KINDS) : []) {
      kept.push(await this.shrink(domain, leader, answer!));
    }
    const all = smallestFirst(input, kept);
    const isFirst = (one: Failed): boolean => all.find(({ kind }) => kind === one.kind) === one;
    const spare = all.filter((one) => !isFirst(one)).slice(KEPT_PER_FUNCTION + 1 - leaders.length);
    return all.filter((one) => !spare.includes(one));
  }

  private insistOn({ name }: ModelFunction, branches: Branches): void {
    const isSeen = Object.keys(branches).length > 0;
    const shortfall = isSeen ? shortfallOf(branches) : 'no branches of either side can be counted';
    if (shortfall) this.problems.push(`${name} fails --strict: ${shortfall}`);
  }

  /** Notes the smallest failures, and counts them all by their kind. */
  private async report(
    domain: Domain,
    failed: readonly Failed[],
    answer?: Answerer,
  ): Promise<{ shown: Failed[]; failedBy: Record<string, number> }> {
    const shown = await this.smallest(domain, failed, answer);
    for (const one of shown) {
      this.failures.push(await describeFailure(this.implementation, domain.paired, one));
    }
    const kinds = Array.from(
      groupedBy(failed, ({ kind }) => kind),
      ([kind, { length }]) => [kind, length] as const,
    );
    return { shown, failedBy: Object.fromEntries(kinds) };
  }

  /** Gives the smallest failures. */
  async check(paired: PairedFunction, set: CaseStream, answer?: Answerer): Promise<Failed[]> {
    const domain = new Domain(this.implementation, paired);
    const all = domain.hasWhere ? [...set.cases] : undefined;
    const narrowed = all && (await domain.narrowed(all));
    const queue = new CaseQueue(domain, narrowed ?? set.cases, () => this.inShard(this.place++));
    const counter = new BranchCounter(paired, this.probed, set.witnesses);
    this.known.notePass(missingId(paired));
    const { failed, untried, withheld, ...counts } = await this.run(paired, queue, counter);
    const branches = await counter.result(this.excuses);
    const { lopsided } = queue.answers;
    if (this.options.strict && queue.usable > 0) this.insistOn(paired, branches);
    const coverage = {
      ...withSkipped(set.coverage, [...Object.entries(queue.skippedBecause), [UNTRIED, untried]]),
      turnedAway: (set.coverage.turnedAway ?? 0) + (all ? all.length - narrowed!.length : 0),
    };
    if (queue.usable === 0) {
      this.problems.push(`${paired.name} was not checked: ${whyNoCase(coverage)}`);
    }
    const mismatch =
      withheld.length > 0
        ? this.noted(paired.name, {
            message: `in ${withheld.length} of its cases the port read ${[...new Set(withheld)].join(' or ')} of an argument, and Lean has nothing to pass as that`,
            adapter: paired.adapter!,
          })
        : undefined;
    const { shown, failedBy } = await this.report(domain, failed, answer);
    this.functions.push(
      functionCheck(paired, coverage, {
        ...counts,
        failedBy,
        unproduced: queue.usable > 0 ? queue.unproduced.names : [],
        branches,
        ...(lopsided && { lopsided }),
        readings: readingsOf(paired.shape),
        ...(mismatch && { mismatch }),
      }),
    );
    return shown;
  }

  /** Whether {@link check} is sure to fail on these cases. Nothing is noted, and no hang is waited for. */
  async isRefuted(domain: Domain, all: readonly Case[]): Promise<boolean> {
    const { paired } = domain;
    const cases = this.options.shard ? [] : await domain.usable(all);
    for (const batch of [cases.slice(0, FIRST_BATCH), cases.slice(FIRST_BATCH)]) {
      const verdicts = await this.verdicts(paired, batch, SECONDS_AFTER_A_STOP);
      const failed = verdicts.filter(isWrong);
      if (failed.some(({ outcome }) => 'tookProcess' in outcome)) return false;
      if (failed.some(({ input }) => !this.known.has(caseId(paired, input)))) return true;
    }
    return false;
  }

  /** Compares further cases of a function that has agreed so far, and says whether it now differs. */
  async tryMore(paired: PairedFunction, more: readonly Case[], answer: Answerer): Promise<boolean> {
    const domain = new Domain(this.implementation, paired);
    const cases = await domain.usable(more);
    const verdicts = cases.length > 0 ? await this.verdicts(paired, cases) : [];
    const wrong = verdicts.filter(isWrong);
    const failed = wrong.filter(({ input }) => !this.known.noteFailure(caseId(paired, input)));
    if (wrong.length === 0) return false;
    const place = this.functions.findIndex(({ name }) => name === paired.name);
    const before = this.functions[place]!;
    const { failedBy } = await this.report(domain, failed, answer);
    const counts = {
      checked: before.checked + verdicts.length,
      known: wrong.length - failed.length,
    };
    this.functions[place] = { ...before, ...counts, failed: failed.length, failedBy };
    return true;
  }

  /** The implementation lacks a function that it should have. */
  miss(modelFunction: ModelFunction, coverage: Coverage, suggestion?: string): void {
    const failure = missingFailure(modelFunction, suggestion);
    const isKnown = this.known.noteFailure(missingId(modelFunction));
    if (!isKnown) this.failures.push(failure);
    this.functions.push(
      functionCheck(
        modelFunction,
        coverage,
        isKnown ? { known: 1 } : { failedBy: { [failure.kind]: 1 } },
      ),
    );
  }

  private noted(name: string, mismatch: TypeMismatch): TypeMismatch {
    const advice = 'To check it, fill this in under its pair in godel-mirror.config.ts:';
    const adapter = mismatch.adapter.replace(/^/gm, '  ');
    this.problems.push(`${name} was not checked: ${mismatch.message}.\n${advice}\n${adapter}`);
    return mismatch;
  }

  /** The port's types could not be read. That is no failure of the port, and no pass. */
  refuse(modelFunction: Mismatched): void {
    const mismatch = this.noted(modelFunction.name, modelFunction.mismatch);
    this.functions.push(functionCheck(modelFunction, NO_COVERAGE, { mismatch }));
  }
}

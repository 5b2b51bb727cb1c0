import { KnownFailures } from '../../system/known-failures.js';
import { shardFilter } from '../../system/shard.js';
import type { Implementation } from '../implementation/implementation.js';
import {
  type Case,
  type CaseStream,
  type Coverage,
  type Mirror,
  type ModelCaseId,
  totalOf,
  whyNoCase,
} from '../mirror.js';
import type { CompareOptions } from '../options.js';
import type { Integers } from '../shapes/write.js';
import type { Value } from '../values/value.js';
import {
  caseId,
  describeFailure,
  type Failed,
  judge,
  missingFailure,
  type ModelFailure,
} from './failure.js';
import { Selection, usability } from './selection.js';
import { shrunk, smallestFirst } from './smallest.js';

export interface FunctionCheck
  extends Coverage, Pick<Mirror, 'name' | 'export' | 'file' | 'line' | 'caveats'> {
  /** Its cases are traces, and its `exhaustedSize` is a number of actions. */
  readonly isMachine: boolean;
  /** Cases that were compared, whether they agreed or not. */
  readonly checked: number;
  readonly failed: number;
  /** Failures that were expected. */
  readonly known: number;
  readonly skipped: number;
  /** Constructors of its result that no case produced. */
  readonly unproduced: readonly string[];
}

/** Has Lean make cases of new inputs. */
export type Answerer = (inputs: readonly Value[]) => Promise<Case[]>;

const BATCH = 500;
const KEPT_PER_FUNCTION = 20;
const SHRINKING_SECONDS = 1;
const UNSAFE = 'an integer of the case is not safe as a number';

/** A whole function can be a known failure. No argument is written like this. */
function missingId({ name }: Mirror): ModelCaseId {
  return { declaration: name, arguments: ['*'] };
}

/** Holds an implementation against the cases of one function after another. */
export class Comparison {
  readonly functions: FunctionCheck[] = [];
  readonly failures: ModelFailure[] = [];
  readonly problems: string[] = [];
  readonly known: KnownFailures<ModelCaseId>;
  private readonly inShard: (place: number) => boolean;
  private place = 0;

  constructor(
    private readonly implementation: Implementation,
    private readonly integers: Integers,
    private readonly options: CompareOptions,
  ) {
    this.inShard = shardFilter(options.shard);
    const describe = (id: ModelCaseId): string =>
      `${id.declaration} at (${id.arguments.join(', ')})`;
    this.known = new KnownFailures(options.knownFailures ?? [], describe, options.acceptFailures);
  }

  /** The cases that TypeScript can hold. */
  usable(mirror: Mirror, cases: readonly Case[]): readonly Case[] {
    return cases.filter(usability(mirror, this.integers));
  }

  /** For the first of the cases, up to one that takes the process with it: how each fails. */
  async verdicts(
    mirror: Mirror,
    cases: readonly Case[],
    most = Infinity,
  ): Promise<(Failed | undefined)[]> {
    const { tolerance = 0, engineTimeoutSeconds = 5 } = this.options;
    const seconds = Math.min(engineTimeoutSeconds, most);
    const answers = await this.implementation.answer(mirror, cases, this.integers, seconds);
    return answers.map((answer, index) =>
      answer === true ? undefined : judge(mirror, cases[index]!, answer, tolerance),
    );
  }

  private async run(
    mirror: Mirror,
    selection: Selection,
  ): Promise<{ checked: number; known: number; failed: Failed[] }> {
    const tally = { checked: 0, known: 0, failed: [] as Failed[] };
    const { knownFailures = [], acceptFailures } = this.options;
    // Naming a case takes longer than checking it.
    const isListed = knownFailures.some(({ declaration }) => declaration === mirror.name);
    for (let batch = selection.take(BATCH); batch.length > 0;) {
      // The next cases are read while the implementation works on these.
      const [verdicts, next] = await Promise.all([
        this.verdicts(mirror, batch),
        Promise.resolve().then(() => selection.take(BATCH)),
      ]);
      for (const [index, failed] of verdicts.entries()) {
        const id = (isListed || (failed && acceptFailures)) && caseId(mirror, batch[index]!.input);
        tally.checked++;
        if (!failed && id) this.known.notePass(id);
        if (!failed) continue;
        if (id && this.known.noteFailure(id)) tally.known++;
        else tally.failed.push(failed);
      }
      // Each hang costs the whole time limit, and one is enough to fail the function.
      if (tally.failed.length > 0 && 'tookProcess' in tally.failed.at(-1)!.outcome) break;
      batch = [...batch.slice(verdicts.length), ...next];
    }
    // Those that were not reached still have their places in the shards.
    selection.take(Infinity);
    return tally;
  }

  private shrink(mirror: Mirror, failed: Failed, answer: Answerer): Promise<Failed> {
    return shrunk(mirror.signature.input, failed, async (inputs) => {
      const unlisted = inputs.filter(
        (input) => this.known.isEmpty || !this.known.has(caseId(mirror, input)),
      );
      const cases = this.usable(mirror, await answer(unlisted));
      const seconds = 'tookProcess' in failed.outcome ? SHRINKING_SECONDS : Infinity;
      return cases.length === 0
        ? []
        : (await this.verdicts(mirror, cases, seconds)).filter((found) => !!found);
    });
  }

  private record(
    mirror: Mirror,
    coverage: Coverage,
    { unproduced, ...counts }: Pick<FunctionCheck, 'checked' | 'failed' | 'known' | 'unproduced'>,
  ): void {
    const { name, export: exported, file, line, caveats, signature } = mirror;
    this.functions.push({
      name,
      export: exported,
      file,
      line,
      isMachine: !!signature.state,
      ...counts,
      skipped: totalOf(coverage.skippedBecause),
      ...coverage,
      unproduced,
      caveats,
    });
  }

  /** Gives the smallest failures. With `answer`, the first is shrunk. */
  async check(mirror: Mirror, set: CaseStream, answer?: Answerer): Promise<Failed[]> {
    const selection = new Selection(mirror, set.cases, this.integers, () =>
      this.inShard(this.place++),
    );
    this.known.notePass(missingId(mirror));
    const { failed, ...counts } = await this.run(mirror, selection);
    const { usable, unsafe } = selection;
    const skippedBecause = {
      ...set.coverage.skippedBecause,
      ...(unsafe > 0 && { [UNSAFE]: unsafe }),
    };
    const coverage = { ...set.coverage, skippedBecause };
    if (usable === 0) {
      this.problems.push(`${mirror.name} was not checked: ${whyNoCase(coverage)}`);
    }
    const shown = smallestFirst(mirror.signature.input, failed).slice(0, KEPT_PER_FUNCTION);
    const smaller = answer && shown[0] && (await this.shrink(mirror, shown[0], answer));
    if (smaller && smaller !== shown[0]) shown.unshift(smaller);
    this.failures.push(...shown.map((one) => describeFailure(mirror, one, this.integers)));
    const unproduced = usable > 0 ? selection.unproduced.names : [];
    this.record(mirror, coverage, { ...counts, failed: failed.length, unproduced });
    return shown;
  }

  /** The implementation lacks a function that it should have. */
  miss(mirror: Mirror, coverage: Coverage): void {
    const isKnown = this.known.noteFailure(missingId(mirror));
    if (!isKnown) this.failures.push(missingFailure(mirror));
    this.record(mirror, coverage, {
      unproduced: [],
      checked: 0,
      failed: Number(!isKnown),
      known: Number(isKnown),
    });
  }
}

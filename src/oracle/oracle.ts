import fc from 'fast-check';
import type { Toolchain } from '../lean/toolchain.js';
import { hashOf } from '../system/hash.js';
import { refuseFullCache } from '../system/cache/cache.js';
import { Memo } from '../system/cache/memo.js';
import { codeVersion } from '../system/package.js';
import { GroupSizes } from '../system/processes/group-sizes.js';
import type { Purposes } from './definitions.js';
import { OracleProcess, UNMETERED_SECONDS } from './process.js';
import { mayBeImpure, type ModelProject } from './project.js';
import {
  type Answer,
  answersOf,
  linesOf,
  type Preparation,
  stoppedAnswer,
  troubleOf,
  type Probing,
} from './protocol.js';

const GROUP = 50;
const ANSWERS_BEFORE_GROUPING = 100;

/** Lean's replies for one model. They rest on the toolchain, our program and each compiled module. */
function memoFor({ toolchain, program }: OracleProcess, model: ModelProject): Memo | undefined {
  if (mayBeImpure(model)) return undefined;
  const basis = [
    toolchain.cacheKey,
    program.source,
    model.machineCode ?? '',
    ...model.jobs.map(({ key }) => key),
  ];
  return new Memo(`answers/${hashOf(basis)}`);
}

/** Lean's answers for a model. Lean is asked only what it has not answered before, in any run. */
export class Oracle {
  readonly toolchain: Toolchain;
  private readonly ourCode = hashOf([fc.__version, ...codeVersion()]);
  private readonly memo: Memo | undefined;
  private hasStopped = false;
  /** The functions and theorems that have been asked about. */
  private readonly callable = new Map<string, Preparation>();
  private readonly groups = new GroupSizes<Preparation>(GROUP, ANSWERS_BEFORE_GROUPING);
  private release: () => void;

  constructor(
    private lean: OracleProcess,
    readonly model: ModelProject,
  ) {
    this.toolchain = lean.toolchain;
    this.memo = memoFor(lean, model);
    this.release = lean.hold(model);
  }

  get notes(): string[] {
    const note = `our meter ${this.lean.meterFault} on this Lean, which is our fault. So a case is stopped after ${UNMETERED_SECONDS} s, which may differ between machines, and the model's branches are not counted`;
    return this.lean.isMetered ? [] : [note];
  }

  /** If the models that share a Lean turn out to clash, this one gets its own. */
  private async inTurn<T>(ask: () => Promise<T>): Promise<T> {
    const { lean } = this;
    try {
      return await lean.turns.take(() =>
        lean.hasClash ? Promise.reject(new Error('they clash')) : ask(),
      );
    } catch (error) {
      refuseFullCache(error);
      if (!lean.hasClash) throw error;
      if (this.lean === lean) {
        this.release();
        this.lean = new OracleProcess(this.toolchain);
        this.release = this.lean.hold(this.model);
      }
      return this.inTurn(ask);
    }
  }

  /** A time limit or a crash depends on the machine, so what comes of one is not kept. */
  private async recall<T extends object>(question: string[], ask: () => Promise<T>): Promise<T> {
    const known = this.memo?.find<T>(question);
    if (known) return known;
    const reply = await this.inTurn(ask);
    if ('stop' in reply && reply.stop) this.hasStopped = true;
    else if (this.lean.isMetered) this.memo?.keep(question, reply);
    return reply;
  }

  load(): Promise<Purposes> {
    return this.recall(['load'], async () => (await this.lean.load(this.model)).purposes);
  }

  prepare<T extends object>(preparation: Preparation): Promise<T | { refused: string }> {
    const text = JSON.stringify(preparation);
    if (['signature', 'theorem'].includes(preparation.do)) this.callable.set(text, preparation);
    return this.recall([text], () => this.lean.prepare<T>(this.model, preparation));
  }

  /**
   * Answers for the first of the inputs, at least one: Lean breaks off when they grow costly. A case's
   * cost depends on those before it, so a batch is kept whole, and the cache changes no answer.
   */
  async run(
    preparation: Preparation,
    inputs: readonly unknown[],
    fuel: number,
    wanted?: Probing,
  ): Promise<Answer[]> {
    const probing = this.lean.isMetered && !this.model.machineCode ? wanted : undefined;
    const group = Math.min(this.groups.of(preparation), inputs.length);
    const lines = linesOf(inputs, fuel, group);
    const { replies, stop } = await this.recall(
      [JSON.stringify([preparation, fuel, probing]), ...lines],
      () => this.lean.run(this.model, { preparation, fuel, probing, lines }),
    );
    const answers: Answer[] = [];
    for (const index of lines.keys()) {
      const reply = replies[index];
      const trouble = reply ? troubleOf(reply, preparation) : stoppedAnswer(stop!);
      if (trouble) this.groups.noteTrouble(preparation, !reply);
      if (trouble && group > 1) {
        return answers.length > 0 ? answers : this.run(preparation, inputs, fuel, probing);
      }
      answers.push(...(trouble ? [trouble] : answersOf(reply!, probing)));
      if (!reply) break;
    }
    this.groups.noteAnswers(preparation, answers.length);
    return answers;
  }

  /** What our own code worked out from Lean's answers, if {@link keepDerived} has been given it. */
  findDerived<T>(question: readonly unknown[]): T | undefined {
    return this.memo?.find<T>([this.ourCode, JSON.stringify(question)]);
  }

  /** `question` holds all else that the result rests on. */
  keepDerived(question: readonly unknown[], result: object): void {
    if (this.hasStopped || !this.lean.isMetered) return;
    this.memo?.keep([this.ourCode, JSON.stringify(question)], result);
  }

  /** Gets Lean ready for new cases, even if the cache has answered so far. A question may come between. */
  async warmUp(): Promise<void> {
    for (const preparation of this.callable.values()) {
      await this.inTurn(() => this.lean.prepare(this.model, preparation));
    }
  }

  /** Writes what is new to the cache. */
  async save(): Promise<void> {
    await this.memo?.save();
  }

  close(): void {
    this.release();
  }

  closeAndSave(): Promise<void> {
    this.close();
    return this.save();
  }
}

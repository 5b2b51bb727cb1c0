import { join } from 'node:path';
import { placeCompiled } from '../../lean/build/inspect.js';
import { askAll, stopError } from '../../lean/live.js';
import { readProgram, startProgram } from '../../lean/program.js';
import type { Toolchain } from '../../lean/toolchain.js';
import { openScratch } from '../../system/cache.js';
import { LineSession, type Reply, type Stop } from '../../system/line-process.js';
import { stringify } from '../values/fold.js';
import type { Value } from '../values/value.js';
import type { Roles } from './definitions.js';
import { type ModelProject, PROGRAMS } from './project.js';

/** A request that makes Lean generate code. */
export interface Preparation {
  readonly do: 'signature' | 'words' | 'theorem';
  readonly name: string;
  /** For a theorem, the functions whose calls are to be observed. */
  readonly mirrored?: readonly string[];
}

export type Answer =
  | { readonly kind: 'value'; readonly value: Value; readonly cost: number }
  | { readonly kind: 'rejected' }
  /** `costly` ran out of fuel or stack, and `stopped` took the process with it. */
  | { readonly kind: 'costly' | 'stopped' | 'failed'; readonly reason: string };

/** In heartbeats, for one case: some 20,000 turns of a loop. */
export const DEFAULT_FUEL = 200_000;

/** Fuel ends nearly every long case. This is for a loop inside Lean's own library. */
const CASE_SECONDS = 20;

/** No module can have this name. */
const FOLDER = 'the-model';

const HAS_TESTS = /#guard|#eval|\bexample\b/;

function answerOf({ text, notes }: Reply): Answer | undefined {
  const reply = JSON.parse(text) as null | string | [number, Value?];
  if (reply === null) return undefined;
  if (typeof reply === 'string') {
    if (/outOfFuel|deep recursion/.test(reply)) {
      return { kind: 'costly', reason: 'Lean ran out of fuel, which --fuel can raise' };
    }
    if (reply.includes('reachedSorry')) return { kind: 'failed', reason: 'Lean reached a sorry' };
    return { kind: 'failed', reason: `Lean could not run it: ${reply.split('\n')[0]}` };
  }
  if (/PANIC|index out of bounds/.test(notes)) return { kind: 'failed', reason: 'Lean panicked' };
  const [cost, value] = reply;
  return value === undefined ? { kind: 'rejected' } : { kind: 'value', value, cost };
}

function stoppedAnswer({ timedOut }: Stop): Answer {
  return {
    kind: 'stopped',
    reason: timedOut ? 'Lean ran out of time' : 'Lean crashed or ran out of memory',
  };
}

/** A live Lean that has imported the model. After a crash it starts again, and prepares again. */
export class Oracle {
  private readonly scratch = openScratch();
  private readonly prepared = new Map<string, unknown>();
  private loaded: Roles | undefined;
  private readonly session = new LineSession(async () => {
    this.toolchain.onProgress('Lean is starting the oracle');
    const { folder } = this.scratch;
    await placeCompiled(this.toolchain, this.model.project, join(folder, FOLDER));
    return startProgram(this.toolchain, readProgram('Oracle', PROGRAMS), folder);
  });

  constructor(
    readonly toolchain: Toolchain,
    readonly model: ModelProject,
  ) {}

  private async ask<T>(request: object): Promise<T> {
    const line = JSON.stringify(request);
    return (await askAll<T>(this.session, [line], this.toolchain.timeoutSeconds))[0]!;
  }

  async roles(): Promise<Roles> {
    const modules = this.model.modules.map(({ name, source }) => ({
      name: name.split('/'),
      source: HAS_TESTS.test(source) ? source : '',
    }));
    return (this.loaded ??= await this.ask<Roles>({ do: 'load', folder: FOLDER, modules }));
  }

  async prepare<T>(preparation: Preparation): Promise<T | { refused: string }> {
    await this.roles();
    const key = JSON.stringify(preparation);
    if (!this.prepared.has(key)) this.prepared.set(key, await this.ask(preparation));
    return this.prepared.get(key) as T;
  }

  /** Answers for the first of the inputs, at least one: Lean breaks off when they grow costly. */
  async run(preparation: Preparation, inputs: readonly unknown[], fuel: number): Promise<Answer[]> {
    const { batch } = (await this.prepare(preparation)) as { batch: number };
    const cases = inputs.map((input) => `["${fuel}",${stringify(input)}]`);
    const opening = JSON.stringify({ do: 'batch', index: batch });
    const seconds = Math.min(
      CASE_SECONDS * Math.max(fuel / DEFAULT_FUEL, 1),
      this.toolchain.timeoutSeconds,
    );
    const { replies, stop } = await this.session.exchange([opening, ...cases, ''], seconds);
    if (stop && replies.length === 0) throw stopError(stop, seconds);
    const answers = replies.slice(1, inputs.length + 1).flatMap((reply) => answerOf(reply) ?? []);
    if (!stop) return answers;
    this.loaded = undefined;
    this.prepared.clear();
    return answers.length < inputs.length ? [...answers, stoppedAnswer(stop)] : answers;
  }

  close(): void {
    this.session.close();
    this.scratch.close();
  }
}

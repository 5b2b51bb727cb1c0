import { join } from 'node:path';
import { placeCompiled } from '../../lean/build/inspect.js';
import { askAll, stopError } from '../../lean/live.js';
import { ProgramError, readProgram, startProgram } from '../../lean/program.js';
import type { Toolchain } from '../../lean/toolchain.js';
import { openScratch } from '../../system/cache.js';
import { inGroups } from '../../system/grouping.js';
import {
  type LineProcess,
  LineSession,
  type Reply,
  type Stop,
} from '../../system/processes/line-process.js';
import { Turns } from '../../system/turns.js';
import { GroupSizes } from '../group-sizes.js';
import { DEFAULT_FUEL } from '../options.js';
import { stringify } from '../values/fold.js';
import type { Value } from '../values/value.js';
import type { Purposes } from './definitions.js';
import { type ModelProject, PROGRAMS } from './project.js';

/** A request that makes Lean generate code. */
export interface Preparation {
  readonly do: 'signature' | 'words' | 'written calls' | 'hidden calls' | 'theorem';
  readonly name: string;
  /** For a theorem, the functions whose calls are to be observed. */
  readonly mirrored?: readonly string[];
}

/** What the probes in a definition are to note. */
export type Watch = 'branches' | 'comparisons';

/** The two sides of a comparison. Floats are given as their bits. */
export type Noted = readonly [site: number, kind: 'number' | 'bits' | 'text', string, string];

export type Answer =
  | {
      readonly kind: 'value';
      readonly value: Value;
      readonly cost: number;
      /** As in a `Case`, if the definition was watched. */
      readonly marks?: string;
      readonly compared?: readonly Noted[];
    }
  | { readonly kind: 'rejected' }
  /** `costly` ran out of fuel or stack, and `stopped` took the process with it. */
  | { readonly kind: 'costly' | 'stopped' | 'failed'; readonly reason: string };

/** Fuel ends nearly every long case. This is for a loop inside Lean's own library. */
const CASE_SECONDS = 20;
const UNMETERED_SECONDS = 3;

/** No module can have this name. */
const FOLDER = 'the-model';

const HAS_TESTS = /#guard|#eval|\bexample\b/;

const GROUP = 50;
const ANSWERS_BEFORE_GROUPING = 100;

/** What went wrong with some case of a line, if anything did. */
function troubleOf({ text, notes }: Reply): Answer | undefined {
  if (text.startsWith('"')) {
    const message = JSON.parse(text) as string;
    if (/outOfFuel|deep recursion/.test(message)) {
      return { kind: 'costly', reason: 'Lean ran out of fuel, which --fuel can raise' };
    }
    if (message.includes('reachedSorry')) return { kind: 'failed', reason: 'Lean reached a sorry' };
    return { kind: 'failed', reason: `Lean could not run it: ${message.split('\n')[0]}` };
  }
  return /PANIC|index out of bounds/.test(notes)
    ? { kind: 'failed', reason: 'Lean panicked' }
    : undefined;
}

function answersOf({ text }: Reply, watch?: Watch): Answer[] {
  const [, ...parts] = (JSON.parse(text) ?? []) as unknown[];
  const answers = inGroups(parts, 4) as [Value | null, number, string, Noted[] | null][];
  return answers.map(([value, cost, marks, compared]) =>
    value === null
      ? { kind: 'rejected' }
      : { kind: 'value', value, cost, ...(watch && { marks }), ...(compared && { compared }) },
  );
}

function linesOf(inputs: readonly unknown[], fuel: number, group: number): string[] {
  // Reading and writing a large value is no sign of a loop.
  const cases = inputs.map(stringify).map((text) => `${fuel + 100 * (text.length + 12)},${text}`);
  return inGroups(cases, group).map((some) => `[${some.join()}]`);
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
  private readonly groups = new GroupSizes<Preparation>(GROUP, ANSWERS_BEFORE_GROUPING);
  /** A crash under one caller must not undo what another has just prepared. */
  private readonly turns = new Turns();
  /** The meter rewrites Lean's compiled code, so it is the first thing that a new Lean may break. */
  private isMetered = true;
  private loaded: Purposes | undefined;
  private readonly session = new LineSession(async () => {
    this.toolchain.onProgress('Lean is starting the oracle');
    const { folder } = this.scratch;
    await placeCompiled(this.toolchain, this.model.project, join(folder, FOLDER));
    const start = (...folders: string[]): Promise<LineProcess> =>
      startProgram(
        this.toolchain,
        readProgram(this.toolchain, 'Oracle', PROGRAMS, ...folders),
        folder,
      );
    try {
      if (this.isMetered) return await start();
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      this.isMetered = false;
    }
    return start(`${PROGRAMS}/unmetered`);
  });

  constructor(
    readonly toolchain: Toolchain,
    readonly model: ModelProject,
  ) {}

  get notes(): string[] {
    const note = `our meter does not compile on this Lean, which is our fault. So a case is stopped after ${UNMETERED_SECONDS} s, which may differ between machines, and the model's branches are not counted`;
    return this.isMetered ? [] : [note];
  }

  private async ask<T>(request: object): Promise<T> {
    const line = JSON.stringify(request);
    return (await askAll<T>(this.session, [line], this.toolchain.timeoutSeconds))[0]!;
  }

  async load(): Promise<Purposes> {
    const modules = this.model.modules.map(({ name, source }) => ({
      name: name.split('/'),
      source: HAS_TESTS.test(source) ? source : '',
    }));
    const request = { do: 'load', folder: FOLDER, modules };
    return (this.loaded ??= await this.ask<Purposes>(request));
  }

  prepare<T>(preparation: Preparation): Promise<T | { refused: string }> {
    return this.turns.take(() => this.askOnce(preparation));
  }

  private async askOnce<T>(request: object): Promise<T> {
    await this.load();
    const key = JSON.stringify(request);
    if (!this.prepared.has(key)) this.prepared.set(key, await this.ask(request));
    return this.prepared.get(key) as T;
  }

  /** The two lines that start a batch. */
  private async opening(preparation: Preparation, fuel: number, watch?: Watch): Promise<string> {
    const { batch } = await this.askOnce<{ batch: number }>(preparation);
    const { branches } = watch
      ? await this.askOnce<{ branches: number }>({ do: 'probes', name: preparation.name, batch })
      : { branches: 0 };
    return [
      { do: 'batch', index: batch, isProbed: !!watch },
      [10 * fuel, '0'.repeat(branches), watch === 'comparisons'],
    ]
      .map((line) => JSON.stringify(line))
      .join('\n');
  }

  /** Answers for the first of the inputs, at least one: Lean breaks off when they grow costly. */
  run(...request: Parameters<Oracle['runNow']>): Promise<Answer[]> {
    return this.turns.take(() => this.runNow(...request));
  }

  private async runNow(
    preparation: Preparation,
    inputs: readonly unknown[],
    fuel: number,
    wanted?: Watch,
  ): Promise<Answer[]> {
    const watch = this.isMetered ? wanted : undefined;
    const opening = await this.opening(preparation, fuel, watch);
    const group = Math.min(this.groups.of(preparation), inputs.length);
    const lines = linesOf(inputs, fuel, group);
    const seconds = Math.min(
      (this.isMetered ? CASE_SECONDS : UNMETERED_SECONDS) * Math.max(fuel / DEFAULT_FUEL, 1),
      this.toolchain.timeoutSeconds,
    );
    const { replies, stop } = await this.session.exchange([opening, ...lines, ''], seconds);
    if (stop && replies.length === 0) throw stopError(stop, seconds);
    if (stop) {
      this.loaded = undefined;
      this.prepared.clear();
    }
    const answers: Answer[] = [];
    for (const index of lines.keys()) {
      const reply = replies[index + 1];
      const trouble = reply ? troubleOf(reply) : stoppedAnswer(stop!);
      if (trouble) this.groups.noteTrouble(preparation, !reply);
      if (trouble && group > 1) {
        return answers.length > 0 ? answers : this.runNow(preparation, inputs, fuel, watch);
      }
      answers.push(...(trouble ? [trouble] : answersOf(reply!, watch)));
      if (!reply) break;
    }
    this.groups.noteAnswers(preparation, answers.length);
    return answers;
  }

  close(): void {
    this.session.close();
    this.scratch.close();
  }
}

import { join } from 'node:path';
import { placeCompiled } from '../lean/build/inspect.js';
import { askAll, stopError } from '../lean/live.js';
import { type Program, ProgramError, readProgram, startProgram } from '../lean/program.js';
import type { Toolchain } from '../lean/toolchain.js';
import { openScratch } from '../system/cache/cache.js';
import { type Exchange, LineSession } from '../system/processes/line-process.js';
import { DEFAULT_FUEL } from '../settings/options.js';
import type { Purposes } from './definitions.js';
import { type ModelProject, PROGRAMS } from './project.js';
import type { Preparation, Probing } from './protocol.js';

/** Fuel ends nearly every long case. This is for a loop inside Lean's own library. */
const CASE_SECONDS = 20;
export const UNMETERED_SECONDS = 3;

/** No module can have this name. */
const FOLDER = 'the-model';

const HAS_TESTS = /#guard|#eval|\bexample\b/;

/** Lines of cases for one piece of generated code. */
export interface Batch {
  readonly preparation: Preparation;
  readonly fuel: number;
  readonly probing?: Probing;
  readonly lines: readonly string[];
}

/**
 * The Lean that runs `Oracle.lean`, for one model and one caller at a time. It starts when it is first
 * asked. After a crash it starts again, and imports and prepares again.
 */
export class OracleProcess {
  /** The meter rewrites Lean's compiled code, so it is the first thing that a new Lean may break. */
  isMetered = true;
  readonly program: Program;
  private readonly scratch = openScratch();
  private readonly prepared = new Map<string, unknown>();
  private loaded: Purposes | undefined;
  private isClosed = false;
  private readonly session = new LineSession(async (onSpawn) => {
    const { toolchain, scratch } = this;
    toolchain.onProgress('Lean is starting the oracle');
    try {
      if (this.isMetered) {
        return await startProgram(toolchain, this.program, scratch.folder, onSpawn);
      }
    } catch (error) {
      if (!(error instanceof ProgramError) || this.isClosed) throw error;
      this.isMetered = false;
    }
    const unmetered = readProgram(toolchain, 'Oracle', PROGRAMS, `${PROGRAMS}/unmetered`);
    return startProgram(toolchain, unmetered, scratch.folder, onSpawn);
  });

  constructor(readonly toolchain: Toolchain) {
    this.program = readProgram(toolchain, 'Oracle', PROGRAMS);
  }

  /** Starts Lean while the model is still being compiled. A failure surfaces when it is asked. */
  startEarly(): void {
    this.session.open().catch(() => undefined);
  }

  private async ask<T>(request: object): Promise<T> {
    try {
      const line = JSON.stringify(request);
      return (await askAll<T>(this.session, [line], this.toolchain.timeoutSeconds))[0]!;
    } catch (error) {
      this.forget();
      throw error;
    }
  }

  private forget(): void {
    this.loaded = undefined;
    this.prepared.clear();
  }

  async load(model: ModelProject): Promise<Purposes> {
    if (this.isClosed) throw new Error('the oracle has been closed');
    if (this.loaded) return this.loaded;
    this.toolchain.onProgress('Lean is loading the model');
    placeCompiled(model.jobs, join(this.scratch.folder, FOLDER));
    const modules = model.modules.map(({ name, source }) => ({
      name: name.split('/'),
      source,
      hasTests: HAS_TESTS.test(source),
    }));
    return (this.loaded = await this.ask<Purposes>({ do: 'load', folder: FOLDER, modules }));
  }

  async prepare<T>(model: ModelProject, request: object): Promise<T> {
    await this.load(model);
    const key = JSON.stringify(request);
    if (!this.prepared.has(key)) this.prepared.set(key, await this.ask(request));
    return this.prepared.get(key) as T;
  }

  /** The two lines that start a batch. */
  private async opening(
    model: ModelProject,
    { preparation, fuel, probing }: Batch,
  ): Promise<string> {
    const { batch, choices } = await this.prepare<{ batch: number; choices?: unknown[] }>(
      model,
      preparation,
    );
    // A batch for choices makes its own marks.
    const isProbed = !!probing && !choices;
    const probes = { do: 'probes', name: preparation.name, batch };
    const { branches = choices?.length ?? 0 } = isProbed
      ? await this.prepare<{ branches: number }>(model, probes)
      : {};
    return [
      { do: 'batch', index: batch, isProbed },
      [10 * fuel, '0'.repeat(branches), probing === 'comparisons'],
    ]
      .map((line) => JSON.stringify(line))
      .join('\n');
  }

  /** A reply for each line of the batch, up to one that Lean stopped on. */
  async run(model: ModelProject, batch: Batch): Promise<Exchange> {
    const lines = [await this.opening(model, batch), ...batch.lines, ''];
    const seconds = Math.min(
      (this.isMetered ? CASE_SECONDS : UNMETERED_SECONDS) * Math.max(batch.fuel / DEFAULT_FUEL, 1),
      this.toolchain.timeoutSeconds,
    );
    const { replies, stop } = await this.session.exchange(lines, seconds);
    if (stop) this.forget();
    if (stop && replies.length === 0) throw stopError(stop, seconds);
    return { replies: replies.slice(1, batch.lines.length + 1), stop };
  }

  close(): void {
    this.isClosed = true;
    this.session.close();
    this.scratch.close();
  }
}

import { join } from 'node:path';
import { placeCompiled } from '../lean/build/inspect.js';
import { askAll, stopError } from '../lean/live.js';
import { type Program, ProgramError, readProgram, startProgram } from '../lean/program.js';
import type { Toolchain } from '../lean/toolchain.js';
import { openScratch } from '../system/cache/cache.js';
import { type Exchange, LineSession } from '../system/processes/line-process.js';
import { Turns } from '../system/turns.js';
import { COMPILED_FUEL, DEFAULT_FUEL } from '../settings/options.js';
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

/** What one model has in a running Lean. */
interface Loaded {
  readonly id: number;
  readonly purposes: Purposes;
  readonly prepared: Map<string, unknown>;
}

const partsOf = (name: string): string[] => name.split('/');

/**
 * The Lean that runs `Oracle.lean`, for one model or a few that share an environment. It starts when
 * it is first asked. After a crash it starts again, and imports and prepares again.
 */
export class OracleProcess {
  /** The meter rewrites Lean's compiled code, so it is the first thing that a new Lean may break. */
  meterFault: 'does not compile' | 'counts nothing' | undefined;
  /** Its models could not be imported together. */
  hasClash = false;
  readonly program: Program;
  /** Callers take turns, since a crash under one would undo what another has just prepared. */
  readonly turns = new Turns();
  private readonly scratch = openScratch();
  private readonly loaded = new Map<ModelProject, Loaded>();
  private sharers: readonly ModelProject[] = [];
  /** The models that a caller has yet to be done with. */
  private readonly awaited = new Set<ModelProject>();
  private users = 0;
  private loads = 0;
  private hasImported = false;
  private isClosed = false;
  private readonly session = new LineSession(async (onSpawn) => {
    const { toolchain, scratch } = this;
    toolchain.onProgress('Lean is starting the oracle');
    try {
      if (this.meterFault !== 'does not compile') {
        return await startProgram(toolchain, this.program, scratch.folder, onSpawn);
      }
    } catch (error) {
      if (!(error instanceof ProgramError) || this.isClosed) throw error;
      this.meterFault = 'does not compile';
    }
    const unmetered = readProgram(toolchain, 'Oracle', PROGRAMS, `${PROGRAMS}/unmetered`);
    return startProgram(toolchain, unmetered, scratch.folder, onSpawn);
  });

  constructor(readonly toolchain: Toolchain) {
    this.program = readProgram(toolchain, 'Oracle', PROGRAMS);
  }

  get isMetered(): boolean {
    return !this.meterFault;
  }

  shareAmong(models: readonly ModelProject[]): void {
    this.sharers = models;
    for (const model of models) this.awaited.add(model);
  }

  /** Gives what the caller calls once it is done with the model. Lean ends when all are done. */
  hold(model: ModelProject): () => void {
    let isHeld = true;
    this.users++;
    return () => {
      if (!isHeld) return;
      isHeld = false;
      this.awaited.delete(model);
      if (--this.users > 0 || this.awaited.size > 0) {
        return void this.turns.take(() => this.unload(model));
      }
      if (this.sharers.length === 0) return this.close();
      this.session.close();
      this.forget();
    };
  }

  private async unload(model: ModelProject): Promise<void> {
    const id = this.loaded.get(model)?.id;
    if (!this.loaded.delete(model) || this.isClosed) return;
    await this.ask({ do: 'unload', model: id }).catch(() => undefined);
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
    this.hasImported = false;
    this.loaded.clear();
  }

  private async importAll(models: readonly ModelProject[]): Promise<void> {
    const jobs = new Set(models.flatMap((model) => model.jobs));
    placeCompiled([...jobs], join(this.scratch.folder, FOLDER));
    const modules = [...new Set(models.flatMap((model) => model.modules))].map(({ name }) =>
      partsOf(name),
    );
    const request = { do: 'import', folder: FOLDER, modules, machineCode: models[0]!.machineCode };
    // Starting is not what fails if modules clash.
    await this.session.open();
    this.hasClash = models.length > 1;
    const isCounted = await this.ask<boolean>(request);
    if (!isCounted) this.meterFault ??= 'counts nothing';
    [this.hasImported, this.hasClash] = [true, false];
  }

  async load(model: ModelProject): Promise<Loaded> {
    if (this.isClosed) throw new Error('the oracle has been closed');
    if (this.loaded.has(model)) return this.loaded.get(model)!;
    this.toolchain.onProgress('Lean is loading the model');
    if (!this.hasImported) await this.importAll(this.sharers.length > 0 ? this.sharers : [model]);
    const modules = model.modules.map(({ name, source }) => ({
      name: partsOf(name),
      source,
      hasTests: HAS_TESTS.test(source),
    }));
    const id = this.loads++;
    const purposes = await this.ask<Purposes>({ do: 'load', model: id, modules });
    return this.loaded.set(model, { id, purposes, prepared: new Map() }).get(model)!;
  }

  async prepare<T>(model: ModelProject, request: object): Promise<T> {
    const { id, prepared } = await this.load(model);
    const key = JSON.stringify(request);
    if (!prepared.has(key)) prepared.set(key, await this.ask({ ...request, model: id }));
    return prepared.get(key) as T;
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
      { do: 'batch', model: (await this.load(model)).id, index: batch, isProbed },
      [10 * fuel, '0'.repeat(branches), probing === 'comparisons'],
    ]
      .map((line) => JSON.stringify(line))
      .join('\n');
  }

  /** A reply for each line of the batch, up to one that Lean stopped on. */
  async run(model: ModelProject, batch: Batch): Promise<Exchange> {
    const lines = [await this.opening(model, batch), ...batch.lines, ''];
    const usual = model.machineCode ? COMPILED_FUEL : DEFAULT_FUEL;
    const seconds = Math.min(
      (this.isMetered ? CASE_SECONDS : UNMETERED_SECONDS) * Math.max(batch.fuel / usual, 1),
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

/** What `model check --watch` keeps between its runs: Lean, TypeScript's compiler, and the files to follow. */
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { addNew } from '../../system/collections.js';
import { FileChanges, settledChanges } from '../../system/files/changes.js';
import { isInPackage } from '../../system/files/paths.js';
import { engineCommand } from '../../system/processes/child.js';
import { readBuild } from '../../typescript/read.js';
import type { TypeTarget } from '../../typescript/types/target.js';
import type { CheckContext } from '../context.js';
import { configCandidates } from '../../settings/config-settings.js';
import { isExported } from '../../folder/read.js';
import {
  type LoadedModel,
  loadModel,
  modelKey,
  type ModelLoader,
} from '../../oracle/load-model.js';
import { mayHoldLean, modelFiles } from './model-files.js';

/** The files that one check names. */
export interface WatchedPair {
  readonly model?: string;
  readonly impl?: string;
  readonly engine?: string;
  readonly inputs?: string;
  readonly recorded?: string;
  readonly knownFailures?: string;
  readonly proofs?: string;
  /** The config that has the pair. An engine runs in its folder. */
  readonly source?: { readonly path: string };
}

export class Watch {
  private readonly leanFiles = new FileChanges();
  private readonly otherFiles = new FileChanges();
  private readonly loaded = new Map<string, LoadedModel>();
  /** The models whose files have been listed since any of those changed. */
  private readonly listed = new Set<string>();
  private startedAt = Date.now();

  /** Lends each model until one of its files changes. */
  private readonly borrow: ModelLoader = async (path, options) => {
    const key = modelKey(path, options);
    if (!this.loaded.has(key)) this.loaded.set(key, await loadModel(path, options));
    return this.loaded.get(key)!;
  };

  readonly context: CheckContext = { borrow: this.borrow, failsFast: true };

  /** Only a build tells which files the code rests on. */
  private async followCode(path: string, target: TypeTarget): Promise<void> {
    this.otherFiles.follow([path], this.startedAt, (name) => name.startsWith('index.'));
    try {
      const { consulted, modules } = await readBuild(path, target);
      const imported = [...modules.values()].flatMap(({ files }) => [...files.values()]);
      const own = consulted.filter((file) => !isInPackage(file));
      this.otherFiles.follow([...own, ...imported], this.startedAt);
    } catch {
      // The check reports it.
    }
  }

  private followModel(path: string): void {
    if (isExported(path)) {
      const files = readdirSync(path).map((name) => join(path, name));
      this.otherFiles.follow(files, this.startedAt);
    } else if (addNew(this.listed, path)) {
      this.leanFiles.follow(modelFiles(path), this.startedAt, mayHoldLean);
    }
  }

  async followConfig(named: string | undefined): Promise<void> {
    const candidates = named === undefined ? configCandidates() : [named];
    this.otherFiles.follow(candidates, this.startedAt);
    const path = candidates.find(existsSync);
    if (path) await this.followCode(path, { of: 'default' });
  }

  async follow(pair: WatchedPair): Promise<void> {
    const { model, impl, engine, inputs, recorded, knownFailures, proofs, source } = pair;
    if (model !== undefined) this.followModel(model);
    const { file, args = [] } = engine?.trim() ? engineCommand(engine) : {};
    const scripts = [file ?? [], args]
      .flat()
      .map((word) => resolve(dirname(source?.path ?? '.'), word))
      .filter(existsSync);
    this.otherFiles.follow(
      [recorded ?? [], knownFailures ?? [], proofs ?? [], scripts].flat(),
      this.startedAt,
    );
    for (const path of [impl ?? [], inputs ?? []].flat()) {
      await this.followCode(path, { of: 'exports' });
    }
  }

  /** Ends each Lean, so that the next check loads its model anew. */
  unload(): void {
    for (const { oracle } of this.loaded.values()) oracle.close();
    this.loaded.clear();
    this.listed.clear();
  }

  /** Gets ready for the next run, and gives the files whose change calls for it. */
  async changes(): Promise<string[]> {
    for (const { oracle } of this.loaded.values()) {
      await oracle.save();
      // A Lean that cannot start says so when it is needed.
      oracle.warmUp().catch(() => undefined);
    }
    await import('../../typescript/build/compile.js');
    return settledChanges(() => {
      this.startedAt = Date.now();
      const lean = this.leanFiles.take();
      if (lean.length > 0) this.unload();
      return [...lean, ...this.otherFiles.take()];
    });
  }
}

/** Loads the models of a config together: one build for each project, and one Lean for those that can share it. */
import { resolve } from 'node:path';
import { isAuthored } from '../audit/graph.js';
import { findToolchain, toolchainKey } from '../lean/find-toolchain.js';
import type { Target } from '../lean/load/setting.js';
import { findTargets } from '../lean/load/targets.js';
import { type Module, type Project, projectOf } from '../lean/project.js';
import { groupedBy } from '../system/collections.js';
import { isExpected } from '../system/errors.js';
import {
  type LoadedModel,
  loadedFrom,
  loadModel,
  type LoadOptions,
  modelKey,
  type ModelLoader,
} from './load-model.js';
import { Oracle } from './oracle.js';
import { OracleProcess } from './process.js';
import { compileForOracle, mayBeImpure, modelIn, type ModelProject, modulesOf } from './project.js';

export interface ModelRequest {
  readonly path: string;
  readonly options: LoadOptions;
}

interface Found extends ModelRequest {
  readonly targets: readonly Target[];
  readonly project: Project;
}

/** By the key of a request. One that is missing is loaded alone, and then says what is wrong with it. */
type Compiled = Map<string, { readonly model: ModelProject; readonly lean: OracleProcess }>;

const keyOf = ({ path, options }: ModelRequest): string => modelKey(path, options);

function ignoreExpected(error: unknown): [] {
  if (isExpected(error)) return [];
  throw error;
}

/** The results of `make`, less those that end in an error of the user's. */
function attemptEach<T, R>(items: readonly T[], make: (item: T) => R): R[] {
  return items.flatMap((item) => {
    try {
      return [make(item)];
    } catch (error) {
      return ignoreExpected(error);
    }
  });
}

/** Each item joins the first group that it fits all of. */
function groupsOf<T>(items: readonly T[], fits: (a: T, b: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const item of items) {
    const group = groups.find((all) =>
      all.every((other) => fits(item, other) && fits(other, item)),
    );
    if (group) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** Whether each name that `a` has or imports means the same once `b` lies beside it. */
function buildsBeside({ project: a }: Found, { project: b }: Found): boolean {
  const isSame = (one: Module, other = one): boolean =>
    resolve(one.path) === resolve(other.path) && one.isDependency === other.isDependency;
  const isUnchanged = (name: string): boolean =>
    a.has(name) || !b.has(name) || !!b.get(name)!.isDependency;
  return [...a.values()].every(
    (one) => isSame(one, b.get(one.name)) && one.imports.every(isUnchanged),
  );
}

interface Built {
  readonly key: string;
  readonly model: ModelProject;
  readonly isPure: boolean;
  /** Whether the model has this name, or its source could be spelling it. */
  readonly mayUse: (name: string) => boolean;
}

function builtOf(key: string, model: ModelProject): Built {
  const names = new Set(model.graph.own.map(({ name }) => name));
  const words = new Set(model.modules.flatMap(({ source }) => source.split(/[^\p{L}\p{N}_'!?]+/u)));
  const mayUse = (name: string): boolean =>
    names.has(name) || name.split('.').every((part) => words.has(part));
  return { key, model, isPure: !mayBeImpure(model), mayUse };
}

/** The oracle hides the instances and notation of `b` from `a`, but not its names, and parts of `a` are elaborated again. */
function loadsBeside(a: Built, b: Built): boolean {
  const others = b.model.graph.own.filter(({ module }) => !a.model.project.has(module.name));
  return b.isPure && !others.some((one) => isAuthored(one) && a.mayUse(one.name));
}

export class SharedModels {
  private readonly builds = new Map<string, () => Promise<Compiled>>();
  private readonly processes: OracleProcess[] = [];

  /** Nothing is built until a model is asked for. */
  constructor(requests: readonly ModelRequest[]) {
    const distinct = new Map(requests.map((request) => [keyOf(request), request]));
    const interpreted = [...distinct.values()].filter(({ options }) => !options.compiled);
    const found = attemptEach(interpreted, (request): Found => {
      const targets = findTargets([request.path]);
      return { ...request, targets, project: modulesOf(targets[0]!) };
    });
    const byLean = groupedBy(found, ({ options, targets }) => toolchainKey(options, targets[0]!));
    for (const group of [...byLean.values()].flatMap((all) => groupsOf(all, buildsBeside))) {
      let building: Promise<Compiled> | undefined;
      const build = (): Promise<Compiled> =>
        (building ??= this.compile(group).catch(
          (error: unknown) => new Map(ignoreExpected(error)),
        ));
      for (const request of group) this.builds.set(keyOf(request), build);
    }
  }

  private async compile(group: readonly Found[]): Promise<Compiled> {
    const toolchain = await findToolchain(group[0]!.options, group[0]!.targets[0]);
    const start = (): OracleProcess =>
      this.processes[this.processes.push(new OracleProcess(toolchain)) - 1]!;
    const first = start();
    const all = projectOf(group.flatMap(({ project }) => [...project.values()]));
    const plan = await compileForOracle(toolchain, all, () => first.startEarly());
    const models = attemptEach(group, (one) =>
      builtOf(keyOf(one), modelIn(plan, toolchain, one.targets)),
    );
    const compiled: Compiled = new Map();
    for (const [index, some] of groupsOf(models, loadsBeside).entries()) {
      const lean = index === 0 ? first : start();
      lean.shareAmong(some.map(({ model }) => model));
      for (const { key, model } of some) compiled.set(key, { model, lean });
    }
    return compiled;
  }

  private readonly load: ModelLoader = async (path, options) => {
    const key = keyOf({ path, options });
    const { model, lean } = (await this.builds.get(key)?.())?.get(key) ?? {};
    if (!model || !lean) return loadModel(path, options);
    const oracle = new Oracle(lean, model);
    return loadedFrom(oracle, path).catch((error: unknown) => {
      oracle.close();
      ignoreExpected(error);
      return loadModel(path, options);
    });
  };

  /** What `action` borrows is saved and let go when it ends. */
  async lend<T>(action: (borrow: ModelLoader) => Promise<T>): Promise<T> {
    const lent: LoadedModel[] = [];
    try {
      return await action(
        async (path, options) => lent[lent.push(await this.load(path, options)) - 1]!,
      );
    } finally {
      for (const { oracle } of lent) await oracle.closeAndSave();
    }
  }

  close(): void {
    for (const lean of this.processes) lean.close();
  }
}

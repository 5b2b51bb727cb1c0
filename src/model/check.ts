import { join } from 'node:path';
import type { LeanOptions } from '../lean/find-toolchain.js';
import { InputError } from '../system/errors.js';
import { checkArgument, checkOptions, TEXT } from '../system/options.js';
import { type CompareOptions, Comparison, type FunctionCheck } from './compare/comparison.js';
import type { ModelCaseId, ModelFailure } from './compare/failure.js';
import { ExportedModel, isExported } from './folder/read.js';
import { outsideEngine } from './implementation/engine.js';
import type { Implementation } from './implementation/implementation.js';
import { UserModule } from './implementation/user-module.js';
import type { LeftOut } from './mirror.js';
import { CHECK_RULES } from './options.js';
import type { CaseOptions, Settings } from './oracle/live-model.js';
import { choose, type Pair, type Pairable, withExports, withOwnNames } from './pairing.js';
import { exportedVerdict, type TheoremCheck, Trial } from './theorems/verdict.js';

export interface ModelCheckOptions extends CaseOptions, CompareOptions, LeanOptions {
  /** The TypeScript or JavaScript module to check. */
  readonly impl?: string;
  /** In its place, the command of an engine that speaks the JSON Lines protocol. */
  readonly engine?: string;
}

/** What `checkModel` found. */
export interface ModelCheck {
  /** Every function had a case, none failed, and there is no problem. */
  readonly passed: boolean;
  /** The Lean that gave the answers, now or when they were exported. */
  readonly toolchain: string;
  readonly isLive: boolean;
  readonly settings: Settings;
  readonly functions: readonly FunctionCheck[];
  /** For each function, the smallest first, and at most 21. */
  readonly failures: readonly ModelFailure[];
  /** The model's theorems that speak of those functions, with the implementation's answers. */
  readonly theorems: readonly TheoremCheck[];
  /** Faults other than a wrong answer: a function with no case, a stale or edited folder. */
  readonly problems: readonly string[];
  readonly leftOut: readonly LeftOut[];
  /** Failures that were expected. */
  readonly known: number;
  /** The known failures less those that passed: what the list should now hold. */
  readonly stillKnown: readonly ModelCaseId[];
}

type Origin = Pick<ModelCheck, 'toolchain' | 'isLive' | 'settings' | 'leftOut' | 'theorems'>;

function implementationOf({ impl, engine }: ModelCheckOptions): Implementation {
  if ((impl === undefined) === (engine === undefined)) {
    throw new InputError('usage', 'give either --impl FILE or --engine COMMAND');
  }
  return impl === undefined ? outsideEngine(engine!) : new UserModule(impl);
}

async function pairUp<D extends Pairable>(
  definitions: readonly D[],
  implementation: Implementation,
  { declarations = [] }: CaseOptions,
): Promise<{ pairs: Pair<D>[]; leftOut: LeftOut[] }> {
  const chosen = choose(definitions, declarations);
  const exports = await implementation.exports();
  if (!exports) {
    const pairs = chosen.pairs.map((pair) => ({
      ...pair,
      export: pair.export ?? pair.definition.export,
    }));
    return { ...chosen, pairs: withOwnNames(pairs) };
  }
  const { pairs, unused } = withExports(chosen.pairs, exports);
  const reason = declarations.length > 0 ? '--decl does not name it' : 'no definition ends like it';
  const spare = unused.map((name): LeftOut => ({ side: 'implementation', name, reason }));
  return { pairs, leftOut: [...chosen.leftOut, ...spare] };
}

export function nothingPaired(leftOut: readonly LeftOut[]): InputError {
  const lines = leftOut.slice(0, 30).map(({ name, reason }) => `${name}: ${reason}`);
  const message =
    lines.length > 0 ? 'there is no function to mirror:' : 'the model defines no function';
  return new InputError('usage', [message, ...lines].join('\n'));
}

async function checkLive(
  path: string,
  implementation: Implementation,
  comparison: Comparison,
  options: ModelCheckOptions,
): Promise<Origin> {
  const { LiveModel } = await import('./oracle/live-model.js');
  const { functionSubject, machinesOf, machineSubject, withCases } = await import('./subjects.js');
  const { theoremsOf } = await import('./theorems/statement.js');
  // A module that does not load is known at once, and Lean takes a while.
  await implementation.exports();
  return LiveModel.use(path, options, async (model) => {
    const { machines, definitions } = machinesOf(model, options.machines);
    const paired = await pairUp(definitions, implementation, options);
    const unpaired = paired.pairs.filter((pair) => pair.export === undefined);
    const named = unpaired.find(({ isNamed }) => isNamed)?.definition.name;
    if (named) {
      throw new InputError(
        'usage',
        `no export ends like ${named}; pair it as --decl ${named}=export`,
      );
    }
    const { mirrors, leftOut: refused } = await model.mirrors(
      paired.pairs.filter((pair) => pair.export !== undefined),
    );
    const leftOut = [
      ...refused,
      ...unpaired.map(({ definition: { name } }): LeftOut => ({
        side: 'lean',
        name,
        reason: 'no export ends like it',
      })),
      ...paired.leftOut,
    ];
    const subjects = mirrors.map((mirror) => functionSubject(model, mirror));
    const exports = await implementation.exports();
    for (const choice of machines) {
      const exported =
        choice.factory ?? mirrors.find(({ name }) => name === choice.step.name)?.export;
      if (exported === undefined || exports?.includes(exported) === false) {
        throw new InputError(
          'usage',
          `the machine needs ${choice.factory ?? choice.step.name}, and no export is paired with it`,
        );
      }
      subjects.push(await machineSubject(model, choice, exported));
    }
    if (subjects.length === 0) throw nothingPaired(leftOut);
    const stated = await theoremsOf(model, mirrors);
    for await (const [{ mirror, answer }, set] of withCases(model, subjects, stated)) {
      await comparison.check(mirror, set, answer);
    }
    const trial = new Trial(comparison, model.settings.integers);
    const theorems: TheoremCheck[] = [];
    for (const theorem of stated) theorems.push(await trial.judge(theorem));
    const isUsed = ({ side, name }: LeftOut): boolean =>
      side === 'implementation' && machines.some(({ factory }) => factory === name);
    return {
      toolchain: model.oracle.toolchain.description,
      isLive: true,
      settings: model.settings,
      leftOut: leftOut.filter((one) => !isUsed(one)),
      theorems,
    };
  });
}

async function checkExported(
  model: ExportedModel,
  implementation: Implementation,
  comparison: Comparison,
  options: ModelCheckOptions,
): Promise<Origin> {
  const { pairs, leftOut } = await pairUp(model.mirrors, implementation, options);
  if (pairs.every((pair) => pair.export === undefined)) {
    const reason = 'no export ends like it';
    throw nothingPaired([
      ...pairs.map(({ definition: { name } }): LeftOut => ({ side: 'lean', name, reason })),
      ...leftOut,
    ]);
  }
  comparison.problems.push(...model.faults());
  for (const { definition: mirror, export: exported } of pairs) {
    const set = exported === undefined ? undefined : model.casesOf(mirror);
    if (!set) comparison.miss(mirror, mirror.coverage);
    else if ('fault' in set) comparison.problems.push(set.fault);
    else await comparison.check({ ...mirror, export: exported! }, set);
  }
  const { toolchain, settings, leftOut: unexported } = model.manifest;
  const integers = options.integers ?? settings.integers;
  const isAgreed = (name: string): boolean =>
    comparison.functions.some(
      (found) =>
        found.name === name &&
        found.failed + found.known === 0 &&
        found.checked === model.mirrors.find((mirror) => mirror.name === name)!.cases,
    );
  const checked = new Set(comparison.functions.map(({ name }) => name));
  const theorems = model.manifest.theorems
    .filter(({ functions }) => functions.some((name) => checked.has(name)))
    .map((stored) =>
      exportedVerdict({ ...stored, file: join(model.folder, stored.file) }, isAgreed),
    );
  return {
    theorems,
    toolchain,
    isLive: false,
    settings: { ...settings, integers },
    leftOut: [...unexported, ...leftOut],
  };
}

/**
 * Compares an implementation with a Lean model. `path` is a Lean file or project, which Lean then
 * answers for, or a folder that `exportModel` wrote, which needs no Lean.
 * @throws InputError for a model with errors, or nothing to pair; RunError if Lean cannot be run.
 */
export async function checkModel(path: string, options: ModelCheckOptions): Promise<ModelCheck> {
  checkArgument('the path', path, TEXT);
  checkOptions('checkModel', options, CHECK_RULES);
  const isFolder = isExported(path);
  const fixed = (['cases', 'seed', 'fuel', 'inputs', 'machines'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (isFolder && fixed) {
    throw new InputError(
      'usage',
      `${path} holds its cases already; give --${fixed.replace('machines', 'machine')} to \`model export\``,
    );
  }
  const implementation = implementationOf(options);
  try {
    // It loads while the manifest is read. If it cannot, that is heard where its exports are used.
    implementation.exports().catch(() => undefined);
    const exported = isFolder ? new ExportedModel(path) : undefined;
    const integers = options.integers ?? exported?.manifest.settings.integers ?? 'bigint';
    const comparison = new Comparison(implementation, integers, options);
    const origin = await (exported
      ? checkExported(exported, implementation, comparison, options)
      : checkLive(path, implementation, comparison, options));
    const { functions, failures } = comparison;
    const { problems: mended, ...known } = comparison.known.close();
    const problems = [...comparison.problems, ...mended];
    const isIdle = functions.every(({ checked }) => checked === 0) && problems.length === 0;
    if (isIdle) problems.push('nothing was checked');
    const passed =
      failures.length + problems.length === 0 &&
      origin.theorems.every(({ verdict }) => verdict !== 'broken');
    return { passed, functions, failures, problems, ...known, ...origin };
  } finally {
    implementation.close();
  }
}

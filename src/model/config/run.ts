/** Every pair of a config, one after another. */
import { resolve } from 'node:path';
import { InputError, RunError } from '../../system/errors.js';
import { withKnownFailures } from '../../system/known-failures-file.js';
import { checkOptions, FLAG, type Rules, TEXT } from '../../system/options.js';
import { checkPair, type Surroundings } from '../check.js';
import type { ModelExport } from '../export.js';
import { isExported } from '../folder/read.js';
import { HostProcess } from '../implementation/host-process.js';
import {
  CHECK_RULES,
  EXPORT_RULES,
  FIXED_BY_EXPORT,
  KNOWN_FAILURES,
  PROOF_OPTIONS,
} from '../options.js';
import type { ModelCheckOptions, ModelExportOptions } from '../options.js';
import type { ConfigCheck, PairCheck, PairError, PairName } from '../result.js';
import { type ConfigSettings, findConfig, type PairSettings } from './settings.js';

/** Which pairs to take. */
interface Choice {
  /** The config file; by default the nearest `godel-mirror.config.ts`. */
  readonly config?: string;
  /** Only the pairs with this model, or this exported folder. */
  readonly model?: string;
  /** Only the pairs with this port. */
  readonly impl?: string;
}

/** Any other option takes the place of what the config says. */
export interface ConfigCheckOptions
  extends Choice, Omit<ModelCheckOptions, 'engine' | 'knownFailures' | 'acceptFailures'> {
  /** Check each pair's `out` folder, with no Lean. */
  readonly exported?: boolean;
  /** The file that lists the known failures, where one pair is taken. */
  readonly knownFailures?: string;
  /** Make each pair's file list what fails now. */
  readonly updateKnownFailures?: boolean;
}

export type ConfigExportOptions = Choice & Omit<ModelExportOptions, 'out'>;

export type PairExport = PairName & (ModelExport | PairError);

const CHOICE: Rules<Choice> = { config: TEXT, model: TEXT, impl: TEXT };

export async function readConfig(named?: string): Promise<ConfigSettings> {
  const path = findConfig(named);
  const host = new HostProcess(path, { do: 'settings', path });
  try {
    return await host.open();
  } finally {
    host.close();
  }
}

const isSame = (a: string | undefined, b: string): boolean => !!a && resolve(a) === resolve(b);

export function chosen({ path, pairs }: ConfigSettings, { model, impl }: Choice): PairSettings[] {
  const found = pairs.filter(
    (pair) =>
      (model === undefined || isSame(pair.model, model) || isSame(pair.out, model)) &&
      (impl === undefined || isSame(pair.impl, impl)),
  );
  if (found.length > 0) return found;
  throw new InputError(
    'usage',
    `no pair of ${path} has ${[model, impl].filter(Boolean).join(' and ')}`,
  );
}

function given<T extends object>(options: T): T {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as T;
}

/** One pair that cannot run must not hide what the others find. */
async function orError<T>(run: () => Promise<T>): Promise<T | PairError> {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RunError)) throw error;
    const message = [error.message, error instanceof InputError && error.suggestion].filter(
      Boolean,
    );
    return {
      passed: false,
      error: { name: error.name, code: error.code, message: message.join('\n') },
    };
  }
}

async function checkOne(
  pair: PairSettings,
  options: ConfigCheckOptions,
  surroundings: Surroundings,
): Promise<PairCheck> {
  const { config, model: named, impl, exported, updateKnownFailures, ...overrides } = options;
  const { model, out, source, ...settings } = pair;
  const takesFolder = exported === true || (named !== undefined && isSame(out, named));
  const path = takesFolder ? (out ?? model) : model;
  const result = await orError(() => {
    if (takesFolder && !isExported(path)) {
      const advice = out ? 'run `godel-mirror model export`' : 'give the pair an `out` folder';
      throw new InputError('usage', `${path} is not an exported folder; ${advice}`);
    }
    // The config's own are for the export, which has them already, or for a run with Lean.
    if (isExported(path)) {
      for (const name of [...FIXED_BY_EXPORT, ...PROOF_OPTIONS]) delete settings[name];
    }
    const { knownFailures, ...all } = { ...settings, ...given(overrides) };
    const list = { knownFailures, updateKnownFailures: updateKnownFailures && !!knownFailures };
    return withKnownFailures(list, KNOWN_FAILURES, (known) =>
      checkPair(path, { ...all, ...known }, { ...surroundings, config: source }),
    );
  });
  return { model: path, impl: pair.impl ?? pair.engine ?? source.path, ...result };
}

export async function checkPairs(
  settings: ConfigSettings,
  options: ConfigCheckOptions,
  surroundings: Surroundings,
): Promise<ConfigCheck> {
  const taken = chosen(settings, options);
  const single = (
    ['knownFailures', 'declarations', 'machines', 'inputs', 'save', 'proofs'] as const
  ).find((name) => options[name] !== undefined);
  if (single && taken.length > 1) {
    const advice = `name its model too, or set ${single} in that pair`;
    throw new InputError(
      'usage',
      `${single} can speak of only one pair, and ${taken.length} are taken`,
      undefined,
      advice,
    );
  }
  if (
    options.updateKnownFailures &&
    !options.knownFailures &&
    taken.every((pair) => !pair.knownFailures)
  ) {
    throw new InputError('usage', "name the file to update, as a pair's knownFailures");
  }
  const pairs: PairCheck[] = [];
  for (const pair of taken) {
    pairs.push(
      await checkOne(pair, { ...options, shard: options.shard ?? settings.shard }, surroundings),
    );
  }
  const ran = pairs.filter((pair) => 'functions' in pair);
  return {
    passed: pairs.every(({ passed }) => passed),
    config: settings.path,
    pairs,
    functions: ran.flatMap(({ functions }) => functions),
    failures: ran.flatMap(({ failures }) => failures),
    theorems: ran.flatMap(({ theorems }) => theorems),
    problems: pairs.flatMap((pair) =>
      'error' in pair ? `${pair.model}: ${pair.error.message}` : pair.problems,
    ),
    known: ran.reduce((sum, { known }) => sum + known, 0),
  };
}

const { engine: _engine, acceptFailures: _acceptFailures, ...OVERRIDES } = CHECK_RULES;

export const CONFIG_CHECK_RULES: Rules<ConfigCheckOptions> = {
  ...OVERRIDES,
  ...CHOICE,
  ...{ exported: FLAG, knownFailures: TEXT, updateKnownFailures: FLAG },
};

/**
 * Exports every pair of a config that has an `out` folder, with its examples among the cases.
 * @throws InputError if the config cannot be loaded, or no pair has a folder.
 */
export async function exportConfig(
  options: ConfigExportOptions = {},
): Promise<{ passed: boolean; pairs: PairExport[] }> {
  const { out: _, ...rules } = EXPORT_RULES;
  checkOptions('exportConfig', options, { ...rules, ...CHOICE });
  const { config, model: named, impl: port, ...overrides } = options;
  const settings = await readConfig(config);
  const taken = chosen(settings, options).filter(({ out }) => out !== undefined);
  if (taken.length === 0) {
    throw new InputError('usage', `no pair of ${settings.path} has an \`out\` folder to write`);
  }
  const { exportPair } = await import('../export.js');
  const pairs: PairExport[] = [];
  for (const [index, pair] of taken.entries()) {
    const {
      model,
      out,
      source,
      impl,
      engine,
      knownFailures,
      tolerance,
      engineTimeoutSeconds,
      strict,
      unreached,
      prove,
      save,
      proofs,
      ...own
    } = pair;
    const earlier = taken.slice(0, index).find((other) => isSame(other.out, out!));
    // Two ports of one model may share a folder.
    if (earlier && isSame(earlier.model, model)) continue;
    const result = await orError(() => {
      if (earlier) throw new InputError('usage', `${out} is the folder of ${earlier.model} too`);
      return exportPair(
        model,
        { ...own, ...given(overrides), out: out! },
        { impl, config: source },
      );
    });
    pairs.push({ model, impl: impl ?? engine ?? source.path, ...result });
  }
  return { passed: pairs.every(({ passed }) => passed), pairs };
}

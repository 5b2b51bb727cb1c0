/** Checks the pairs of a config, one after another. */
import { InputError } from '../../system/errors.js';
import { withKnownFailures } from '../../system/known-failures-file.js';
import { checkOptions, FLAG, type Rules, TEXT } from '../../system/options.js';
import { checkPair } from '../check.js';
import type { CheckContext } from '../context.js';
import { isExported } from '../../folder/read.js';
import {
  CHECK_RULES,
  FIXED_BY_EXPORT,
  KNOWN_FAILURES,
  PROOF_OPTIONS,
} from '../../settings/options.js';
import type { ModelCheckOptions } from '../../settings/options.js';
import type { ConfigCheck, PairCheck } from '../../verdict/result.js';
import { CHOICE, type Choice, chosen, given, isSame, orError, readConfig } from './pairs.js';
import type { ConfigSettings, PairSettings } from '../../settings/config-settings.js';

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

async function checkOne(
  pair: PairSettings,
  options: ConfigCheckOptions,
  context: CheckContext,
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
      checkPair(path, { ...all, ...known }, { ...context, config: source }),
    );
  });
  return { model: path, impl: pair.impl ?? pair.engine ?? source.path, ...result };
}

export async function checkPairs(
  settings: ConfigSettings,
  options: ConfigCheckOptions,
  context: CheckContext = {},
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
      await checkOne(pair, { ...options, shard: options.shard ?? settings.shard }, context),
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

const CONFIG_CHECK_RULES: Rules<ConfigCheckOptions> = {
  ...OVERRIDES,
  ...CHOICE,
  ...{ exported: FLAG, knownFailures: TEXT, updateKnownFailures: FLAG },
};

/**
 * Checks every pair of a config. One that cannot be run has an `error` in place of a result.
 * @throws InputError if the config cannot be loaded, or has a key that it should not.
 */
export async function checkConfig(options: ConfigCheckOptions = {}): Promise<ConfigCheck> {
  checkOptions('checkConfig', options, CONFIG_CHECK_RULES);
  return checkPairs(await readConfig(options.config), options);
}

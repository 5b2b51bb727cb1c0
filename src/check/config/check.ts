/** Checks the pairs of a config. */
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
import type { ConfigCheck, ModelCheck, PairCheck } from '../../verdict/result.js';
import { CHOICE, type Choice, chosen, given, isSame, orError, readConfig } from './pairs.js';
import { type PairWork, runTogether } from './together.js';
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

function workFor(
  pair: PairSettings,
  options: ConfigCheckOptions,
  context: CheckContext,
): PairWork<PairCheck> {
  const { config, model: named, impl, exported, updateKnownFailures, ...overrides } = options;
  const { model, out, source, ...settings } = pair;
  const takesFolder = exported === true || (named !== undefined && isSame(out, named));
  const path = takesFolder ? (out ?? model) : model;
  const isFolder = isExported(path);
  // The config's own are for the export, which has them already, or for a run with Lean.
  if (isFolder) for (const name of [...FIXED_BY_EXPORT, ...PROOF_OPTIONS]) delete settings[name];
  const { knownFailures, ...all } = { ...settings, ...given(overrides) };
  const check = (borrow = context.borrow): Promise<ModelCheck> => {
    if (takesFolder && !isFolder) {
      const advice = out ? 'run `godel-mirror model export`' : 'give the pair an `out` folder';
      throw new InputError('usage', `${path} is not an exported folder; ${advice}`);
    }
    const list = { knownFailures, updateKnownFailures: updateKnownFailures && !!knownFailures };
    return withKnownFailures(list, KNOWN_FAILURES, (known) =>
      checkPair(path, { ...all, ...known }, { ...context, borrow, config: source }),
    );
  };
  // A saved file may become part of the model.
  const isAsItIs = !isFolder && !takesFolder && !context.borrow && !all.save && !all.proofs;
  return {
    live: isAsItIs ? { path, options: all } : undefined,
    // An engine may not be able to run twice at once, and a proof uses every core.
    isExclusive: !!pair.engine || !!updateKnownFailures || PROOF_OPTIONS.some((name) => all[name]),
    run: async (borrow) => ({
      model: path,
      impl: pair.impl ?? pair.engine ?? source.path,
      ...(await orError(() => check(borrow))),
    }),
  };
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
  const own = { ...options, shard: options.shard ?? settings.shard };
  const pairs = await runTogether(taken.map((pair) => workFor(pair, own, context)));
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
  return checkPairs(await readConfig(options.config, options.onProgress), options);
}

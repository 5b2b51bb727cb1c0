/** The checks that users call: the comparison, and proofs if they are asked for. */
import { checkPair } from '../check/check.js';
import type { CheckContext } from '../check/context.js';
import type { Prover } from '../evidence/prover.js';
import type { ConfigCheckOptions } from '../check/config/check.js';
import { CHECK_RULES, type ModelCheckOptions } from '../settings/options.js';
import type { ConfigCheck, ModelCheck } from '../verdict/result.js';
import { checkArgument, checkOptions, TEXT } from '../system/options.js';

/** Loaded only when it is used, since it brings TypeScript's compiler with it. */
export const prover: Prover = async (job) => (await import('./prover.js')).prove(job);

/**
 * Compares an implementation with a Lean model. `path` is a Lean file or project, which Lean then
 * answers for, or a folder that `exportModel` wrote, which needs no Lean.
 * @throws InputError for a model with errors, or nothing to pair; RunError if Lean cannot be run.
 */
export function checkModel(path: string, options: ModelCheckOptions): Promise<ModelCheck> {
  return checkModelWith(path, options);
}

/** As {@link checkModel}, for a caller that may keep Lean running between checks. */
export async function checkModelWith(
  path: string,
  options: ModelCheckOptions,
  context: CheckContext = {},
): Promise<ModelCheck> {
  checkArgument('the path', path, TEXT);
  checkOptions('checkModel', options, CHECK_RULES);
  return checkPair(path, options, { ...context, prove: prover });
}

/**
 * Checks every pair of a config. One that cannot be run has an `error` in place of a result.
 * @throws InputError if the config cannot be loaded, or has a key that it should not.
 */
export async function checkConfig(options: ConfigCheckOptions = {}): Promise<ConfigCheck> {
  const { checkPairs, CONFIG_CHECK_RULES } = await import('../check/config/check.js');
  const { readConfig } = await import('../check/config/pairs.js');
  checkOptions('checkConfig', options, CONFIG_CHECK_RULES);
  return checkPairs(await readConfig(options.config), options, { prove: prover });
}

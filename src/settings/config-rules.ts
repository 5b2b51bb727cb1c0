/** A key that was ignored could leave something unchecked, so a config is held to its types. */
import { InputError } from '../system/errors.js';
import {
  checkArgument,
  checkOptions,
  FLAG,
  FUNCTION,
  listOf,
  OBJECT,
  oneOf,
  type Rule,
  type Rules,
  TEXT,
} from '../system/options.js';
import { INPUT_CLASSES } from '../values/input-class.js';
import { CHECK_RULES, PROVED } from './options.js';
import {
  type Config,
  type FunctionConfig,
  isArbitrary,
  type MachineConfig,
  type NamesConfig,
  type PairCode,
  type PairConfig,
  type SharedConfig,
  type TypeConfig,
} from './config.js';

const { cases, seed, integers, fuel, compiled, tolerance, engineTimeoutSeconds } = CHECK_RULES;
const { toolchain, timeoutSeconds, impl, engine, declarations, inputs, shard } = CHECK_RULES;
const { tries, strict, unreached, prove, save, proofs } = CHECK_RULES;

const SHARED: Rules<SharedConfig> = {
  ...{ cases, tries, seed, integers, fuel, compiled, tolerance, strict, prove },
  ...{ engineTimeoutSeconds, toolchain, timeoutSeconds },
};

const TABLE: Rule = ['an object', (value) => OBJECT[1](value) && !Array.isArray(value)];

const CLASSES = listOf(oneOf(...INPUT_CLASSES));

const CODE_RULES: Rules<PairCode> = {
  exclude: CLASSES,
  functions: TABLE,
  types: TABLE,
  machines: listOf(['a string or an object', (value) => TEXT[1](value) || TABLE[1](value)]),
};

export const PAIR_RULES: Rules<PairConfig> = {
  ...SHARED,
  ...CODE_RULES,
  ...{ model: TEXT, impl, engine, declarations, inputs, unreached, out: TEXT, knownFailures: TEXT },
  ...{ save, proofs, recorded: TEXT },
};

const CONFIG_RULES: Rules<Config> = {
  ...SHARED,
  ...{ pairs: listOf(TABLE, 1), shard, junit: TEXT, html: TEXT, github: FLAG, json: FLAG },
};

const FUNCTION_RULES: Rules<FunctionConfig> = {
  export: TEXT,
  adapter: FUNCTION,
  where: FUNCTION,
  toModel: FUNCTION,
  given: TEXT,
  exclude: CLASSES,
  examples: [
    'a list of lists of arguments, or an arbitrary',
    (value) => (Array.isArray(value) ? value.every(Array.isArray) : isArbitrary(value)),
  ],
  tolerance,
  require: oneOf(...PROVED),
};

const TYPE_RULES: Rules<TypeConfig> = { toPort: FUNCTION, fromPort: FUNCTION };
const NAMES_RULES: Rules<NamesConfig> = {
  names: [
    'an object of strings',
    (value) => TABLE[1](value) && Object.values(value as object).every(TEXT[1]),
  ],
};
const MACHINE_RULES: Rules<MachineConfig> = { start: TEXT, step: TEXT, create: FUNCTION };

function checkKeys<T extends object>(
  place: string,
  value: T,
  rules: Rules<T>,
  required: readonly (keyof T & string)[] = [],
): void {
  checkArgument(place, value, TABLE);
  checkOptions(place, { ...value }, rules, (key) => `${key} of ${place}`);
  const missing = required.find((key) => value[key] === undefined);
  if (missing) throw new InputError('usage', `${place} needs ${missing}`);
}

/** `place` is how a message names the pair, with a dot after it. */
export function checkCode(
  { functions = {}, types = {}, machines = [] }: PairCode,
  place: string,
): void {
  for (const [name, entry] of Object.entries(functions)) {
    checkKeys(`${place}functions.${name}`, entry, FUNCTION_RULES);
    if (entry.adapter && entry.export !== undefined) {
      throw new InputError(
        'usage',
        `${place}functions.${name} takes an adapter or an export, not both`,
      );
    }
  }
  for (const [name, entry] of Object.entries(types)) {
    const own = `${place}types.${name}`;
    checkKeys(own, entry as TypeConfig & NamesConfig, { ...TYPE_RULES, ...NAMES_RULES });
    if (!('names' in entry)) checkKeys(own, entry, TYPE_RULES, ['toPort', 'fromPort']);
    else if (Object.keys(entry).length === 1) checkKeys(own, entry, NAMES_RULES, ['names']);
    else throw new InputError('usage', `${own} takes names, or toPort and fromPort, not both`);
  }
  for (const [index, entry] of machines.entries()) {
    if (typeof entry === 'string') continue;
    checkKeys(`${place}machines[${index}]`, entry, MACHINE_RULES, ['start', 'step', 'create']);
  }
}

/** @throws InputError that names the key at fault. */
export function checkedConfig(module: unknown): Config {
  const { default: config = module } = Object(module) as { default?: unknown };
  if (config === module && !('pairs' in (Object(module) as object))) {
    throw new InputError('usage', 'it has to export the config as its default');
  }
  checkKeys('the config', config as Config, CONFIG_RULES, ['pairs']);
  for (const [index, pair] of (config as Config).pairs.entries()) {
    checkKeys(`pairs[${index}]`, pair, PAIR_RULES, ['model']);
    checkCode(pair, `pairs[${index}].`);
    if (pair.impl !== undefined && pair.engine !== undefined) {
      throw new InputError('usage', `pairs[${index}] takes impl or engine, not both`);
    }
  }
  return config as Config;
}

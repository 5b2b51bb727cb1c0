import type { LeanOptions } from '../lean/find-toolchain.js';
import { LEAN_RULES } from '../lean/options.js';
import type { KnownFailureList } from '../system/known-failures-file.js';
import {
  FLAG,
  listOf,
  OBJECT,
  oneOf,
  type Rules,
  SECONDS,
  TEXT,
  wholeNumber,
} from '../system/options.js';
import { readDocument } from '../system/schemas.js';
import type { Shard } from '../system/shard.js';
import type { ModelCaseId } from '../values/case.js';
import type { Integers } from '../values/dialect.js';

/** What decides the cases. */
export interface CaseOptions {
  /** `NAME` or `NAME=export`, as for `--decl`. */
  readonly declarations?: readonly string[];
  /** `START,STEP` or `START,STEP=export`, as for `--machine`. */
  readonly machines?: readonly string[];
  /** For each function; 1,000 by default. */
  readonly cases?: number;
  /** How many more inputs the search may try for each function; 20 times `cases` by default. */
  readonly tries?: number;
  /** 1 by default. */
  readonly seed?: number;
  /** How the port holds `Nat`, `Int` and other wide integers where its types do not say; `bigint` by default. */
  readonly integers?: Integers;
  /** How much work Lean may do for one case, in heartbeats; 200,000 by default. */
  readonly fuel?: number;
  /** Run a heavy model as machine code, on native Lean. `fuel` is then 500,000,000 by default, and `tries` 0. */
  readonly compiled?: boolean;
  /** A module that exports, under a function's name, an array of argument lists or an arbitrary. */
  readonly inputs?: string;
  /** A file that `model record` wrote. Its calls become cases. */
  readonly recorded?: string;
}

/** In heartbeats, for one case: some 20,000 turns of a loop. */
export const DEFAULT_FUEL = 200_000;

/** For machine code, where a call or a turn of a loop costs 1: a few seconds. */
export const COMPILED_FUEL = 500_000_000;

const DEFAULTS = { cases: 1000, seed: 1, integers: 'bigint', fuel: DEFAULT_FUEL } as const;

export type Settings = Required<Pick<CaseOptions, keyof typeof DEFAULTS>> &
  Pick<CaseOptions, 'tries' | 'compiled'>;

export function settingsOf(options: CaseOptions, stored?: Settings): Settings {
  const { compiled = stored?.compiled } = options;
  // The search would run a heavy function many times for each case that it keeps.
  const defaults: Settings = stored ?? {
    ...DEFAULTS,
    ...(compiled && { fuel: COMPILED_FUEL, tries: 0 }),
  };
  const { cases = defaults.cases, seed = defaults.seed } = options;
  const { integers = defaults.integers, fuel = defaults.fuel, tries = defaults.tries } = options;
  return {
    cases,
    seed,
    integers,
    fuel,
    ...(tries !== undefined && { tries }),
    ...(compiled && { compiled }),
  };
}

export interface CompareOptions {
  /** How far floats may differ: relative above 1, and absolute below. By default their bits agree. */
  readonly tolerance?: number;
  /** How long the implementation may take over one case; 5 by default. */
  readonly engineTimeoutSeconds?: number;
  /** Check only part `index` of `count` of the cases, counting from 1. */
  readonly shard?: Shard;
  /** Cases that are expected to fail. */
  readonly knownFailures?: readonly ModelCaseId[];
  /** Take every failure as known, to make a new list from the result's `stillKnown`. */
  readonly acceptFailures?: boolean;
  /** Fail if a branch of the port was not reached or could not be seen, unless its function is proved. */
  readonly strict?: boolean;
  /** Branches that need not be reached, each as some text of its line, as `file:line`, or as its package's name. */
  readonly unreached?: readonly string[];
}

/** How far a function can be proved equal to its model, the stronger first. */
export const PROVED = ['proved', 'proved-in-range'] as const;

export type Proved = (typeof PROVED)[number];

export interface ProofOptions {
  /** Also translate the port to Lean, and try to prove that it equals the model. The next two imply this. */
  readonly prove?: boolean;
  /** The Lean file to write the translation and its theorems to. */
  readonly save?: string;
  /** A Lean file with proofs by hand, which imports the saved one. */
  readonly proofs?: string;
}

export const PROOF_OPTIONS = ['prove', 'save', 'proofs'] as const;

export interface ModelCheckOptions extends CaseOptions, CompareOptions, ProofOptions, LeanOptions {
  /** The TypeScript or JavaScript module to check. */
  readonly impl?: string;
  /** In its place, the command of an engine that speaks the JSON Lines protocol. */
  readonly engine?: string;
}

export interface ModelExportOptions extends CaseOptions, LeanOptions {
  /** The folder to write. */
  readonly out: string;
  /** A port whose branches steer the search too. The cases stay free of its shapes. */
  readonly impl?: string;
  /** Write nothing; report where the folder departs from the model. */
  readonly check?: boolean;
}

const MAX_CASES = 1_000_000;
const MAX_TRIES = 1e9;
const MAX_FUEL = 1e10;

const CASE_RULES: Rules<CaseOptions> = {
  declarations: listOf(TEXT, 1),
  machines: listOf(TEXT),
  cases: wholeNumber(1, MAX_CASES),
  tries: wholeNumber(0, MAX_TRIES),
  seed: wholeNumber(0, 2 ** 31 - 1),
  integers: oneOf('bigint', 'number'),
  fuel: wholeNumber(1000, MAX_FUEL),
  compiled: FLAG,
  inputs: TEXT,
  recorded: TEXT,
};

/** What an exported folder has settled already. */
export const FIXED_BY_EXPORT = [
  'cases',
  'tries',
  'seed',
  'fuel',
  'compiled',
  'inputs',
  'recorded',
  'machines',
] as const;

export const KNOWN_FAILURES: KnownFailureList<ModelCaseId> = {
  schema: 'model-known-failures',
  read: (path) => readDocument<{ failures: ModelCaseId[] }>('model-known-failures', path).failures,
};

export const CHECK_RULES: Rules<ModelCheckOptions> = {
  ...LEAN_RULES,
  ...CASE_RULES,
  impl: TEXT,
  engine: TEXT,
  tolerance: [
    'a number from 0 to below 1',
    (value) => typeof value === 'number' && value >= 0 && value < 1,
  ],
  engineTimeoutSeconds: SECONDS,
  shard: OBJECT,
  knownFailures: listOf(OBJECT),
  acceptFailures: FLAG,
  strict: FLAG,
  unreached: listOf(TEXT),
  prove: FLAG,
  save: TEXT,
  proofs: TEXT,
};

export const EXPORT_RULES: Rules<ModelExportOptions> = {
  ...LEAN_RULES,
  ...CASE_RULES,
  out: TEXT,
  impl: TEXT,
  check: FLAG,
};

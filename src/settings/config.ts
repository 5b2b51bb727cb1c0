/** What `godel-mirror.config.ts` exports. Paths are from that file. */
import type { Shard } from '../system/shard.js';
import type { InputClass } from '../values/input-class.js';
import type { ModelCheckOptions, Proved } from './options.js';

/** `any`, so that `(month) => month >= 1` needs no annotation. Written types are read. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyFunction<Result = unknown> = (...args: any[]) => Result;

/** A fast-check arbitrary, of whichever version the project has. */
export interface Arbitrary {
  readonly generate: AnyFunction;
}

export function isArbitrary(value: unknown): boolean {
  const { generate, shrink } = Object(value) as Record<string, unknown>;
  return typeof generate === 'function' && typeof shrink === 'function';
}

export interface FunctionConfig {
  /** The export to pair it with, where the names do not say. */
  readonly export?: string;
  /** Called in place of the port. Its own types give its shapes. */
  readonly adapter?: AnyFunction;
  /** Whether the port is meant for these arguments. No others are passed to it. */
  readonly where?: AnyFunction<boolean>;
  /** Inputs are made from the port's types. This maps the port's arguments to a list of the model's, in the plain shapes. */
  readonly toModel?: AnyFunction<readonly unknown[]>;
  /** A predicate of the model, on the same arguments or some of them. Every input meets it. */
  readonly given?: string;
  /** Classes of input to leave out, beside those that its pair does. */
  readonly exclude?: readonly InputClass[];
  /** Lists of the port's arguments that are always tried, or an arbitrary of such lists. */
  readonly examples?: readonly (readonly unknown[])[] | Arbitrary;
  /** How far its floats may differ. */
  readonly tolerance?: number;
  /** The run fails unless it is proved equal to the model, at least this far. */
  readonly require?: Proved;
}

/** Between a Lean type and the port's way of writing it. Each has to undo the other. */
export interface TypeConfig {
  readonly toPort: AnyFunction;
  readonly fromPort: AnyFunction;
}

/** For a type that the port writes as Lean does, but under other names. */
export interface NamesConfig {
  /** From Lean's fields and constructors to the port's. */
  readonly names: Readonly<Record<string, string>>;
}

/** A state machine whose port keeps its own state. */
export interface MachineConfig {
  readonly start: string;
  readonly step: string;
  /** Makes a new one, as a function from an action to what `step` gives. */
  readonly create: () => AnyFunction;
}

/** What a pair may set, and the config may set for every pair. */
export type SharedConfig = Pick<
  ModelCheckOptions,
  | 'cases'
  | 'tries'
  | 'strict'
  | 'prove'
  | 'seed'
  | 'integers'
  | 'fuel'
  | 'compiled'
  | 'tolerance'
  | 'engineTimeoutSeconds'
  | 'toolchain'
  | 'timeoutSeconds'
>;

/** The part of a pair that is code, and so runs beside the port. */
export interface PairCode {
  /** By the name of a Lean definition, or the end of it. */
  readonly functions?: Readonly<Record<string, FunctionConfig>>;
  /** By the name of a Lean type, or the end of it. */
  readonly types?: Readonly<Record<string, TypeConfig | NamesConfig>>;
  /** Classes of input to leave out of every function. */
  readonly exclude?: readonly InputClass[];
  /** As for `--machine`, or with the function that makes one. */
  readonly machines?: readonly (string | MachineConfig)[];
}

export interface PairConfig
  extends
    SharedConfig,
    PairCode,
    Pick<
      ModelCheckOptions,
      'impl' | 'engine' | 'declarations' | 'inputs' | 'recorded' | 'unreached' | 'save' | 'proofs'
    > {
  /** A Lean file or project, or an exported folder. */
  readonly model: string;
  /** The folder that `model export` writes, and that `model check --exported` reads. */
  readonly out?: string;
  /** The file that lists its known failures. */
  readonly knownFailures?: string;
}

export interface Config extends SharedConfig {
  readonly pairs: readonly PairConfig[];
  readonly shard?: Shard;
  /** Where to write a JUnit report. */
  readonly junit?: string;
  /** Where to write a page. */
  readonly html?: string;
  /** Also print GitHub Actions annotations. */
  readonly github?: boolean;
  /** Print one JSON object. */
  readonly json?: boolean;
}

/** Gives an editor the config's types. `satisfies Config` does the same. */
export function defineConfig(config: Config): Config {
  return config;
}

/** The types that have a `toPort` and a `fromPort`. */
export function conversionsIn({ types = {} }: PairCode): Record<string, TypeConfig> {
  return Object.fromEntries(
    Object.entries(types).flatMap(([name, entry]) => ('toPort' in entry ? [[name, entry]] : [])),
  );
}

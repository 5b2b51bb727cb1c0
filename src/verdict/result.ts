import type { FunctionCounts, TheoremFinding } from '../evidence/evidence.js';
import type { ModelFailure } from '../evidence/failures/describe.js';
import type { Proof } from '../prove/proof.js';
import type { Proved, Settings } from '../settings/options.js';
import type { ModelCaseId } from '../values/case.js';
import type { LeftOut } from '../values/model-function.js';
import type { Limit } from './limits.js';

/** `✓`, `?` and `✗`. An `open` one does not fail the run by itself. */
export type Mark = 'pass' | 'open' | 'fail';

/** What is claimed of a function or a theorem. Every report shows this, and decides nothing. */
export interface Verdict<Outcome extends string = string> {
  readonly outcome: Outcome;
  /** How far it is known to be right, if it agrees or held. */
  readonly level?: Proved | 'tested';
  readonly limits: readonly Limit[];
  readonly mark: Mark;
}

/** It is `known` if its only failures were expected, and `missing` if the port lacks it. */
export type FunctionOutcome = 'agrees' | 'known' | 'unchecked' | 'differs' | 'missing';

export interface FunctionCheck extends FunctionCounts, Verdict<FunctionOutcome> {
  /** Only if proofs were asked for. */
  readonly proof?: Proof;
}

/** As `verdict`, but `held` if it is proved of the port, and `known` if expected failures break it. */
export type TheoremOutcome = TheoremFinding['verdict'] | 'known';

export interface TheoremCheck extends TheoremFinding, Verdict<TheoremOutcome> {
  /** It is proved of the port, at least this far. */
  readonly ofPort?: Proved;
}

/** What `checkModel` found. */
export interface ModelCheck {
  /** No function or theorem is marked `fail`, and there is no problem. */
  readonly passed: boolean;
  /** The Lean that gave the answers, now or when they were exported. */
  readonly toolchain: string;
  readonly isLive: boolean;
  readonly settings: Settings;
  readonly functions: readonly FunctionCheck[];
  /** For each function at most 21, the smallest first, with the smallest of each kind among them. */
  readonly failures: readonly ModelFailure[];
  /** The model's theorems that speak of those functions, with the implementation's answers. */
  readonly theorems: readonly TheoremCheck[];
  /** Faults other than a wrong answer: a function with no case, a broken proof, a stale folder. */
  readonly problems: readonly string[];
  readonly leftOut: readonly LeftOut[];
  /** Such as what was wrong with the port's tsconfig, or with a proof by hand. None fails a run. */
  readonly notes: readonly string[];
  /** Failures that were expected. */
  readonly known: number;
  /** The known failures less those that passed: what the list should now hold. */
  readonly stillKnown: readonly ModelCaseId[];
}

export interface PairName {
  readonly model: string;
  /** The port, the engine's command, or the config if that has all the adapters. */
  readonly impl: string;
}

/** A pair that could not be run, with what `checkModel` would have thrown. */
export interface PairError {
  readonly passed: false;
  readonly error: {
    readonly name: 'InputError' | 'RunError';
    readonly code: string;
    readonly message: string;
  };
}

export type PairCheck = PairName & (ModelCheck | PairError);

/** What `checkConfig` found. The lists are those of all its pairs, one after another. */
export interface ConfigCheck extends Pick<
  ModelCheck,
  'passed' | 'functions' | 'failures' | 'theorems' | 'problems' | 'known'
> {
  readonly config: string;
  readonly pairs: readonly PairCheck[];
}

import type { FunctionCheck } from '../evidence/evidence.js';
import type { ModelFailure } from '../evidence/failures/describe.js';
import type { LeftOut, ModelCaseId } from '../values/model-function.js';
import type { Settings } from '../settings/options.js';
import type { TheoremCheck } from '../evidence/theorems/finding.js';

/** What `checkModel` found. */
export interface ModelCheck {
  /** Every function had a case, none failed, and there is no problem. */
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

/** What depends on where Lean's answers came from. */
export type Origin = Pick<
  ModelCheck,
  'toolchain' | 'isLive' | 'settings' | 'leftOut' | 'theorems'
> &
  Partial<Pick<ModelCheck, 'notes'>>;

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

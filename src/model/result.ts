import type { FunctionCheck } from './compare/comparison.js';
import type { ModelFailure } from './compare/failure.js';
import type { LeftOut, ModelCaseId } from './mirror.js';
import type { Settings } from './options.js';
import type { TheoremCheck } from './theorems/verdict.js';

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

/** What depends on where Lean's answers came from. */
export type Origin = Pick<ModelCheck, 'toolchain' | 'isLive' | 'settings' | 'leftOut' | 'theorems'>;

import type { ModelLoader } from '../oracle/load-model.js';
import type { PairSource } from '../settings/config-settings.js';

/** What a check gets from its caller, and not from the user's options. */
export interface CheckContext {
  /** The pair of a config that has its `where`s and adapters. */
  readonly config?: PairSource;
  /** Lends a model whose Lean outlives this check. */
  readonly borrow?: ModelLoader;
  /** A function that fails on the cases of its last search is not searched again, so counts may vary. */
  readonly failsFast?: boolean;
}

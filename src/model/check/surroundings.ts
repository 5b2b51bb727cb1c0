import type { Prover } from '../compare/prover.js';
import type { PairSource } from '../config/settings.js';
import type { ModelLoader } from '../oracle/load-model.js';

/** What a check gets from its caller, and not from the user's options. */
export interface Surroundings {
  /** The pair of a config that has its `where`s and adapters. */
  readonly config?: PairSource;
  /**
   * For `--watch`: lends a model whose Lean outlives this check. A function that fails on the cases of
   * its last search is then not searched again.
   */
  readonly borrow?: ModelLoader;
  readonly prove?: Prover;
}

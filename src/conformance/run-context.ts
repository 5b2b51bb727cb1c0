import type { Semantics, System } from '../calculus/reduction/semantics.js';
import type { Exporter } from './exporter/questions.js';
import type { Ledger } from './ledger.js';

/** What the parts of one conformance run share. */
export interface RunContext {
  readonly semantics: readonly Semantics[];
  readonly size: number;
  readonly fixtures: string;
  readonly leanRoot: string;
  readonly systemOf: (semantics: Semantics) => System;
  /** Whether the case or block with this number falls to this shard. */
  readonly inShard: (index: number) => boolean;
  /** Finds Lean on first use. The whole run shares one start of it. */
  readonly lean: () => Promise<Exporter>;
  readonly onProgress: (message: string) => void;
  readonly ledger: Ledger;
}

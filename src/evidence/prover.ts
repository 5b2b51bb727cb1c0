/** How a check hands its functions to `src/prove`, which lies above it. */
import type { PairSource } from '../settings/config-settings.js';
import type { Case } from '../values/model-function.js';
import type { ModelCheckOptions } from '../settings/options.js';
import type { LiveModel } from '../oracle/live-model.js';
import type { PortedSubject } from '../pairing/live.js';
import type { Proof } from '../prove/proof.js';
import type { Comparison } from './compare.js';

export interface Compared {
  readonly subject: PortedSubject;
  readonly cases: readonly Case[];
}

export interface ProofJob {
  readonly model: LiveModel;
  readonly comparison: Comparison;
  readonly compared: readonly Compared[];
  readonly options: ModelCheckOptions;
  readonly config?: PairSource;
}

/** Gives a proof for each function by its name, and notes for the report. */
export type Prover = (job: ProofJob) => Promise<{ proofs: Map<string, Proof>; notes: string[] }>;

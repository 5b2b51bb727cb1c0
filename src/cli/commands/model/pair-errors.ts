import type { PairCheck, PairExport } from '../../../model.js';
import { EXIT } from '../../output.js';

/** A pair that could not be run sets the status that it would have set alone. */
export function noteErrors(pairs: readonly (PairCheck | PairExport)[]): void {
  const names = pairs.flatMap((pair) => ('error' in pair ? pair.error.name : []));
  if (names.length > 0) {
    process.exitCode = names.includes('RunError') ? EXIT.couldNotRun : EXIT.badInput;
  }
}

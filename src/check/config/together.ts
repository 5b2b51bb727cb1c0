/** What the pairs of one run share: Lean's build, Lean itself, and the cores. */
import { machineLanes } from '../../lean/build/schedule.js';
import type { ModelLoader } from '../../oracle/load-model.js';
import type { ModelRequest } from '../../oracle/shared-models.js';

export interface PairWork<T> {
  /** The model, if Lean is to answer for it as it is now. */
  readonly live?: ModelRequest;
  /** Nothing else may run meanwhile. */
  readonly isExclusive?: boolean;
  readonly run: (borrow?: ModelLoader) => Promise<T>;
}

/** Each lane keeps two processes of a port's, and all of them wait for one Lean. */
const MAX_LANES = 2;

/** The results, in order. */
export async function runTogether<T>(all: readonly PairWork<T>[]): Promise<T[]> {
  if (all.length === 1) return [await all[0]!.run()];
  const requests = all.flatMap(({ live }) => live ?? []);
  const models =
    requests.length > 1 &&
    new (await import('../../oracle/shared-models.js')).SharedModels(requests);
  const results = new Map<PairWork<T>, T>();
  const take = async (waiting: PairWork<T>[]): Promise<void> => {
    for (let work; (work = waiting.shift());) {
      results.set(work, await (models && work.live ? models.lend(work.run) : work.run()));
    }
  };
  const together = all.filter(({ isExclusive }) => !isExclusive);
  try {
    await Promise.all(
      Array.from({ length: Math.min(machineLanes(), MAX_LANES) }, () => take(together)),
    );
    await take(all.filter(({ isExclusive }) => isExclusive));
  } finally {
    together.length = 0;
    if (models) models.close();
  }
  return all.map((work) => results.get(work)!);
}

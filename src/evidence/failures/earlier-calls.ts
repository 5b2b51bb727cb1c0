/** A port may keep state, so a failure is tried again in a new port before it is shown. */
import type { PairedFunction } from '../../port/implementation.js';
import { InputError } from '../../system/errors.js';
import type { Case } from '../../values/case.js';
import type { Failed } from '../judge.js';
import { type Runner, SECONDS_AFTER_A_STOP } from '../runner.js';

export interface EarlierCall {
  readonly paired: PairedFunction;
  readonly item: Case;
}

/** A failure, with what it takes to bring it back. */
export interface Repeated {
  readonly failed: Failed;
  /** The calls that have to come first. None if it fails alone, or if that cannot be tried. */
  readonly after: readonly EarlierCall[];
  /** It did not fail again, with or without the calls before it. */
  readonly isUnrepeatable?: true;
}

/** Each try starts the port again. It is a count, so that the result is the same on every machine. */
const MAX_TRIES = 80;

/** How the case fails in a port that has answered nothing but `calls`. */
async function failureAfter(
  runner: Runner,
  calls: readonly EarlierCall[],
  paired: PairedFunction,
  failed: Failed,
): Promise<Failed | undefined> {
  for (let start = 0, end = 0; start < calls.length; start = end) {
    while (calls[end]?.paired === calls[start]!.paired) end++;
    const cases = calls.slice(start, end).map(({ item }) => item);
    await runner.run(calls[start]!.paired, cases);
  }
  const seconds = failed.kind === 'hung' ? SECONDS_AFTER_A_STOP : Infinity;
  const [again] = await runner.run(paired, [failed], seconds);
  return again?.kind === failed.kind ? again : undefined;
}

/** Leaves out ever smaller stretches of the calls, for as long as the failure comes back. */
async function fewestCalls(
  start: Repeated,
  retry: (calls: readonly EarlierCall[]) => Promise<Failed | undefined>,
): Promise<Repeated> {
  let [best, tries] = [start, 0];
  for (let size = start.after.length; size > 1;) {
    size = Math.ceil(size / 2);
    for (let from = 0; from < best.after.length && tries < MAX_TRIES;) {
      const after = best.after.toSpliced(from, size);
      const failed = after.length > 0 && ++tries && (await retry(after));
      if (failed) best = { failed, after };
      else from += size;
    }
  }
  return best;
}

export async function repeated(
  runner: Runner,
  paired: PairedFunction,
  failed: Failed,
): Promise<Repeated> {
  const retry = (calls: readonly EarlierCall[]): Promise<Failed | undefined> =>
    runner.withAnother((fresh) => failureAfter(fresh, calls, paired, failed));
  try {
    if (!runner.implementation.another || (await retry([]))) return { failed, after: [] };
    const after = (failed.earlier?.() ?? []).flatMap((calls) =>
      calls.cases.map((item) => ({ paired: calls.paired, item })),
    );
    const again = await retry(after);
    if (!again) return { failed, after: [], isUnrepeatable: true };
    return await fewestCalls({ failed: again, after }, retry);
  } catch (error) {
    // A port that holds a lock or a socket may not load twice.
    if (error instanceof InputError) return { failed, after: [] };
    throw error;
  }
}

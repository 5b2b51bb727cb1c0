import { RunError } from '../../system/errors.js';
import { inGroups } from '../../system/collections.js';

/**
 * What `check` accepts of a batch, by name. An attempt that takes Lean down with it, as a huge term
 * can, costs only itself.
 */
export async function survivors<Attempt, Accepted>(
  batch: readonly Attempt[],
  check: (attempts: readonly Attempt[]) => Promise<Map<string, Accepted>>,
): Promise<Map<string, Accepted>> {
  try {
    return await check(batch);
  } catch (error) {
    if (!(error instanceof RunError) || error.code !== 'lean-failed') throw error;
    // If Lean cannot check an empty file either, no attempt is to blame.
    await check([]);
    const accepted = new Map<string, Accepted>();
    for (const half of batch.length > 1 ? inGroups(batch, Math.ceil(batch.length / 2)) : []) {
      for (const entry of await survivors(half, check)) accepted.set(...entry);
    }
    return accepted;
  }
}

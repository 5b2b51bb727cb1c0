/**
 * A call may leave a promise or a timer behind that fails later and ends the process. Unless that
 * happens before the call's reply, whichever call comes next is blamed.
 */
import { setImmediate, setTimeout } from 'node:timers/promises';

/** Functions whose work outlasts the wait, as a cache's expiry timer does. They are not waited for again. */
const longRunning = new Set<string>();

function pendingCount(): number {
  return process.getActiveResourcesInfo().filter((kind) => !/Pipe|TTY/.test(kind)).length;
}

/** Gives the result of `calls` once the work that they started has ended, or after `waitMs`. */
export async function afterTheirWork<T>(
  name: string,
  waitMs: number,
  calls: () => Promise<T>,
): Promise<T> {
  const before = pendingCount();
  const result = await calls();
  const deadline = performance.now() + waitMs;
  // Node looks for unhandled rejections only between turns of its event loop.
  await setImmediate();
  while (!longRunning.has(name) && pendingCount() > before) {
    if (performance.now() > deadline) longRunning.add(name);
    await setTimeout(1);
  }
  return result;
}

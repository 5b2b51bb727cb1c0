import { relative } from 'node:path';
import type { Watch } from '../../../check/watch/watch.js';
import { reportError } from '../../errors.js';
import { EXIT, notice } from '../../output.js';

/** Runs `check` now, and again after each change to a file that it followed, until Ctrl-C. */
export async function keepChecking(check: (watch: Watch) => Promise<void>): Promise<never> {
  const watch = new (await import('../../../check/watch/watch.js')).Watch();
  (await import('../../../lean/build/compiler-pool.js')).holdCompiler();
  for (;;) {
    const start = performance.now();
    process.exitCode = undefined;
    await check(watch).catch(reportError);
    if (process.exitCode === EXIT.couldNotRun) watch.unload();
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    notice(`That took ${seconds} s. Watching for changes; Ctrl-C ends it.`);
    const [first, ...others] = await watch.changes();
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    notice('', `${relative('.', first!) || '.'}${more} changed`);
  }
}

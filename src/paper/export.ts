import { mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { exporterCommand, exporterKey } from '../conformance/exporter/command.js';
import { leanFailure, runToEnd, type Toolchain } from '../lean/toolchain.js';
import { cached, withScratch } from '../system/cache/cache.js';

/** The fixture files as Lean writes them, by name. */
export async function exportFixtures(
  toolchain: Toolchain,
  root: string,
): Promise<Map<string, string>> {
  const key = `exports/${exporterKey(toolchain, root)}`;
  const entry = await cached(key, (draft) =>
    withScratch(async (scratch) => {
      mkdirSync(join(scratch, 'out'));
      toolchain.onProgress('Lean is exporting traces');
      const command = await exporterCommand(toolchain, root, ['out'], scratch);
      const outcome = await runToEnd(command, toolchain.timeoutSeconds);
      if (!outcome.succeeded) throw leanFailure('the exporter failed', outcome);
      renameSync(join(scratch, 'out'), join(draft, 'out'));
    }),
  );
  const folder = join(entry, 'out');
  return new Map(
    readdirSync(folder)
      .sort()
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
}

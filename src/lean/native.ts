import { cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cached } from '../system/cache.js';
import { hashOf } from '../system/hash.js';
import { packagePath } from '../system/package.js';
import { readText } from '../system/read-text.js';
import { sourceHash } from '../conformance/exporter/development.js';
import {
  leanFailure,
  type Outcome,
  runToEnd,
  type Toolchain,
  type ToolchainSettings,
} from './toolchain.js';

/** Lake and Lean from the user's PATH. This route is written from Lake's documentation. */
export async function nativeToolchain(
  { timeoutSeconds, onProgress }: ToolchainSettings,
  patienceSeconds: number,
): Promise<Toolchain | undefined> {
  // elan looks for `lean-toolchain` in the working folder, and scratch folders have none.
  const env = {
    ELAN_TOOLCHAIN: process.env.ELAN_TOOLCHAIN ?? readText(packagePath('lean-toolchain')).trim(),
  };
  const probe = { file: 'lake', args: ['--version'], cwd: packagePath(), env };
  const version = await runToEnd(probe, patienceSeconds).catch(() => undefined);
  const description = version?.succeeded && /^Lake version .*/m.exec(version.output)?.[0];
  if (!description) return undefined;
  const searchPath = process.env.LEAN_PATH?.split(delimiter) ?? [];
  const cacheKey = hashOf([description, ...searchPath]);
  const lake = (args: readonly string[], cwd: string): Promise<Outcome> =>
    runToEnd({ file: 'lake', args, cwd, env }, timeoutSeconds);

  // Lake writes beside the lakefile, and an installed package is not ours to write in.
  const buildCopy = (root: string): Promise<string> =>
    cached(`lake/${hashOf([cacheKey, sourceHash(root)])}`, async (copy) => {
      cpSync(root, join(copy, 'lean'), { recursive: true });
      for (const file of ['lakefile.lean', 'lake-manifest.json', 'lean-toolchain']) {
        cpSync(packagePath(file), join(copy, file));
      }
      const built = await lake(['build', 'exporter'], copy);
      if (!built.succeeded) throw leanFailure('lake build failed', built);
    });

  return {
    name: 'native',
    description: `native ${description}`,
    cacheKey,
    onProgress,
    lean: (args, cwd) => {
      const LEAN_PATH = [cwd, ...searchPath].join(delimiter);
      return runToEnd({ file: 'lean', args, cwd, env: { ...env, LEAN_PATH } }, timeoutSeconds);
    },
    exporter: async (root, args, folder) =>
      lake(['--dir', await buildCopy(root), 'run', 'export', ...args], folder),
  };
}

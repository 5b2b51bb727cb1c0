import { delimiter } from 'node:path';
import type { Command } from '../system/child.js';
import { hashOf } from '../system/hash.js';
import { packagePath } from '../system/package.js';
import { readText } from '../system/read-text.js';
import { runToEnd, type Toolchain, type ToolchainSettings } from './toolchain.js';

const PROBE_SECONDS = 10;

/** Even `lake --version` makes elan download a version that it lacks. Without elan, nothing does. */
async function wouldDownload(version: string): Promise<boolean> {
  const listed = await runToEnd({ file: 'elan', args: ['toolchain', 'list'] }, PROBE_SECONDS);
  const installed = listed.output.split('\n').map((line) => line.split(' ')[0]!);
  const isWanted = (name: string): boolean => name === version || name.endsWith(`:${version}`);
  return listed.succeeded && !installed.some(isWanted);
}

/** Lake and Lean from the user's PATH, if they work. */
export async function nativeToolchain(
  settings: ToolchainSettings,
  mayDownload: boolean,
): Promise<Toolchain | undefined> {
  // elan looks for `lean-toolchain` in the working folder, and scratch folders have none.
  const ELAN_TOOLCHAIN =
    process.env.ELAN_TOOLCHAIN ?? readText(packagePath('lean-toolchain')).trim();
  if (!mayDownload && (await wouldDownload(ELAN_TOOLCHAIN).catch(() => true))) return undefined;
  const lake = (args: readonly string[], cwd: string): Command => ({
    file: 'lake',
    args,
    cwd,
    env: { ELAN_TOOLCHAIN },
  });
  const patience = mayDownload ? settings.timeoutSeconds : PROBE_SECONDS;
  const version = await runToEnd(lake(['--version'], packagePath()), patience).catch(() => null);
  const description = version?.succeeded && /^Lake version .*/m.exec(version.output)?.[0];
  if (!description) return undefined;
  const searchPath = process.env.LEAN_PATH?.split(delimiter) ?? [];
  return {
    ...settings,
    name: 'native',
    description: `native ${description}`,
    cacheKey: hashOf([description, ...searchPath]),
    lean: (args, cwd) => {
      const LEAN_PATH = [cwd, ...searchPath].join(delimiter);
      return Promise.resolve({ file: 'lean', args, cwd, env: { ELAN_TOOLCHAIN, LEAN_PATH } });
    },
    lake,
  };
}

import { delimiter, resolve } from 'node:path';
import type { Command } from '../system/processes/child.js';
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

/** Lake and Lean from the user's PATH, if they work: a project's own, or else our version. */
export async function nativeToolchain(
  settings: ToolchainSettings,
  mayDownload: boolean,
  project: { readonly lakeRoot?: string; readonly version?: string } = {},
): Promise<Toolchain | undefined> {
  // elan looks for `lean-toolchain` in the working folder, and scratch folders have none.
  const ELAN_TOOLCHAIN =
    process.env.ELAN_TOOLCHAIN ?? project.version ?? readText(packagePath('lean-toolchain')).trim();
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
  const lakeRoot = project.lakeRoot && resolve(project.lakeRoot);
  const lean = (args: readonly string[], cwd: string): Command => {
    const LEAN_PATH = [cwd, ...searchPath].join(delimiter);
    // Otherwise each panic of a model prints pages of the interpreter's own stack.
    const env = { ELAN_TOOLCHAIN, LEAN_PATH, LEAN_BACKTRACE: '0' };
    return lakeRoot
      ? { file: 'lake', args: ['--dir', lakeRoot, 'env', 'lean', ...args], cwd, env }
      : { file: 'lean', args, cwd, env };
  };
  return {
    ...settings,
    name: 'native',
    description: `native ${description}`,
    version: /Lean version ([^\s)]+)/.exec(description)?.[1],
    cacheKey: hashOf([description, ...searchPath]),
    lakeRoot,
    lean: (args, cwd) => Promise.resolve(lean(args, cwd)),
    lake,
  };
}

import { tmpdir } from 'node:os';
import { delimiter, resolve } from 'node:path';
import type { Command } from '../system/processes/child.js';
import { hashOf } from '../system/hash.js';
import { packagePath } from '../system/package.js';
import { readText } from '../system/files/read-text.js';
import { identityOf } from './native-identity.js';
import {
  leanFailure,
  runToEnd,
  type SearchPaths,
  type Toolchain,
  type ToolchainSettings,
} from './toolchain.js';

const PROBE_SECONDS = 10;

/** Even `lake --version` makes elan download a version that it lacks. Without elan, nothing does. */
async function wouldDownload(version: string): Promise<boolean> {
  const listed = await runToEnd({ file: 'elan', args: ['toolchain', 'list'] }, PROBE_SECONDS);
  const installed = listed.output.split('\n').map((line) => line.split(' ')[0]!);
  const isWanted = (name: string): boolean => name === version || name.endsWith(`:${version}`);
  return listed.succeeded && !installed.some(isWanted);
}

type Variables = Readonly<Record<string, string>>;

/** What `lake env` would set. It is asked once, and not at each start of Lean. */
async function variablesOf(command: Command, seconds: number): Promise<Variables> {
  const outcome = await runToEnd(command, seconds);
  if (!outcome.succeeded) throw leanFailure(`Lake cannot load ${command.cwd}`, outcome);
  const settings = Array.from(outcome.output.matchAll(/^([A-Z_]+)=(.+?)\r?$/gm));
  return Object.fromEntries(settings.map(([, name, value]) => [name!, value!]));
}

function foldersIn(list = ''): string[] {
  return list.split(delimiter).filter(Boolean);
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
    // Otherwise Lake's artifact cache keeps what it builds where Lean does not look.
    env: { ELAN_TOOLCHAIN, LAKE_RESTORE_ARTIFACTS: 'true' },
  });
  const patience = mayDownload ? settings.timeoutSeconds : PROBE_SECONDS;
  // Not in our own folder, which Yarn may keep in a zip file.
  const probe = lake(['--version'], tmpdir());
  const [version, identity] = await Promise.all([
    runToEnd(probe, patience).catch(() => null),
    identityOf({ ...probe, file: 'lean' }, patience),
  ]);
  const description = version?.succeeded && /^Lake version .*/m.exec(version.output)?.[0];
  if (!description) return undefined;
  const lakeRoot = project.lakeRoot && resolve(project.lakeRoot);
  let asked: Promise<Variables> | undefined;
  const variables = (): Promise<Variables> =>
    (asked ??= lakeRoot
      ? variablesOf(lake(['env'], lakeRoot), settings.timeoutSeconds)
      : Promise.resolve({ LEAN_PATH: process.env.LEAN_PATH ?? '' }));
  const paths = async (): Promise<SearchPaths> => {
    const { LEAN_PATH, LEAN_SRC_PATH } = await variables();
    const absolute = (list?: string): string[] =>
      foldersIn(list).map((path) => resolve(lakeRoot ?? '', path));
    return { built: absolute(LEAN_PATH), sources: absolute(LEAN_SRC_PATH) };
  };
  const lean = async (args: readonly string[], cwd: string): Promise<Command> => {
    const LEAN_PATH = [cwd, ...(await paths()).built].join(delimiter);
    const { LEAN = 'lean', ...others } = await variables();
    // Otherwise each panic of a model prints pages of the interpreter's own stack.
    return {
      file: LEAN,
      args,
      cwd,
      env: { ...others, ELAN_TOOLCHAIN, LEAN_PATH, LEAN_BACKTRACE: '0' },
    };
  };
  return {
    ...settings,
    name: 'native',
    description: `native ${description}`,
    version: /Lean version ([^\s)]+)/.exec(description)?.[1],
    cacheKey: hashOf([description, identity]),
    lakeRoot,
    lean,
    paths,
    lake,
  };
}

import { RunError } from '../system/errors.js';
import { MAX_DEPENDENCY_MODULES, type Target } from './load/setting.js';
import { nativeToolchain } from './native.js';
import { ProgramError } from './program.js';
import type { Toolchain, ToolchainName } from './toolchain.js';
import { WASM_PACKAGE } from './wasm/prepare.js';
import { WASM_VERSION, wasmToolchain } from './wasm/toolchain.js';

export interface LeanOptions {
  /** `auto`, the default, takes the WebAssembly build, unless a project needs its own Lean and has Lake. */
  readonly toolchain?: ToolchainName | 'auto';
  /** The limit for each module, request or run of Lean; 600 by default. */
  readonly timeoutSeconds?: number;
  readonly onProgress?: (message: string) => void;
}

const INSTALL = 'https://lean-lang.org/install';

const ADVICE: Readonly<Record<ToolchainName, string>> = {
  native: `native: Lake is missing or lacks this version; see ${INSTALL}, and let elan download it with --toolchain native`,
  wasm: `wasm: the optional package is missing; run \`npm install --save-exact ${WASM_PACKAGE}\` (311 MB)`,
};

/** Patch releases count as one. */
function releaseIn(version = ''): string | undefined {
  return /nightly-[\d-]{10}|\d+\.\d+(?=\.\d)/.exec(version)?.[0];
}

const BUNDLED = { name: 'wasm', version: WASM_VERSION } as const;

/** Whether a project names a Lean other than this one. Without elan, Lake runs whichever it came with. */
export function needsOtherVersion(
  { version }: Pick<Target, 'version'>,
  running: Pick<Toolchain, 'name' | 'version'> = BUNDLED,
): boolean {
  const named = releaseIn(version);
  // What a name such as `stable` stands for, only elan knows.
  if (!named) return !!version && running.name === 'wasm';
  return !!running.version && !`-${running.version}.`.includes(`-${named}.`);
}

function needsLake(target: Target): boolean {
  const { project, lakeRoot, isTooLarge } = target;
  const lacksPackage = [...project.values()].some(({ imports }) =>
    imports.some((name) => !project.has(name)),
  );
  return needsOtherVersion(target) || (lakeRoot !== undefined && (isTooLarge || lacksPackage));
}

/** Equal for two targets that get the same Lean. */
export function toolchainKey({ toolchain, timeoutSeconds }: LeanOptions, target: Target): string {
  const { lakeRoot, version, isTooLarge } = target;
  return JSON.stringify([
    toolchain,
    timeoutSeconds,
    lakeRoot,
    version,
    isTooLarge,
    needsLake(target),
  ]);
}

/**
 * The Lean for a user's project or, without one, for our own development.
 * @throws RunError with the code `no-lean`, and how to get one.
 */
export async function findToolchain(
  options: LeanOptions = {},
  target?: Target,
): Promise<Toolchain> {
  const { toolchain = 'auto', timeoutSeconds = 600, onProgress = () => undefined } = options;
  const settings = { timeoutSeconds, onProgress };
  const prefersNative = target !== undefined && needsLake(target);
  const both = prefersNative ? (['native', 'wasm'] as const) : (['wasm', 'native'] as const);
  const candidates = toolchain === 'auto' ? both : [toolchain];
  for (const name of candidates) {
    // elan may download what the user or their project asked for, and nothing on our account.
    const mayDownload = toolchain === 'native' || (prefersNative && target.version !== undefined);
    const found =
      name === 'wasm'
        ? wasmToolchain(settings)
        : await nativeToolchain(settings, mayDownload, target);
    if (found?.name === 'wasm' && target?.isTooLarge) {
      const cause = `${target.lakeRoot} imports more than ${MAX_DEPENDENCY_MODULES} modules of its dependencies`;
      throw new RunError('no-lean', `${cause}, so it needs native Lean; see ${INSTALL}`);
    }
    if (found) return found;
  }
  const advice = candidates.map((name) => `\n  ${ADVICE[name]}`).join('');
  throw new RunError('no-lean', `this needs Lean, and there is none to run.${advice}`);
}

/**
 * Under `auto`, runs the job again on the bundled Lean if one of our programs cannot run on the user's.
 * The job is then given a note that says so.
 */
export async function orOnBundled<Options extends LeanOptions, T>(
  options: Options,
  job: (options: Options, notes: readonly string[]) => Promise<T>,
): Promise<T> {
  try {
    return await job(options, []);
  } catch (error) {
    if (!(error instanceof ProgramError) || (options.toolchain ?? 'auto') !== 'auto') throw error;
    const note = `${error.summary}, so the bundled Lean ran in its place`;
    return job({ ...options, toolchain: 'wasm' }, [note]).catch((second: unknown) => {
      throw second instanceof RunError && second.code === 'no-lean' ? error : second;
    });
  }
}

import { type Command, OWN_GROUP, tether } from '../system/processes/child.js';
import { RunError } from '../system/errors.js';

export type ToolchainName = 'native' | 'wasm';

export interface ToolchainSettings {
  /** The limit for each module, request or run of Lean. */
  readonly timeoutSeconds: number;
  readonly onProgress: (message: string) => void;
}

export interface SearchPaths {
  /** Folders of built modules. The first that has a module's root is the only one that is searched. */
  readonly built: readonly string[];
  /** The source folders of a Lake project and of its dependencies. */
  readonly sources: readonly string[];
}

/** A real Lean. Get one from `findToolchain`. */
export interface Toolchain extends ToolchainSettings {
  readonly name: ToolchainName;
  /** Which Lean this is, for people and for the manifest. */
  readonly description: string;
  /** Such as `4.33.0`, if it says. */
  readonly version?: string;
  /** Changes whenever this toolchain could answer differently. */
  readonly cacheKey: string;
  /** Starts `lean` in a scratch folder, from which it also imports. Paths are relative to it. */
  readonly lean: (args: readonly string[], folder: string) => Promise<Command>;
  /** The project whose Lake builds its modules, and sets the search path for `lean`. */
  readonly lakeRoot?: string;
  /** For native Lean: where it looks outside a scratch folder. */
  readonly paths?: () => Promise<SearchPaths>;
  /** Starts Lake, which the WebAssembly build lacks. */
  readonly lake?: (args: readonly string[], folder: string) => Command;
}

export interface Outcome {
  readonly succeeded: boolean;
  /** Standard output and error, without noise. */
  readonly output: string;
}

/** The WebAssembly build's debug lines, and Node's stack trace when it crashes. */
const NOISE = /^(?: {4}at |wasm:\/\/|\[DEBUG:| {2}- \/.*\.olean$| {2}mainModule\? = |\/.*\.cjs:\d)/;

export function withoutNoise(output: string): string {
  return output
    .split('\n')
    .filter((line) => !NOISE.test(line))
    .join('\n')
    .trim();
}

export function timeoutError(seconds: number, what = 'Lean'): RunError {
  const advice = 'allow it more with --timeout';
  return new RunError('timeout', `${what} did not finish within ${seconds} s; ${advice}`);
}

/** Runs a process to its end, and leaves nothing of it behind. */
export async function runToEnd(command: Command, timeoutSeconds: number): Promise<Outcome> {
  const { file, args, cwd, env = {} } = command;
  // Only now, since a run that the cache answers needs none of it.
  const { execa } = await import('execa');
  const child = execa(file, args, {
    ...OWN_GROUP,
    cwd,
    env,
    stdin: 'ignore',
    all: true,
    reject: false,
  });
  const stop = tether(child);
  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    stop();
  }, timeoutSeconds * 1000);
  const result = await child;
  clearTimeout(timer);
  stop();
  if (timedOut) throw timeoutError(timeoutSeconds);
  return {
    succeeded: !result.failed,
    output: withoutNoise(result.all ?? '') || (result.originalMessage ?? ''),
  };
}

export function leanFailure(what: string, { output }: Pick<Outcome, 'output'>): RunError {
  return new RunError('lean-failed', `${what}:\n${withoutNoise(output).slice(-2000)}`);
}

import { execa } from 'execa';
import { OWN_GROUP, tether } from '../system/child.js';
import { RunError } from '../system/errors.js';

export type ToolchainName = 'native' | 'wasm';

export interface Outcome {
  readonly succeeded: boolean;
  /** Standard output and error, without the WebAssembly build's debug lines. */
  readonly output: string;
}

/** A real Lean. Get one from `findToolchain`. */
export interface Toolchain {
  readonly name: ToolchainName;
  /** Which Lean this is, for people and for the manifest. */
  readonly description: string;
  /** Changes whenever this toolchain could answer differently. */
  readonly cacheKey: string;
  readonly onProgress: (message: string) => void;
  /** Runs `lean` in a scratch folder, from which it also imports. Paths are relative to it. */
  readonly lean: (args: readonly string[], folder: string) => Promise<Outcome>;
  /** Runs the exporter of the development under `root`, likewise. */
  readonly exporter: (root: string, args: readonly string[], folder: string) => Promise<Outcome>;
}

export interface ToolchainSettings {
  /** The limit for each Lean process. */
  readonly timeoutSeconds: number;
  readonly onProgress: (message: string) => void;
}

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** The WebAssembly build's debug lines, and Node's stack trace when it crashes. */
const NOISE = /^(?: {4}at |wasm:\/\/|\[DEBUG:| {2}- \/.*\.olean$| {2}mainModule\? = )/;

/** Runs a process to its end, and leaves nothing of it behind. */
export async function runToEnd(command: Command, timeoutSeconds: number): Promise<Outcome> {
  const { file, args, cwd, env = {} } = command;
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
  if (timedOut) {
    const advice = 'allow it more with --timeout';
    throw new RunError('timeout', `Lean did not finish within ${timeoutSeconds} s; ${advice}`);
  }
  const lines = (result.all ?? '').split('\n').filter((line) => !NOISE.test(line));
  return {
    succeeded: !result.failed,
    output: lines.join('\n').trim() || (result.originalMessage ?? ''),
  };
}

export function leanFailure(what: string, { output }: Outcome): RunError {
  return new RunError('lean-failed', `${what}:\n${output.slice(-2000)}`);
}

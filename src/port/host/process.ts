import { InputError } from '../../system/errors.js';
import { packagePath } from '../../system/package.js';
import { LineProcess, LineSession } from '../../system/processes/line-process.js';
import { launchNode } from '../../system/processes/piped-process.js';
import { stringify } from '../../values/fold.js';
import { buildAhead } from './build-ahead.js';
import { type HostRefusal, type HostRequest, MARKER, type Opening, packed } from './protocol.js';
import type { PairedFunction } from '../implementation.js';
import { stoppedOutcome } from '../stopped.js';
import { selectionOf } from '../code/user-code.js';

const LOAD_SECONDS = 60;
const PATIENCE_MS = 5000;

const NODE_FLAGS = [
  // Otherwise V8 spends longer optimising a short check than running it. Small functions are still inlined.
  '--max-inlined-bytecode-size=60',
  // In MB. The cases make much garbage at once.
  '--min-semi-space-size=16',
  // In kB, so that recursion over a deep value has room. Windows gives a process only 1 MB.
  ...(process.platform === 'win32' ? [] : ['--stack-size=7000']),
];

const selections = new WeakMap<PairedFunction, HostRequest>();

export function select(paired: PairedFunction): HostRequest {
  if (!selections.has(paired)) {
    selections.set(paired, { do: 'select', packed: packed(selectionOf(paired)) });
  }
  return selections.get(paired)!;
}

/** @throws InputError if the host refused. */
export function replyIn<T>(text: string, context = ''): T {
  const reply = JSON.parse(text) as T | HostRefusal;
  if (typeof reply !== 'object' || reply === null || !('refusal' in reply)) return reply;
  const { code, message, suggestion } = reply.refusal;
  throw new InputError(code, context + message, undefined, suggestion);
}

/** Says what is being waited for, if that takes long. */
export function whileLoading<T>(
  what: string,
  loading: Promise<T>,
  onProgress?: (message: string) => void,
): Promise<T> {
  const message = `The ${what} is still loading, and has ${LOAD_SECONDS} s for that. Code at the top of a module may be waiting or looping`;
  const waiting = setTimeout(() => onProgress?.(message), PATIENCE_MS);
  return loading.finally(() => clearTimeout(waiting));
}

/** The process that `main.ts` runs in. Each time that it starts, it is first asked `opening`. */
export class HostProcess {
  private opened: unknown;
  readonly session = new LineSession(async (onSpawn) => {
    // Its last argument only shows in a list of processes.
    const args = [...NODE_FLAGS, packagePath('dist/host.js'), this.path];
    const host = new LineProcess(launchNode, { file: process.execPath, args }, MARKER);
    onSpawn(host);
    try {
      await buildAhead(this.opening);
      this.opened = await this.request([this.opening], undefined, host);
      return host;
    } catch (error) {
      host.close();
      throw error;
    }
  });

  constructor(
    private readonly path: string,
    private readonly opening: Opening,
  ) {}

  /** The reply to `opening`. */
  async open<T>(): Promise<T> {
    await this.session.open();
    return this.opened as T;
  }

  /**
   * The reply to the last request. `aim` completes "cannot …".
   * @throws InputError if the host refuses, hangs or ends.
   */
  async request<T>(
    requests: readonly HostRequest[],
    aim?: string,
    host: LineProcess | LineSession = this.session,
  ): Promise<T> {
    const { replies, stop } = await host.exchange(requests.map(stringify), LOAD_SECONDS);
    const context = `cannot ${aim ?? `load ${this.path}`}: `;
    if (stop) throw new InputError('file', `${context}it ${stoppedOutcome(stop).fault}`);
    return replyIn(replies.at(-1)!.text, aim && context);
  }

  close(): void {
    this.session.close();
  }
}

import type { Command } from '../system/processes/child.js';
import type { RunError } from '../system/errors.js';
import {
  LineProcess,
  type LineSession,
  type OnSpawn,
  type Stop,
} from '../system/processes/line-process.js';
import { leanFailure, timeoutError } from './toolchain.js';

/** What each reply starts with, since Lean, Lake and the code that they run print too. */
const MARKER = '\x1e';

/** Starting is our own work, so a short limit for a user's module does not cut it off. */
const START_SECONDS = 600;

const SHOWN_OF_REQUEST = 200;

/** Starts a Lean program that answers lines, an empty one included, and waits until it listens. */
export async function startLive(command: Command, onSpawn?: OnSpawn): Promise<LineProcess> {
  // Loading execa is a tenth of a run that the cache answers.
  const { launchCommand } = await import('../system/processes/launch.js');
  const lean = new LineProcess(launchCommand, command, MARKER);
  onSpawn?.(lean);
  const { stop } = await lean.exchange([''], START_SECONDS);
  if (stop) throw leanFailure(`Lean ${stop.ending} before it was ready`, stop);
  return lean;
}

export function stopError(stop: Stop, limitSeconds: number): RunError {
  const request = `the request "${stop.request.slice(0, SHOWN_OF_REQUEST)}"`;
  return stop.timedOut
    ? timeoutError(limitSeconds, `Lean's answer to ${request}`)
    : leanFailure(`Lean ${stop.ending} on ${request}`, stop);
}

/**
 * Lean's answers, as JSON, to requests that it should all be able to answer.
 * @throws RunError that names the request on which Lean hung or crashed. The session can go on.
 */
export async function askAll<T>(
  session: LineSession,
  requests: readonly string[],
  limitSeconds: number,
): Promise<T[]> {
  const { replies, stop } = await session.exchange(requests, limitSeconds);
  if (stop) throw stopError(stop, limitSeconds);
  return replies.map(({ text }) => JSON.parse(text) as T);
}

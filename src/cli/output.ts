import { UNPRINTABLE } from '../calculus/text/printable.js';
import { inert } from '../report/terminal.js';
import { withEscapes } from '../system/json-text.js';

export const EXIT = { holds: 0, finding: 1, badInput: 2, couldNotRun: 3 } as const;

const CHUNK_LENGTH = 2 ** 16;
const PROGRESS_INTERVAL_MS = 15_000;

let isProgressShown = false;
let lastProgress = { message: '', topic: '', time: 0 };

/** One line that rewrites itself on a terminal; in a log, a line now and then. */
export function progress(message: string): void {
  const now = { message, topic: message.replace(/\d+/g, ''), time: Date.now() };
  const interval = process.stderr.isTTY ? 100 : PROGRESS_INTERVAL_MS;
  if (message === lastProgress.message) return;
  if (now.topic === lastProgress.topic && now.time - lastProgress.time < interval) return;
  lastProgress = now;
  message = inert(message);
  isProgressShown = process.stderr.isTTY;
  process.stderr.write(
    isProgressShown ? `\r\x1b[K${message.slice(0, process.stderr.columns - 2)}…` : `${message}…\n`,
  );
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write('\r\x1b[K');
  isProgressShown = false;
}

/** Waits for the reader, so that endless output takes no memory and notices a closed pipe. */
export async function write(pieces: Iterable<string>, ending = ''): Promise<void> {
  const flush = (text: string): Promise<unknown> =>
    new Promise((resolve) => process.stdout.write(inert(text), resolve));
  clearProgress();
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece + ending;
    if (chunk.length < CHUNK_LENGTH) continue;
    await flush(chunk);
    chunk = '';
  }
  await flush(chunk);
}

export function writeLines(lines: Iterable<string>): Promise<void> {
  return write(lines, '\n');
}

/** JSON on one line. `JSON.stringify` alone lets some control characters through. */
export function jsonLine(value: object): string {
  return withEscapes(JSON.stringify(value), UNPRINTABLE);
}

/** Prints a result in the form that was asked for, and sets the exit status by it. */
export function finish(
  holds: boolean,
  json: object | false | undefined,
  lines: () => Iterable<string>,
): Promise<void> {
  if (!holds) process.exitCode ??= EXIT.finding;
  return writeLines(json ? [jsonLine(json)] : lines());
}

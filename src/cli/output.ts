import { UNPRINTABLE } from '../calculus/text/printable.js';
import { inert, safeLines } from '../report/terminal.js';
import { withEscapes } from '../system/json-text.js';
import { clearProgress } from './progress.js';

export const EXIT = { holds: 0, finding: 1, badInput: 2, couldNotRun: 3 } as const;

const CHUNK_LENGTH = 2 ** 16;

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

/** Says something that is no part of a result. */
export function notice(...lines: readonly string[]): void {
  clearProgress();
  process.stderr.write(lines.map((line) => `${inert(safeLines(line))}\n`).join(''));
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

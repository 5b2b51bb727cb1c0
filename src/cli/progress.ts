/** What is being worked on, on standard error: one line that rewrites itself, or in a log a line now and then. */
import { inert } from '../report/terminal.js';

const TICK_MS = 100;
/** Work that is over by then leaves nothing in a log, and shows no clock on a terminal. */
const QUICK_MS = 2000;
/** In a log, between two lines that differ only in their numbers. */
const SAME_TOPIC_MS = 15_000;

interface Work {
  message: string;
  readonly startedAt: number;
  readonly ticker: NodeJS.Timeout;
  written: { readonly text: string; readonly at: number };
}

let work: Work | undefined;

const topicOf = (text: string): string => text.replace(/\d+/g, '');

function show(current: Work): void {
  const { isTTY, columns } = process.stderr;
  const { message, startedAt, written } = current;
  const now = Date.now();
  const clock =
    isTTY && now - startedAt >= QUICK_MS ? ` ${Math.floor((now - startedAt) / 1000)} s` : '';
  // A terminal that does not know its width says 0.
  const room = isTTY && columns > 0 ? columns - clock.length - 2 : Infinity;
  const text = `${inert(message).slice(0, room)}…${clock}`;
  const isSameTopic = topicOf(text) === topicOf(written.text);
  const pause = isTTY ? (isSameTopic ? TICK_MS : 0) : isSameTopic ? SAME_TOPIC_MS : QUICK_MS;
  if (text === written.text || now - written.at < pause) return;
  current.written = { text, at: now };
  process.stderr.write(isTTY ? `\r\x1b[K${text}` : `${text}\n`);
}

export function progress(message: string): void {
  const now = Date.now();
  work ??= {
    message,
    startedAt: now,
    ticker: setInterval(() => show(work!), TICK_MS).unref(),
    written: { text: '', at: now },
  };
  work.message = message;
  show(work);
}

export function clearProgress(): void {
  if (work && process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  clearInterval(work?.ticker);
  work = undefined;
}

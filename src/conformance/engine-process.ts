import { once } from 'node:events';
import { execa } from 'execa';
import { parseArgsStringToArgv } from 'string-argv';
import { InputError } from '../calculus/errors.js';
import { type Semantics, type State, type Term, type TermJson, toJson } from '../calculus/index.js';
import { OWN_GROUP, tether } from '../system/child.js';
import { causeOf, RunError } from '../system/errors.js';
import { schemaFault } from './schemas.js';

export interface Engine {
  /** Split into words, with quotes; no shell runs it. */
  readonly command: string;
  /** How long it may leave a request unanswered, and take to exit. */
  readonly timeoutSeconds: number;
}

export interface Question {
  readonly semantics: Semantics;
  readonly term: Term;
}

export interface Reply {
  readonly state: State;
  readonly next: TermJson | null;
}

const MAX_LINE_LENGTH = 2 ** 22;
const STDERR_TAIL = 2000;
/** Enough for an engine that answers only at the end of its input to pass the default suite. */
const MAX_UNANSWERED = 20_000;
const REQUESTS_PER_WRITE = 500;

function requestLine(id: number, { semantics, term }: Question): string {
  return JSON.stringify({ id, semantics, term: toJson(term) });
}

function parseReply(line: string, id: number): Reply {
  const shown = JSON.stringify(line.slice(0, 200));
  let reply: unknown;
  try {
    // `trim` also takes a byte-order mark and a carriage return.
    reply = JSON.parse(line.trim());
  } catch {
    throw new Error(`sent a line that is not JSON: ${shown}`);
  }
  const fault =
    schemaFault('reply', reply) ??
    ((reply as { id: number }).id === id ? undefined : `/id must be ${id}`);
  if (fault) throw new Error(`sent a malformed reply (${fault}): ${shown}`);
  return reply as Reply;
}

/**
 * Puts every question to one run of an engine, sending ahead of its replies.
 * @throws RunError with the request that it failed on and the tail of its standard error.
 */
export async function askEngine<Q extends Question>(
  { command, timeoutSeconds }: Engine,
  questions: Iterable<Q>,
  onReply: (question: Q, reply: Reply) => void,
): Promise<void> {
  const [file, ...args] = parseArgsStringToArgv(command);
  if (!file) throw new InputError('usage', 'the engine command is empty');
  const child = execa(file, args, { ...OWN_GROUP, buffer: false, reject: false });
  const stop = tether(child);
  const source = questions[Symbol.iterator]();
  const unanswered = new Map<number, Q>();
  let sent = 0;
  let stderr = '';
  let fault: string | undefined;

  const fail = (reason: string): void => {
    fault ??= reason;
    stop();
    // A descendant that left the process group could hold the pipe open for ever.
    setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), 200).unref();
  };
  const timer = setTimeout(() => {
    fail(
      unanswered.size > 0
        ? `sent no reply for ${timeoutSeconds} s`
        : `did not exit within ${timeoutSeconds} s of the end of its input`,
    );
  }, timeoutSeconds * 1000);

  const send = (): void => {
    while (child.stdin.writable && unanswered.size + REQUESTS_PER_WRITE <= MAX_UNANSWERED) {
      let text = '';
      for (let count = 0; count < REQUESTS_PER_WRITE; count++) {
        const next = source.next();
        if (next.done) return void child.stdin.end(text);
        unanswered.set(sent, next.value);
        text += `${requestLine(sent++, next.value)}\n`;
      }
      child.stdin.write(text);
    }
  };
  const receive = (line: string): void => {
    const id = sent - unanswered.size;
    const question = unanswered.get(id);
    if (!question)
      throw new Error(
        `sent more lines than there were requests: ${JSON.stringify(line.slice(0, 200))}`,
      );
    onReply(question, parseReply(line, id));
    unanswered.delete(id);
    timer.refresh();
  };

  let partial = '';
  const take = (text: string): void => {
    try {
      const lines = text.split('\n');
      lines[0] = partial + lines[0];
      partial = lines.pop()!;
      if (!fault) lines.forEach(receive);
      if (partial.length > MAX_LINE_LENGTH)
        throw new Error('flooded its output: a line is over the limit of 4 MiB');
      send();
    } catch (error) {
      fail((error as Error).message);
    }
  };
  child.stdin.on('error', () => undefined);
  child.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (stderr = (stderr + text).slice(-STDERR_TAIL)));
  child.stdout.setEncoding('utf8').on('data', take);
  // What the engine started must not keep its pipes open after it has gone.
  void once(child, 'exit').then(stop, stop);
  send();

  const result = await child;
  if (partial.trim()) take('\n');
  clearTimeout(timer);
  stop();
  if (child.pid === undefined) {
    throw new RunError(
      'engine-failed',
      `cannot start the engine ${file}: ${causeOf(result.cause)}`,
    );
  }
  const ending = result.signal
    ? `was ended by ${result.signal}`
    : `exited with status ${result.exitCode}`;
  if (unanswered.size > 0) fault ??= `${ending} before it had answered`;
  if (result.exitCode !== 0) fault ??= ending;
  if (!fault) return;
  const [waiting] = unanswered;
  const request = waiting
    ? `\nrequest: ${requestLine(...waiting)}`
    : `, after all ${sent} requests`;
  const tail = stderr.trim() ? `\nits standard error ends:\n${stderr.trimEnd()}` : '';
  throw new RunError('engine-failed', `the engine ${fault}${request}${tail}`);
}

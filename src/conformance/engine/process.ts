import { execa } from 'execa';
import { engineCommand, OWN_GROUP, tether, whyNotStarted } from '../../system/child.js';
import { RunError } from '../../system/errors.js';
import { Conversation, ProtocolError, type Question, type Reply } from './conversation.js';

export interface Engine {
  /** Split into words, with quotes; no shell runs it. */
  readonly command: string;
  /** How long it may leave a request unanswered, and take to exit. */
  readonly timeoutSeconds: number;
}

const STDERR_TAIL = 2000;
const LAST_WORDS_MS = 200;

function engineFailure(
  fault: string,
  request: string | undefined,
  sent: number,
  stderr: string,
): RunError {
  const when = request ? `\nrequest: ${request}` : `, after all ${sent} requests`;
  const tail = stderr.trim() ? `\nits standard error ends:\n${stderr.trimEnd()}` : '';
  return new RunError('engine-failed', `the engine ${fault}${when}${tail}`);
}

/**
 * Puts every question to one run of an engine.
 * @throws RunError with the request that it failed on and the tail of its standard error.
 */
export async function askEngine<Q extends Question>(
  { command, timeoutSeconds }: Engine,
  questions: Iterable<Q>,
  onReply: (question: Q, reply: Reply) => void,
): Promise<void> {
  const { file, args } = engineCommand(command);
  const conversation = new Conversation(questions[Symbol.iterator](), onReply);
  const child = execa(file, args, { ...OWN_GROUP, buffer: false, reject: false });
  const stop = tether(child);
  let stderr = '';
  let fault: Error | undefined;

  const fail = (error: Error): void => {
    fault ??= error;
    stop();
    // A descendant that left the process group could hold the pipes open for ever.
    setTimeout(
      () => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()),
      LAST_WORDS_MS,
    ).unref();
  };
  const silence = setTimeout(() => {
    const hint = conversation.isExhausted ? '' : '; does it flush its output after each reply?';
    const late = `did not exit within ${timeoutSeconds} s of the end of its input`;
    fail(
      new ProtocolError(
        conversation.waitingOn() ? `sent no reply for ${timeoutSeconds} s${hint}` : late,
      ),
    );
  }, timeoutSeconds * 1000);
  const takeTurn = (listen: () => void): void => {
    const { answered } = conversation;
    try {
      if (!fault) listen();
      if (child.stdin.writable) child.stdin.write(conversation.speak());
      if (child.stdin.writable && conversation.isExhausted) child.stdin.end();
      if (conversation.answered > answered) silence.refresh();
    } catch (error) {
      fail(error as Error);
    }
  };

  child.stdin.on('error', () => undefined);
  child.stderr.setEncoding('utf8');
  child.stderr.on('data', (text: string) => (stderr = (stderr + text).slice(-STDERR_TAIL)));
  child.stdout.setEncoding('utf8');
  child.stdout.on('data', (text: string) => takeTurn(() => conversation.hear(text)));
  // What the engine started must not keep its pipes open after it has gone.
  void child.on('exit', stop);
  takeTurn(() => undefined);
  const { signal, exitCode, cause } = await child;
  takeTurn(() => conversation.hearEnd());
  clearTimeout(silence);
  stop();

  if (child.pid === undefined) {
    throw new RunError(
      'engine-failed',
      `cannot start the engine ${file}: ${whyNotStarted(file, cause)}`,
    );
  }
  if (fault && !(fault instanceof ProtocolError)) throw fault;
  // If its input closed early, there are questions that it was never sent.
  conversation.speak();
  const request = conversation.waitingOn();
  if (!fault && !request && exitCode === 0) return;
  const ending = signal ? `was ended by ${signal}` : `exited with status ${exitCode}`;
  const reason = fault?.message ?? (request ? `${ending} before it had answered` : ending);
  throw engineFailure(reason, request, conversation.sent, stderr);
}

import { engineCommand } from '../../system/processes/child.js';
import { RunError } from '../../system/errors.js';
import { launchCommand } from '../../system/processes/launch.js';
import { PipedProcess } from '../../system/processes/piped-process.js';
import { Conversation, ProtocolError, type Question, type Reply } from './conversation.js';

export interface Engine {
  /** Split into words, with quotes; no shell runs it. */
  readonly command: string;
  /** How long it may leave a request unanswered, and take to exit. */
  readonly timeoutSeconds: number;
}

const STDERR_TAIL = 2000;

function engineFailure(
  fault: string,
  request: string | undefined,
  sent: number,
  stderr: string,
): RunError {
  const when = request ? `\nrequest: ${request}` : `, after all ${sent} requests`;
  const tail = stderr.trim()
    ? `\nits standard error ends:\n${stderr.slice(-STDERR_TAIL).trimEnd()}`
    : '';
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
  const words = engineCommand(command);
  const conversation = new Conversation(questions[Symbol.iterator](), onReply);
  const child = new PipedProcess(launchCommand, words, (lines) => takeTurn(lines));
  let fault: Error | undefined;

  const fail = (error: Error): void => {
    fault ??= error;
    child.close();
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
  const takeTurn = (lines: readonly string[]): void => {
    const { answered } = conversation;
    try {
      if (!fault) conversation.hear(lines, child.partialLine);
      if (child.isListening) child.send(conversation.speak(), conversation.isExhausted);
      if (conversation.answered > answered) silence.refresh();
    } catch (error) {
      fail(error as Error);
    }
  };

  takeTurn([]);
  const { text: ending, succeeded, obstacle } = await child.ended;
  // The last reply need not end in a line break.
  takeTurn([child.partialLine]);
  clearTimeout(silence);

  if (obstacle) {
    throw new RunError('engine-failed', `cannot start the engine ${words.file}: ${obstacle}`);
  }
  if (fault && !(fault instanceof ProtocolError)) throw fault;
  // If its input closed early, there are questions that it was never sent.
  conversation.speak();
  const request = conversation.waitingOn();
  if (!fault && !request && succeeded) return;
  const reason = fault?.message ?? (request ? `${ending} before it had answered` : ending);
  throw engineFailure(reason, request, conversation.sent, child.stderr);
}

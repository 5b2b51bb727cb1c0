import {
  type Semantics,
  type State,
  type Term,
  type TermJson,
  toJson,
} from '../../calculus/engine.js';
import { asOneLine } from '../../system/json-text.js';
import { schemaFault } from '../../system/schemas.js';

export interface Question {
  readonly semantics: Semantics;
  readonly term: Term;
}

export interface Reply {
  readonly state: State;
  readonly next: TermJson | null;
}

/** A breach of the protocol. Its message completes "the engine …". */
export class ProtocolError extends Error {}

const MAX_LINE_LENGTH = 2 ** 22;
/** Enough for an engine that answers only at the end of its input to pass the default suite. */
const MAX_UNANSWERED = 20_000;

function requestLine(id: number, { semantics, term }: Question): string {
  return asOneLine(JSON.stringify({ id, semantics, term: toJson(term) }));
}

function breach(what: string, line: string): ProtocolError {
  return new ProtocolError(`${what}: ${JSON.stringify(line.slice(0, 200))}`);
}

function parseReply(line: string, id: number): Reply {
  let reply: Reply & { id: number };
  try {
    // `trim` also takes a byte-order mark and a carriage return.
    reply = JSON.parse(line.trim()) as typeof reply;
  } catch {
    throw breach('sent a line that is not JSON', line);
  }
  const fault = schemaFault('reply', reply) ?? (reply.id === id ? undefined : `/id must be ${id}`);
  if (fault) throw breach(`sent a malformed reply (${fault})`, line);
  return reply;
}

/** Our side of the engine protocol, as lines in and text out, with requests sent ahead. */
export class Conversation<Q extends Question> {
  sent = 0;
  answered = 0;
  isExhausted = false;
  private readonly unanswered = new Map<number, Q>();

  constructor(
    private readonly questions: Iterator<Q>,
    private readonly onReply: (question: Q, reply: Reply) => void,
  ) {}

  /** As many new requests as may be outstanding. */
  speak(): string {
    let text = '';
    while (!this.isExhausted && this.unanswered.size < MAX_UNANSWERED) {
      const next = this.questions.next();
      if (next.done) this.isExhausted = true;
      else {
        this.unanswered.set(this.sent, next.value);
        text += `${requestLine(this.sent++, next.value)}\n`;
      }
    }
    return text;
  }

  /** @throws ProtocolError */
  hear(lines: readonly string[], partialLine = ''): void {
    for (const line of lines) {
      if (!line.trim()) continue;
      const question = this.unanswered.get(this.answered);
      if (!question) throw breach('sent more lines than there were requests', line);
      this.onReply(question, parseReply(line, this.answered));
      this.unanswered.delete(this.answered++);
    }
    if (partialLine.length > MAX_LINE_LENGTH) {
      throw new ProtocolError('flooded its output: a line is over the limit of 4 MiB');
    }
  }

  /** The oldest request that has no reply. */
  waitingOn(): string | undefined {
    const question = this.unanswered.get(this.answered);
    return question && requestLine(this.answered, question);
  }
}

import { Turns } from '../turns.js';
import type { Command } from './child.js';
import { type Launch, OUTPUT_TAIL, PipedProcess } from './piped-process.js';

export interface Reply {
  readonly text: string;
  /** What else the process wrote to standard output since its last reply, or both ends of that. */
  readonly notes: string;
}

/** Why a request got no reply. */
export interface Stop {
  readonly request: string;
  readonly timedOut: boolean;
  /** Completes "it …". */
  readonly ending: string;
  /** The end of what it wrote that was not a reply. */
  readonly output: string;
}

export interface Exchange {
  /** In order: one for each request before the one that it stopped on. */
  readonly replies: readonly Reply[];
  readonly stop?: Stop;
}

const MAX_LINE_LENGTH = 2 ** 28;

/** A panic is named on its first line, and a crash on its last. */
function bothEnds(text: string): string {
  if (text.length <= 2 * OUTPUT_TAIL) return text;
  return `${text.slice(0, OUTPUT_TAIL)}…${text.slice(-OUTPUT_TAIL)}`;
}

/** A child process that answers each line of its input with a line that starts with `marker`. */
export class LineProcess {
  private readonly child: PipedProcess;
  private notes = '';
  private ending: string | undefined;
  private replies: Reply[] = [];
  private onNews = (): void => undefined;

  constructor(
    launch: Launch,
    command: Command,
    private readonly marker = '',
  ) {
    this.child = new PipedProcess(launch, command, (lines) => this.hear(lines));
    void this.child.ended.then(({ text }) => {
      this.ending ??= text;
      this.onNews();
    });
  }

  private hear(lines: readonly string[]): void {
    for (const line of lines) {
      // What it printed without a line break runs into the reply.
      const start = line.trim() ? line.indexOf(this.marker) : -1;
      const notes = (this.notes + (start < 0 ? `${line}\n` : line.slice(0, start))).trimStart();
      this.notes = start < 0 ? bothEnds(notes) : '';
      if (start >= 0) this.replies.push({ text: line.slice(start + this.marker.length), notes });
    }
    if (this.child.partialLine.length > MAX_LINE_LENGTH) {
      this.ending ??= 'wrote a line over the limit of 256 MiB';
      this.child.partialLine = '';
    }
    this.onNews();
  }

  /** Sends all the requests at once. Each has `limitSeconds` from the reply before it. */
  exchange(requests: readonly string[], limitSeconds: number): Promise<Exchange> {
    return new Promise((resolve) => {
      let heard = 0;
      const finish = (ending?: string): void => {
        clearTimeout(timer);
        this.onNews = () => undefined;
        const replies = this.replies.splice(0, requests.length);
        const request = requests[replies.length];
        if (request === undefined) return resolve({ replies });
        this.close();
        const { partialLine, stderr } = this.child;
        const output = `${this.notes}${partialLine.slice(-OUTPUT_TAIL)}\n${stderr}`.trim();
        resolve({ replies, stop: { request, timedOut: !this.ending, ending: ending!, output } });
      };
      const timer = setTimeout(() => {
        // If we were the busy ones, its reply may be waiting in the pipe.
        const [before, listener] = [heard, this.onNews];
        setImmediate(() => {
          if (heard === before && this.onNews === listener) finish(`took over ${limitSeconds} s`);
        });
      }, limitSeconds * 1000);
      this.onNews = () => {
        if (this.replies.length >= requests.length || this.ending) return finish(this.ending);
        if (this.replies.length > heard) timer.refresh();
        heard = this.replies.length;
      };
      this.child.send(requests.map((request) => `${request}\n`).join(''));
      this.onNews();
    });
  }

  close(): void {
    this.child.close();
  }
}

/** Given a process as soon as it is spawned, so that it can be ended before it is ready. */
export type OnSpawn = (process: LineProcess) => void;

/** A process that starts when it is first asked, and again when it is asked after a stop. */
export class LineSession {
  /** How many processes it has started. */
  starts = 0;
  private process: LineProcess | undefined;
  private starting: LineProcess | undefined;
  private closings = 0;
  private readonly turns = new Turns();

  constructor(private readonly start: (onSpawn: OnSpawn) => Promise<LineProcess>) {}

  private async running(): Promise<LineProcess> {
    if (this.process) return this.process;
    const { closings } = this;
    this.starts++;
    return (this.process = await this.start((spawned) => {
      this.starting = spawned;
      if (this.closings > closings) spawned.close();
    }));
  }

  /** Starts the process now, unless it is running, or is closed before its turn comes. */
  async open(): Promise<void> {
    const { closings } = this;
    await this.turns.take(async () => this.closings === closings && this.running());
  }

  /** It waits for those that were asked before it. */
  exchange(requests: readonly string[], limitSeconds: number): Promise<Exchange> {
    return this.turns.take(async () => {
      if (requests.length === 0) return { replies: [] };
      const exchange = await (await this.running()).exchange(requests, limitSeconds);
      if (exchange.stop) this.close();
      return exchange;
    });
  }

  close(): void {
    this.closings++;
    this.starting?.close();
    this.process?.close();
    this.starting = this.process = undefined;
  }
}

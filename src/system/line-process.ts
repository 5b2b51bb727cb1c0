import { execa } from 'execa';
import { type Command, OWN_GROUP, tether, whyNotStarted } from './child.js';

export interface Reply {
  readonly text: string;
  /** What else the process wrote to standard output since its last reply. */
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

const OUTPUT_TAIL = 4000;
const MAX_LINE_LENGTH = 2 ** 28;
const LAST_WORDS_MS = 200;

/** A child process that answers each line of its input with a line that starts with `marker`. */
export class LineProcess {
  private readonly child;
  private readonly kill: () => void;
  private partialLine = '';
  private notes = '';
  private stderr = '';
  private ending: string | undefined;
  private replies: Reply[] = [];
  private onNews = (): void => undefined;

  constructor(
    { file, args, cwd, env }: Command,
    private readonly marker = '',
  ) {
    const child = execa(file, args, { ...OWN_GROUP, cwd, env, buffer: false, reject: false });
    this.child = child;
    this.kill = tether(child);
    child.stdin.on('error', () => undefined);
    child.stdout.setEncoding('utf8').on('data', (text: string) => this.hear(text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-OUTPUT_TAIL);
    });
    void child.on('exit', () => this.close());
    void child.then(({ signal, exitCode, cause }) => {
      const exit = signal ? `was ended by ${signal}` : `exited with status ${exitCode}`;
      this.ending ??=
        child.pid === undefined ? `could not start: ${whyNotStarted(file, cause)}` : exit;
      this.onNews();
    });
  }

  private hear(text: string): void {
    const lines = text.split('\n');
    lines[0] = this.partialLine + lines[0];
    this.partialLine = lines.pop()!;
    for (const line of lines) {
      // What it printed without a line break runs into the reply.
      const start = line.trim() ? line.indexOf(this.marker) : -1;
      const notes = (this.notes + (start < 0 ? `${line}\n` : line.slice(0, start))).trimStart();
      this.notes = start < 0 ? notes.slice(-OUTPUT_TAIL) : '';
      if (start >= 0) this.replies.push({ text: line.slice(start + this.marker.length), notes });
    }
    if (this.partialLine.length > MAX_LINE_LENGTH) {
      this.ending ??= 'wrote a line over the limit of 256 MiB';
      this.partialLine = '';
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
        const output =
          `${this.notes}${this.partialLine.slice(-OUTPUT_TAIL)}\n${this.stderr}`.trim();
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
      if (this.child.stdin.writable) {
        this.child.stdin.write(requests.map((request) => `${request}\n`).join(''));
      }
      this.onNews();
    });
  }

  close(): void {
    this.kill();
    // A descendant that left the process group could hold the pipes open for ever.
    const { stdout, stderr } = this.child;
    setTimeout(() => [stdout, stderr].forEach((pipe) => pipe.destroy()), LAST_WORDS_MS).unref();
  }
}

/** A process that starts when it is first asked, and again when it is asked after a stop. */
export class LineSession {
  /** How many processes it has started. */
  starts = 0;
  private process: LineProcess | undefined;

  constructor(private readonly start: () => Promise<LineProcess>) {}

  async exchange(requests: readonly string[], limitSeconds: number): Promise<Exchange> {
    if (requests.length === 0) return { replies: [] };
    if (!this.process) this.starts++;
    this.process ??= await this.start();
    const exchange = await this.process.exchange(requests, limitSeconds);
    if (exchange.stop) this.close();
    return exchange;
  }

  close(): void {
    this.process?.close();
    this.process = undefined;
  }
}

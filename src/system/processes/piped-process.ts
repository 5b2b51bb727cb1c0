import { spawn } from 'node:child_process';
import { type Command, OWN_GROUP, tether, whyNotStarted } from './child.js';

export const OUTPUT_TAIL = 4000;
const LAST_WORDS_MS = 200;

export interface Ending {
  /** Completes "it …". */
  readonly text: string;
  readonly succeeded: boolean;
  /** Why it never ran, if it did not. */
  readonly obstacle?: string;
}

/** Spelt out, so that a project that uses our types needs none of Node's. */
interface Output {
  setEncoding(encoding: 'utf8'): { on(event: 'data', listener: (text: string) => void): unknown };
  destroy(): unknown;
}

interface Child {
  readonly pid?: number;
  readonly stdin: {
    readonly writable: boolean;
    write(text: string): unknown;
    end(text: string): unknown;
    on(event: 'error', listener: () => void): unknown;
  };
  readonly stdout: Output;
  readonly stderr: Output;
  on(event: 'exit', listener: () => void): unknown;
}

/** Starts a command with {@link OWN_GROUP}. `closed` settles once its pipes have closed too. */
export type Launch = (command: Command) => {
  readonly child: Child;
  readonly closed: PromiseLike<{
    signal?: string | null;
    exitCode?: number | null;
    cause?: unknown;
  }>;
};

/** For this same Node, which needs no finding. Loading execa takes longer than starting one. */
export const launchNode: Launch = ({ file, args }) => {
  const child = spawn(file, args, OWN_GROUP);
  const closed: ReturnType<Launch>['closed'] = new Promise((resolve) => {
    child.on('error', (cause) => resolve({ cause }));
    child.on('close', (exitCode, signal) => resolve({ exitCode, signal }));
  });
  return { child, closed };
};

/** A child process whose output is heard in lines, and which leaves nothing behind. */
export class PipedProcess {
  /** What it has written since its last line break. */
  partialLine = '';
  /** The end of its standard error. */
  stderr = '';
  /** Settles once all its output has been heard. */
  readonly ended: Promise<Ending>;
  private readonly child;
  private readonly kill: () => void;

  /** `onOutput` gets the lines that each piece of output completes, which may be none. */
  constructor(launch: Launch, command: Command, onOutput: (lines: string[]) => void) {
    const { child, closed } = launch(command);
    this.child = child;
    this.kill = tether(child);
    child.stdin.on('error', () => undefined);
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      const lines = text.split('\n');
      lines[0] = this.partialLine + lines[0];
      this.partialLine = lines.pop()!;
      onOutput(lines);
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-OUTPUT_TAIL);
    });
    void child.on('exit', () => this.close());
    this.ended = Promise.resolve(closed).then(({ signal, exitCode, cause }) => {
      if (child.pid === undefined) {
        const obstacle = whyNotStarted(command.file, cause);
        return { text: `could not start: ${obstacle}`, succeeded: false, obstacle };
      }
      const text = signal ? `was ended by ${signal}` : `exited with status ${exitCode}`;
      return { text, succeeded: exitCode === 0 };
    });
  }

  get isListening(): boolean {
    return this.child.stdin.writable;
  }

  send(text: string, isLast = false): void {
    if (this.isListening) this.child.stdin[isLast ? 'end' : 'write'](text);
  }

  close(): void {
    this.kill();
    // A descendant that left the process group could hold the pipes open for ever.
    const { stdout, stderr } = this.child;
    const destroy = (): void => [stdout, stderr].forEach((pipe) => pipe.destroy());
    // If we were busy meanwhile, what is in them is read first.
    setTimeout(() => setImmediate(destroy), LAST_WORDS_MS).unref();
  }
}

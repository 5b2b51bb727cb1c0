import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { didYouMean, InputError } from '../../system/errors.js';
import { inGroups } from '../../system/grouping.js';
import { LineProcess, LineSession } from '../../system/processes/line-process.js';
import { packagePath } from '../../system/package.js';
import { GroupSizes } from '../group-sizes.js';
import type { Case, Mirror } from '../mirror.js';
import { stringify } from '../values/fold.js';
import type { Integers } from '../shapes/write.js';
import type { Value } from '../values/value.js';
import type { Answer } from './outcome.js';
import { type HostRequest, MARKER } from './host-protocol.js';
import { type Implementation, stoppedOutcome } from './implementation.js';

const LOAD_SECONDS = 60;

const ANSWERS_BEFORE_GROUPING = 2000;
const GROUP = 100;

/** In kB, so that recursion over a deep value has room. Windows gives a process only 1 MB. */
const NODE_FLAGS = process.platform === 'win32' ? [] : ['--stack-size=7000'];

function select({ export: name, signature }: Mirror, integers: Integers): HostRequest {
  return { do: 'select', name, signature: signature.stored, integers };
}

/** Exported cases go as they were written, for the host to confirm. */
function requestFor(cases: readonly Case[]): string {
  return cases[0]!.line
    ? `{"do":"confirm","lines":[${cases.map(({ line }) => line).join()}]}`
    : stringify({ do: 'call', inputs: cases.map(({ input }) => input) } satisfies HostRequest);
}

/** A TypeScript or JavaScript module of the user's, loaded in a process of its own. */
export class UserModule implements Implementation {
  private readonly groups = new GroupSizes<string>(GROUP, ANSWERS_BEFORE_GROUPING);
  private names: readonly string[] | undefined;
  /** The session has it only once it has loaded, and it may be closed before. */
  private host: LineProcess | undefined;
  private loading: Promise<unknown> | undefined;
  private readonly session = new LineSession(async () => {
    if (!existsSync(this.path)) {
      throw new InputError('file', `cannot read ${this.path}: no such file`);
    }
    const args = [...NODE_FLAGS, packagePath('dist/host.js'), resolve(this.path)];
    const host = new LineProcess({ file: process.execPath, args }, MARKER);
    this.host = host;
    try {
      this.names = (
        await this.ask<{ exports: string[] }>(host, `load ${this.path}`, { do: 'load' })
      ).exports;
      return host;
    } catch (error) {
      host.close();
      throw error;
    }
  });

  constructor(private readonly path: string) {}

  private async ask<T>(
    host: LineProcess | LineSession,
    aim: string,
    ...requests: HostRequest[]
  ): Promise<T> {
    const lines = requests.map((request) => JSON.stringify(request));
    const { replies, stop } = await host.exchange(lines, LOAD_SECONDS);
    if (stop) {
      throw new InputError(
        'file',
        `cannot ${aim}: it ${(stoppedOutcome(stop) as { fault: string }).fault}`,
      );
    }
    const reply = JSON.parse(replies.at(-1)!.text) as T & { error?: string };
    if (reply.error) throw new InputError('file', `cannot ${aim}: ${reply.error}`);
    return reply;
  }

  async exports(): Promise<readonly string[]> {
    await (this.loading ??= this.ask(this.session, `load ${this.path}`, { do: 'load' }));
    return this.names!;
  }

  async answer(
    mirror: Mirror,
    cases: readonly Case[],
    integers: Integers,
    seconds: number,
  ): Promise<Answer[]> {
    const group = this.groups.of(mirror.name);
    const requests = inGroups(cases, group).map(requestFor);
    const lines = [stringify(select(mirror, integers)), ...requests];
    const { replies, stop } = await this.session.exchange(lines, seconds);
    const answers = replies.slice(1).flatMap(({ text }) => JSON.parse(text) as Answer[]);
    this.groups.noteAnswers(mirror.name, answers.length);
    if (!stop) return answers;
    this.groups.noteTrouble(mirror.name, true);
    if (group === 1) return [...answers, stoppedOutcome(stop)];
    const again = await this.answer(mirror, cases.slice(answers.length), integers, seconds);
    // A group may have been only slow. A crash counts even if it does not happen again.
    if (stop.timedOut || again.some((answer) => answer !== true && 'tookProcess' in answer)) {
      return [...answers, ...again];
    }
    const ending = `${stop.ending}, on this case or one of the next ${group - 1}, but not when asked again`;
    return [...answers, stoppedOutcome({ ...stop, ending })];
  }

  /** As a module of inputs: what it gives for one function. */
  async inputsFor(
    mirror: Mirror,
    integers: Integers,
    seed: number,
    count: number,
  ): Promise<{ given?: Value[]; drawn?: Value[] }> {
    if (!this.names!.includes(mirror.export)) return {};
    const aim = `use ${mirror.export} of ${this.path} as lists of arguments`;
    return this.ask(this.session, aim, select(mirror, integers), { do: 'inputs', seed, count });
  }

  /** Inputs under a misspelt name would be dropped without a word. */
  async refuseUnknown(exported: readonly string[], definitions: readonly string[]): Promise<void> {
    const isKnown = (name: string): boolean =>
      exported.includes(name) ||
      definitions.some((other) => other.replace(/[?!]$/, '').endsWith(name));
    const unknown = (await this.exports()).find((name) => !isKnown(name));
    if (unknown === undefined) return;
    const message = `${this.path} has inputs for ${unknown}, and there is no such function`;
    throw new InputError('usage', message, undefined, didYouMean(unknown, exported));
  }

  close(): void {
    this.host?.close();
    this.session.close();
  }
}

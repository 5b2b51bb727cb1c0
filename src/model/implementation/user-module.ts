import { InputError } from '../../system/errors.js';
import { inGroups } from '../../system/grouping.js';
import { packagePath } from '../../system/package.js';
import { launchNode } from '../../system/processes/piped-process.js';
import { LineProcess, LineSession } from '../../system/processes/line-process.js';
import type { ConfigSettings } from '../config/settings.js';
import { GroupSizes } from '../group-sizes.js';
import type { Case } from '../mirror.js';
import { stringify } from '../values/fold.js';
import { type HostRefusal, type HostRequest, MARKER, packed, unpacked } from './host-protocol.js';
import {
  type Ask,
  type Implementation,
  type Outline,
  type Ported,
  stoppedOutcome,
} from './implementation.js';
import type { Sources } from './load.js';
import type { Answer } from './outcome.js';
import { selectionOf } from './user-code.js';

const LOAD_SECONDS = 60;

const ANSWERS_BEFORE_GROUPING = 2000;
const GROUP = 100;

const NODE_FLAGS = [
  // In MB. The compiler and the cases both make much garbage at once.
  '--min-semi-space-size=16',
  // In kB, so that recursion over a deep value has room. Windows gives a process only 1 MB.
  ...(process.platform === 'win32' ? [] : ['--stack-size=7000']),
];

function select(ported: Ported): HostRequest {
  return { do: 'select', packed: packed(selectionOf(ported)) };
}

/** Exported cases go as they were written, for the host to confirm. */
function requestFor(cases: readonly Case[]): string {
  return cases.every(({ line }) => line)
    ? `{"do":"confirm","lines":[${cases.map(({ line }) => line).join()}]}`
    : stringify({ do: 'call', inputs: cases.map(({ input }) => input) } satisfies HostRequest);
}

/** @throws InputError if the host refused. */
function replyIn<T>(text: string, context = ''): T {
  const reply = JSON.parse(text) as T | HostRefusal;
  if (typeof reply !== 'object' || reply === null || !('refusal' in reply)) return reply;
  const { code, message, suggestion } = reply.refusal;
  throw new InputError(code, context + message, undefined, suggestion);
}

/** A user's port and config, loaded in a process of their own. */
export class UserModule implements Implementation {
  private readonly groups = new GroupSizes<string>(GROUP, ANSWERS_BEFORE_GROUPING);
  private readonly path: string;
  /** The session has it only once it has loaded, and it may be closed before. */
  private host: LineProcess | undefined;
  private loaded: string | undefined;
  private loading: Promise<Outline> | undefined;
  private readonly session = new LineSession(async () => {
    const host = this.startHost();
    try {
      this.loaded = await this.request<string>(host, [{ do: 'load', sources: this.sources }]);
      return host;
    } catch (error) {
      host.close();
      throw error;
    }
  });

  constructor(private readonly sources: Sources) {
    this.path = sources.impl ?? sources.config!.path;
  }

  private startHost(): LineProcess {
    // Its arguments only show in a list of processes.
    const args = [...NODE_FLAGS, packagePath('dist/host.js'), this.path];
    return (this.host = new LineProcess(launchNode, { file: process.execPath, args }, MARKER));
  }

  private async request<T>(
    host: LineProcess | LineSession,
    requests: readonly HostRequest[],
    aim?: string,
  ): Promise<T> {
    const { replies, stop } = await host.exchange(requests.map(stringify), LOAD_SECONDS);
    const context = `cannot ${aim ?? `load ${this.path}`}: `;
    if (stop) throw new InputError('file', `${context}it ${stoppedOutcome(stop).fault}`);
    return replyIn(replies.at(-1)!.text, aim && context);
  }

  /** Of the config alone. */
  settings(): Promise<ConfigSettings> {
    return this.request(this.startHost(), [{ do: 'settings', path: this.path }]);
  }

  outline(): Promise<Outline> {
    return (this.loading ??= this.session.open().then(() => unpacked<Outline>(this.loaded!)));
  }

  async answer(ported: Ported, cases: readonly Case[], seconds: number): Promise<Answer[]> {
    const group = this.groups.of(ported.name);
    const lines = [stringify(select(ported)), ...inGroups(cases, group).map(requestFor)];
    const { replies, stop } = await this.session.exchange(lines, seconds);
    const answers = replies.slice(1).flatMap(({ text }) => replyIn<Answer[]>(text));
    this.groups.noteAnswers(ported.name, answers.length);
    if (!stop) return answers;
    this.groups.noteTrouble(ported.name, true);
    if (group === 1) return [...answers, stoppedOutcome(stop)];
    const again = await this.answer(ported, cases.slice(answers.length), seconds);
    // A group may have been only slow. A crash counts even if it does not happen again.
    if (stop.timedOut || again.some((answer) => answer !== true && 'tookProcess' in answer)) {
      return [...answers, ...again];
    }
    const ending = `${stop.ending}, on this case or one of the next ${group - 1}, but not when asked again`;
    return [...answers, stoppedOutcome({ ...stop, ending })];
  }

  readonly ask: Ask = (ported, topic, ...details) => {
    const aims = {
      admit: `narrow the inputs of ${ported.name}`,
      examples: `use the config's examples of ${ported.entry?.key}`,
      inputs: `use ${ported.export} of ${this.path} as lists of arguments`,
      sources: `show a case of ${ported.name}`,
    };
    const question = { do: 'ask', topic, packed: packed(details) } as const;
    return this.request(this.session, [select(ported), question], aims[topic]);
  };

  close(): void {
    this.host?.close();
    this.session.close();
  }
}

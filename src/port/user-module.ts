import { inGroups } from '../system/collections.js';
import { GroupSizes } from '../system/processes/group-sizes.js';
import type { Case } from '../values/model-function.js';
import { stringify } from '../values/fold.js';
import { HostProcess, replyIn, select } from './host/process.js';
import { type HostRequest, packed, unpacked } from './host/protocol.js';
import type { Ask, Implementation, Outline, PairedFunction } from './implementation.js';
import { stoppedOutcome } from './stopped.js';
import type { Sources } from './code/load.js';
import type { Answer } from './outcome.js';

const ANSWERS_BEFORE_GROUPING = 100;
const GROUP = 100;

/** Exported cases go as they were written, for the host to confirm. */
function requestFor(cases: readonly Case[]): string {
  return cases.every(({ line }) => line)
    ? `{"do":"confirm","lines":[${cases.map(({ line }) => line).join()}]}`
    : stringify({ do: 'call', inputs: cases.map(({ input }) => input) } satisfies HostRequest);
}

/** A user's port and config, loaded in a process of their own. */
export class UserModule implements Implementation {
  private readonly groups = new GroupSizes<string>(GROUP, ANSWERS_BEFORE_GROUPING);
  private readonly path: string;
  private readonly host: HostProcess;
  private loading: Promise<Outline> | undefined;

  constructor(sources: Sources) {
    this.path = sources.impl ?? sources.config!.path;
    this.host = new HostProcess(this.path, { do: 'load', sources });
  }

  outline(): Promise<Outline> {
    return (this.loading ??= this.host.open<string>().then(unpacked<Outline>));
  }

  async answer(paired: PairedFunction, cases: readonly Case[], seconds: number): Promise<Answer[]> {
    const group = this.groups.of(paired.name);
    const lines = [stringify(select(paired)), ...inGroups(cases, group).map(requestFor)];
    const { replies, stop } = await this.host.session.exchange(lines, seconds);
    const answers = replies.slice(1).flatMap(({ text }) => replyIn<Answer[]>(text));
    this.groups.noteAnswers(paired.name, answers.length);
    if (!stop) return answers;
    this.groups.noteTrouble(paired.name, true);
    if (group === 1) return [...answers, stoppedOutcome(stop)];
    const again = await this.answer(paired, cases.slice(answers.length), seconds);
    // A group may have been only slow. A crash counts even if it does not happen again.
    if (stop.timedOut || again.some((answer) => answer !== true && 'tookProcess' in answer)) {
      return [...answers, ...again];
    }
    const ending = `${stop.ending}, on this case or one of the next ${group - 1}, but not when asked again`;
    return [...answers, stoppedOutcome({ ...stop, ending })];
  }

  readonly ask: Ask = (paired, topic, ...details) => {
    const aims = {
      admit: `narrow the inputs of ${paired.name}`,
      examples: `use the config's examples of ${paired.entry?.key}`,
      inputs: `use ${paired.export} of ${this.path} as lists of arguments`,
      sources: `show a case of ${paired.name}`,
    };
    const question = { do: 'ask', topic, packed: packed(details) } as const;
    return this.host.request([select(paired), question], aims[topic]);
  };

  close(): void {
    this.host.close();
  }
}

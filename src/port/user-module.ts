import { inGroups } from '../system/collections.js';
import { GroupSizes } from '../system/processes/group-sizes.js';
import type { Case } from '../values/case.js';
import { stringify } from '../values/fold.js';
import { HostProcess, replyIn, select } from './host/process.js';
import { type HostRequest, packed, unpacked } from './host/protocol.js';
import type { Ask, Implementation, Outline, PairedFunction } from './implementation.js';
import { stoppedOutcome } from './stopped.js';
import type { Sources } from './code/load.js';
import type { Answer } from './outcome.js';

const ANSWERS_BEFORE_GROUPING = 100;
const GROUP = 100;
/** How long the host waits for work that calls have left running. */
const MAX_WAIT_MS = 200;

/** Exported cases go as they were written, for the host to confirm. */
function requestFor(cases: readonly Case[], waitMs: number): string {
  return cases.every(({ line }) => line)
    ? `{"do":"confirm","waitMs":${waitMs},"lines":[${cases.map(({ line }) => line).join()}]}`
    : stringify({
        do: 'call',
        waitMs,
        inputs: cases.map(({ input }) => input),
      } satisfies HostRequest);
}

/** A user's port and config, loaded in a process of their own. */
export class UserModule implements Implementation {
  private readonly groups = new GroupSizes<string>(GROUP, ANSWERS_BEFORE_GROUPING);
  private readonly path: string;
  private readonly host: HostProcess;
  private loading: Promise<Outline> | undefined;

  constructor(private readonly sources: Sources) {
    this.path = sources.impl ?? sources.config!.path;
    this.host = new HostProcess(this.path, { do: 'load', sources });
  }

  outline(): Promise<Outline> {
    return (this.loading ??= this.host.open<string>().then(unpacked<Outline>));
  }

  async answer(paired: PairedFunction, cases: readonly Case[], seconds: number): Promise<Answer[]> {
    const group = this.groups.of(paired.name);
    const waitMs = Math.min(MAX_WAIT_MS, (seconds * 1000) / 4);
    const requests = inGroups(cases, group).map((some) => requestFor(some, waitMs));
    const lines = [stringify(select(paired)), ...requests];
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
      toModel: `map the inputs of ${paired.name} to the model`,
      recorded: `read the recorded calls of ${paired.name}`,
      misreadings: `see how ${paired.export} reads its arguments`,
      sources: `show a case of ${paired.name}`,
    };
    const question = { do: 'ask', topic, packed: packed(details) } as const;
    return this.host.request([select(paired), question], aims[topic]);
  };

  another(): Promise<Implementation> {
    return Promise.resolve(new UserModule(this.sources));
  }

  close(): void {
    this.host.close();
  }
}

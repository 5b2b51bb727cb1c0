import { InputError } from '../system/errors.js';
import { inGroups } from '../system/collections.js';
import { BranchMap, type ProbedFiles } from '../typescript/probes/branch-map.js';
import { HostProcess, replyIn, select } from './host/process.js';
import { type HostRequest, unpacked } from './host/protocol.js';
import type { PairedFunction } from './implementation.js';
import { stoppedOutcome } from './stopped.js';
import type { Sources } from './code/load.js';
import type { Case } from '../values/case.js';
import { stringify } from '../values/fold.js';
import type { Value } from '../values/value.js';
import type { PortObservation, Reach } from './code/probed-code.js';

/** So many inputs share a line, and its time limit. */
const GROUP = 50;
const LEAST_SECONDS = 10;

/** One function of the port with probes, from the state in which it was loaded. Each method may throw {@link ProbeStop}. */
export interface ProbedFunction {
  readonly map: () => Promise<BranchMap>;
  /** `null` for an input that is not for the port. */
  readonly observe: (
    inputs: readonly Value[],
    isDetailed?: boolean,
  ) => Promise<(PortObservation | null)[]>;
  readonly reach: (cases: readonly Case[]) => Promise<Reach[]>;
}

/** The port with probes could not go on. That is never a failure of the port. */
export class ProbeStop extends Error {}

const RELOAD: HostRequest = { do: 'reload probed' };

function reachRequest(cases: readonly Case[]): string {
  return cases.every(({ line }) => line)
    ? `{"do":"reach","inputs":[],"lines":[${cases.map(({ line }) => line).join()}]}`
    : stringify({
        do: 'reach',
        inputs: cases.map(({ input }) => input),
        lines: [],
      } satisfies HostRequest);
}

/**
 * A second copy of the port, with probes, in a process of its own. It steers the search and counts
 * branches. Every verdict comes from the copy without them.
 */
export class ProbedPort {
  private readonly host: HostProcess;
  private readonly seconds: number;
  private loading: Promise<BranchMap> | undefined;
  private lastUsed: ProbedFunction | undefined;

  /** `caseSeconds` is the limit for one case of the plain port. */
  constructor(
    readonly sources: Sources,
    caseSeconds = 5,
  ) {
    this.seconds = Math.max(4 * caseSeconds, LEAST_SECONDS);
    this.host = new HostProcess(sources.impl ?? sources.config!.path, {
      do: 'load probed',
      sources,
    });
  }

  /** @throws ProbeStop */
  map(): Promise<BranchMap> {
    return (this.loading ??= this.host.open<string>().then(
      (text) => new BranchMap(unpacked<ProbedFiles>(text)),
      (error: Error) => Promise.reject(new ProbeStop(error.message)),
    ));
  }

  private async exchange<T>(lines: readonly string[], count: number): Promise<T[]> {
    await this.map();
    try {
      const { replies, stop } = await this.host.session.exchange(lines, this.seconds);
      if (stop) throw new ProbeStop(`it ${stoppedOutcome(stop).fault}`);
      return replies.slice(lines.length - count).map(({ text }) => replyIn<T>(text));
    } catch (error) {
      throw error instanceof InputError ? new ProbeStop(error.message) : error;
    }
  }

  /**
   * For one search, or one count of branches. The port is loaded anew for each, so that neither depends
   * on which searches came before it, and the cache may spare any of those.
   */
  freshly(paired: PairedFunction): ProbedFunction {
    const ask = <T>(requests: readonly string[]): Promise<T[]> => {
      const isSpoilt = this.lastUsed !== undefined && this.lastUsed !== own;
      const opening = [...(isSpoilt ? [RELOAD] : []), select(paired)];
      this.lastUsed = own;
      return this.exchange<T>([...opening.map(stringify), ...requests], requests.length);
    };
    const own: ProbedFunction = {
      map: () => this.map(),
      observe: async (inputs, isDetailed = false) => {
        const requests = inGroups(inputs, GROUP).map((some) =>
          stringify({ do: 'observe', inputs: some, isDetailed } satisfies HostRequest),
        );
        return (await ask<(PortObservation | null)[]>(requests)).flat();
      },
      reach: (cases) => ask<Reach>(inGroups(cases, GROUP).map(reachRequest)),
    };
    return own;
  }

  close(): void {
    this.host.close();
  }
}

import { InputError } from '../system/errors.js';
import { inGroups } from '../system/collections.js';
import { BranchMap, type ProbedFiles } from '../typescript/probes/branch-map.js';
import { HostProcess, replyIn, select } from './host/process.js';
import { type HostRequest, unpacked } from './host/protocol.js';
import type { PairedFunction } from './implementation.js';
import { stoppedOutcome } from './stopped.js';
import type { Sources } from './code/load.js';
import type { Case } from '../values/model-function.js';
import { stringify } from '../values/fold.js';
import type { Value } from '../values/value.js';
import type { PortObservation } from './code/probed-code.js';

/** So many inputs share a line, and its time limit. */
const GROUP = 50;
const LEAST_SECONDS = 10;

/** One function of the port, as the search runs it. Both methods throw {@link ProbeStop}. */
export interface PortSide {
  readonly map: () => Promise<BranchMap>;
  /** `null` for an input that is not for the port. */
  readonly observe: (
    inputs: readonly Value[],
    isDetailed?: boolean,
  ) => Promise<(PortObservation | null)[]>;
}

/** The port with probes could not go on. That is never a failure of the port. */
export class ProbeStop extends Error {}

/**
 * A second copy of the port, with probes, in a process of its own. It steers the search and counts
 * branches. Every verdict comes from the copy without them.
 */
export class ProbedPort {
  private readonly host: HostProcess;
  private readonly seconds: number;
  private loading: Promise<BranchMap> | undefined;
  /** Branches that a compared case took, and that no later case can, whichever function it is of. */
  readonly takenOnce = new Set<number>();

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

  private async exchange<T>(paired: PairedFunction, requests: readonly string[]): Promise<T[]> {
    await this.map();
    try {
      const lines = [stringify(select(paired)), ...requests];
      const { replies, stop } = await this.host.session.exchange(lines, this.seconds);
      if (stop) throw new ProbeStop(`it ${stoppedOutcome(stop).fault}`);
      return replies.slice(1).map(({ text }) => replyIn<T>(text));
    } catch (error) {
      throw error instanceof InputError ? new ProbeStop(error.message) : error;
    }
  }

  sideOf(paired: PairedFunction): PortSide {
    return {
      map: () => this.map(),
      observe: async (inputs, isDetailed = false) => {
        const requests = inGroups(inputs, GROUP).map((some) =>
          stringify({ do: 'observe', inputs: some, isDetailed } satisfies HostRequest),
        );
        return (await this.exchange<(PortObservation | null)[]>(paired, requests)).flat();
      },
    };
  }

  /** The branches that these cases take. @throws ProbeStop */
  async reach(paired: PairedFunction, cases: readonly Case[]): Promise<number[]> {
    const requests = inGroups(cases, GROUP).map((some) =>
      some.every(({ line }) => line)
        ? `{"do":"reach","inputs":[],"lines":[${some.map(({ line }) => line).join()}]}`
        : stringify({
            do: 'reach',
            inputs: some.map(({ input }) => input),
            lines: [],
          } satisfies HostRequest),
    );
    const replies = await this.exchange<{ taken: number[]; once: number[] }>(paired, requests);
    for (const branch of replies.flatMap(({ once }) => once)) this.takenOnce.add(branch);
    return replies.flatMap(({ taken }) => taken);
  }

  close(): void {
    this.host.close();
  }
}

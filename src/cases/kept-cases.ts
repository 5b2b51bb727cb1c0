/** Spares a function's search while neither the model nor the code that it ran has changed. */
import type { BranchMap } from '../typescript/probes/branch-map.js';
import { type FunctionPlace, functionsAt, hashOfCode } from '../typescript/probes/digest.js';
import { kindOfFeature, placeOf } from '../port/observation.js';
import type { ProbedFunction, ProbedPort } from '../port/probed-port.js';
import { packed } from '../port/host/protocol.js';
import type { PairedFunction } from '../port/implementation.js';
import { selectionOf } from '../port/code/user-code.js';
import type { CaseSet } from '../values/case.js';
import type { Oracle } from '../oracle/oracle.js';
import { isConverted } from '../shapes/shape.js';

interface Entry {
  /** The port's functions that the search can have run, and the hash of their code at the time. */
  readonly functions: readonly FunctionPlace[];
  readonly code: string;
  readonly found: CaseSet;
}

/** Only inputs and Lean's answers are kept. The port is run on them, and judged, every time. */
export class KeptCases {
  private readonly question: readonly unknown[];
  private readonly earlier: Entry | undefined;
  private readonly features = new Set<number>();

  /** `basis` is whatever else the choice of inputs rests on. */
  constructor(
    private readonly oracle: Oracle,
    private readonly paired: PairedFunction,
    private readonly probed: ProbedPort,
    basis: readonly unknown[],
  ) {
    this.question = [packed(selectionOf(paired)), probed.sources, ...basis];
    this.earlier = oracle.findDerived<Entry>(this.question);
  }

  /** The port for the search to run, which notes what of it is reached. */
  watched(port: ProbedFunction): ProbedFunction {
    return {
      ...port,
      observe: async (...request) => {
        const all = await port.observe(...request);
        for (const one of all) one?.features.forEach((feature) => this.features.add(feature));
        return all;
      },
    };
  }

  /** `undefined` if the port fails with probes, which the search then reports. */
  private map(): Promise<BranchMap | undefined> {
    return this.probed.map().catch(() => undefined);
  }

  /** What the last search found, whatever has become of the port since. */
  last(): CaseSet | undefined {
    return this.earlier?.found;
  }

  async find(): Promise<CaseSet | undefined> {
    const entry = this.earlier;
    const map = entry && (await this.map());
    return map && hashOfCode(map.digests, entry.functions) === entry.code ? entry.found : undefined;
  }

  async keep({ cases, unanswered, coverage }: CaseSet): Promise<void> {
    const map = await this.map();
    if (!map || coverage.search?.stopped !== undefined) return;
    const { entry, shape } = this.paired;
    const reached = [...this.features].filter((one) => kindOfFeature(one) === 'branch');
    // The config's own code may call any of the port's functions, and the probes do not see that.
    const functions =
      entry?.hasWhere || entry?.hasExamples || entry?.toModel || isConverted(shape)
        ? functionsAt(map.digests)
        : map.functionsBehind(reached.map(placeOf));
    const code = hashOfCode(map.digests, functions);
    if (code === undefined) return;
    const kept: Entry = { functions, code, found: { cases, unanswered, coverage } };
    this.oracle.keepDerived(this.question, kept);
  }
}

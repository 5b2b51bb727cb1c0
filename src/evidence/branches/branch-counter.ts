import type { PairedFunction } from '../../port/implementation.js';
import type { Case } from '../../values/model-function.js';
import type { Branches } from './branches.js';
import type { Excuses } from './excuses.js';
import { ModelCount, type Witnesses } from './model-count.js';
import { PortCount } from './port-count.js';
import type { ProbedPort } from '../../port/probed-port.js';

/** Counts the branches that one function's cases take, on both sides. */
export class BranchCounter {
  private readonly model: ModelCount;
  private readonly port: PortCount | undefined;

  constructor(paired: PairedFunction, probed?: ProbedPort, witnesses?: Witnesses) {
    this.model = new ModelCount(witnesses);
    this.port = probed && new PortCount(probed, paired);
  }

  async add(cases: readonly Case[]): Promise<void> {
    for (const item of cases) this.model.add(item);
    await this.port?.add(cases);
  }

  async result(excuses: Excuses): Promise<Branches> {
    const [port, model] = [await this.port?.result(excuses), this.model.result];
    return {
      ...(typeof port === 'string' ? { uncounted: port } : port && { port }),
      ...(model && { model }),
    };
  }
}

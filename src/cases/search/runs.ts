/** Runs the search's inputs: on the port first, and in Lean only if they did something new there. */
import type { Compared } from '../../typescript/probes/recorder.js';
import type { SourceWords } from '../../typescript/probes/probes.js';
import { AnswerFeatures, featureOf } from '../../port/observation.js';
import type { PortObservation } from '../../port/code/probed-code.js';
import { type ProbedFunction, ProbeStop } from '../../port/probed-port.js';
import { CaseCollector } from '../inputs/collector.js';
import type { Case } from '../../values/case.js';
import type { ModelSide } from '../model-side.js';
import type { Shape } from '../../shapes/shape.js';
import { stringify } from '../../values/fold.js';
import type { Signature } from '../../values/type.js';
import { isRejection, type Value } from '../../values/value.js';
import { Corpus } from './corpus.js';

export interface Sides {
  readonly signature: Signature;
  readonly model: ModelSide;
  readonly port?: ProbedFunction;
}

/** A run that takes so many branches costs as much as one more input. */
const STEPS_PER_TRY = 500;

export class Runs {
  readonly corpus = new Corpus();
  readonly collector: CaseCollector;
  /** Inputs that were run, on either side. */
  tried = 0;
  /** As `tried`, with more for each long run. Every limit is on counts such as this one. */
  work = 0;
  /** The work at which a case last did something new. */
  lastFind = 0;
  /** Inputs that were put to Lean. */
  asked = 0;
  /** What the port did that ended its part. */
  stopped: string | undefined;
  private port: ProbedFunction | undefined;
  private modelBranches = 0;
  private readonly answers: AnswerFeatures;

  constructor(
    private readonly sides: Sides,
    shape: Shape,
    earlier: readonly Value[],
    private maxAsked: number,
  ) {
    const { input, result } = sides.signature;
    this.port = sides.port;
    this.answers = new AnswerFeatures(input, result);
    this.collector = new CaseCollector(input, sides.model, shape, earlier);
  }

  get hasPort(): boolean {
    return this.port !== undefined;
  }

  get canAsk(): boolean {
    return this.asked < this.maxAsked && !this.sides.model.hasGivenUp;
  }

  private async fromPort<T>(use: (port: ProbedFunction) => Promise<T>): Promise<T | undefined> {
    try {
      return this.port && (await use(this.port));
    } catch (error) {
      if (!(error instanceof ProbeStop)) throw error;
      [this.port, this.stopped] = [undefined, error.message];
      return undefined;
    }
  }

  private async observe(
    inputs: readonly Value[],
    isDetailed = false,
  ): Promise<(PortObservation | null)[]> {
    const all =
      inputs.length > 0 ? await this.fromPort((port) => port.observe(inputs, isDetailed)) : [];
    return all ?? inputs.map(() => null);
  }

  private count(observations: readonly (PortObservation | null)[]): void {
    this.tried += observations.length;
    for (const one of observations) this.work += 1 + Math.floor((one?.steps ?? 0) / STEPS_PER_TRY);
  }

  private note({ input, expected, marks = '' }: Case, observation?: PortObservation | null): void {
    const verdict = this.answers.verdictOn(expected);
    const taken = [...marks].flatMap((mark, branch) =>
      mark === '1' ? featureOf('model branch', branch, verdict) : [],
    );
    const features = [
      ...(observation?.features ?? []),
      ...taken,
      ...this.answers.of(input, expected),
    ];
    this.modelBranches = Math.max(this.modelBranches, marks.length);
    if (this.corpus.add(input, features, isRejection(this.sides.signature.result, expected))) {
      this.lastFind = this.work;
    }
  }

  /** Learns from cases that there are already. */
  async start(cases: readonly Case[]): Promise<void> {
    const observations = await this.observe(cases.map(({ input }) => input));
    cases.forEach((item, index) => this.note(item, observations[index]));
  }

  /** Lean is asked about `always`, and about those of `others` that do something new in the port. */
  async try(always: readonly Value[], others: readonly Value[] = []): Promise<void> {
    const ready = (values: readonly Value[]): Value[] =>
      values
        .map((value) => this.collector.fitted(value))
        .filter((input) => !this.sides.model.avoids(input));
    const first = ready(always);
    const inputs = [...first, ...(this.port ? ready(others) : [])];
    const observations = await this.observe(inputs);
    this.count(observations);
    // Those that were dropped are work too, or a search in which all are dropped would not end.
    this.work += always.length + others.length - inputs.length;
    const wanted = new Map<string, readonly [Value, PortObservation | null]>();
    for (const [index, input] of inputs.entries()) {
      const observation = observations[index]!;
      const isNew = observation !== null && this.corpus.wants(observation.features);
      const hasRoom = this.asked + wanted.size < this.maxAsked;
      if ((isNew || index < first.length) && hasRoom) {
        wanted.set(stringify(input), [input, observation]);
      }
    }
    const { spent, rejected } = this.collector;
    const cases = await this.collector.add(Array.from(wanted.values(), ([input]) => input));
    this.asked += this.collector.spent - spent + this.collector.rejected - rejected;
    for (const item of cases) this.note(item, wanted.get(stringify(item.input))?.[1]);
    this.corpus.settle();
  }

  /** As {@link try}, for inputs that have a budget of their own, and leave that of the others as it is. */
  async tryAside(always: readonly Value[], others: readonly Value[]): Promise<void> {
    const { work, asked, maxAsked, lastFind } = this;
    this.maxAsked = asked + always.length + others.length;
    await this.try(always, others);
    [this.work, this.asked, this.maxAsked] = [work, asked, maxAsked];
    if (this.lastFind > lastFind) this.lastFind = work;
  }

  readonly comparedInPort = async (inputs: readonly Value[]): Promise<(readonly Compared[])[]> => {
    const observations = await this.observe(inputs, true);
    this.count(observations);
    return observations.map((one) => one?.compared ?? []);
  };

  readonly comparedInModel = (inputs: readonly Value[]): Promise<(readonly Compared[])[]> => {
    this.asked += inputs.length;
    return this.sides.model.compared(inputs);
  };

  /** The literals in the port's code for this function, as far as it is known yet. */
  portWords(): Promise<SourceWords | undefined> {
    return this.fromPort(async (port) => (await port.map()).wordsOf(this.corpus.reached('branch')));
  }

  get isModelCovered(): boolean {
    return this.corpus.reached('model branch').size === this.modelBranches;
  }

  async isPortCovered(): Promise<boolean> {
    const reached = this.corpus.reached('branch');
    const scope = await this.fromPort(async (port) => (await port.map()).scopeOf(reached));
    return scope?.every((branch) => reached.has(branch)) ?? true;
  }
}

/** The port with its probes, in a host process that gives no verdicts. */
import { resolve } from 'node:path';
import { InputError } from '../../system/errors.js';
import { Loader } from '../../typescript/loader.js';
import type { ProbedFile, ProbedFiles } from '../../typescript/probes/branch-map.js';
import { OUTCOMES, Recorder, type Recording } from '../../typescript/probes/recorder.js';
import { callEach } from './answers.js';
import type { Callee } from './call.js';
import { loadSources, type Sources } from './load.js';
import type { Answer } from '../outcome.js';
import { type Selection, UserCode } from './user-code.js';
import type { CaseLine } from '../../values/model-function.js';
import { obstacleTo } from '../../shapes/limits.js';
import { fromJson } from '../../shapes/read.js';
import { type Conversions, thrownIn } from '../../shapes/shape.js';
import { stringify } from '../../values/fold.js';
import type { Value } from '../../values/value.js';
import {
  AnswerFeatures,
  EXHAUSTED,
  FAULTED,
  featureOf,
  magnitudeOf,
  type Observation,
} from '../observation.js';

export interface PortObservation extends Observation {
  /** How many branches it took in all. */
  readonly steps: number;
}

type NamedCallee = Callee & Pick<Selection, 'name'>;

/** In branches taken. The search tries inputs that the port was never meant to finish. */
const SEARCH_FUEL = 100_000;
const COUNTING_FUEL = 100_000_000;

/** As Lean would give it, as far as that can be told. */
function valueIn(answer: Answer, { shape }: Selection): Value | number {
  if (answer === true) return FAULTED;
  if ('steps' in answer) {
    return answer.steps.flatMap((step) => ('value' in step ? [step.value] : []));
  }
  if ('value' in answer) return answer.value;
  return answer.isRefusal ? thrownIn(shape.result) : FAULTED;
}

function featuresIn({ branches, outcomes }: Recording, verdict: number): number[] {
  const features: number[] = [];
  for (const [branch, count] of branches) {
    features.push(featureOf('branch', branch, verdict));
    if (count > 1) features.push(featureOf('turns', branch, magnitudeOf(count)));
  }
  for (const [site, bits] of outcomes) {
    for (const bit of OUTCOMES.keys()) {
      if (bits & (1 << bit)) {
        features.push(featureOf('outcome', site * OUTCOMES.length + bit, verdict));
      }
    }
  }
  return features;
}

export class ProbedCode {
  private readonly everTaken = new Set<number>();
  /** By call, the branches that it took and would not take again, such as those that fill a cache. */
  private readonly takenOnce = new Map<string, number[]>();

  private constructor(
    private readonly code: UserCode,
    private readonly recorder: Recorder,
    readonly files: ProbedFiles,
  ) {}

  static async load(sources: Sources): Promise<ProbedCode> {
    const [recorder, files] = [new Recorder(), [] as ProbedFile[]];
    let [firstBranch, firstSite] = [0, 0];
    const loader = new Loader((path, { regions, branches, sites }) => {
      const probe = recorder.probeFrom(firstBranch, firstSite);
      files.push({ path: resolve(path), regions, branches, sites });
      [firstBranch, firstSite] = [firstBranch + branches.length, firstSite + sites];
      return probe;
    });
    const { branches } = recorder.start(Infinity);
    const code = new UserCode(await loadSources(sources, loader));
    recorder.stop();
    return new ProbedCode(code, recorder, {
      files,
      digests: loader.digests,
      atLoad: [...branches.keys()],
    });
  }

  /** A conversion may call the port's code, and is no part of the function. */
  private calleeOf(selection: Selection): NamedCallee {
    const callee = this.code.calleeOf(selection);
    const quiet = (convert: (data: never) => unknown) => (data: never) =>
      this.recorder.unrecorded(() => convert(data));
    const all = Object.entries(callee.conversions ?? {}).map(
      ([name, { toPort, fromPort }]): [string, Conversions[string]] => [
        name,
        { toPort: quiet(toPort), fromPort: quiet(fromPort) },
      ],
    );
    return {
      ...callee,
      name: selection.name,
      isScouting: true,
      conversions: callee.conversions && Object.fromEntries(all),
    };
  }

  private async record(
    callee: Callee,
    input: Value,
    fuel: number,
    isDetailed = false,
  ): Promise<[Recording, Answer]> {
    const recording = this.recorder.start(fuel, isDetailed);
    try {
      return [recording, (await callEach(callee, [input]))[0]!];
    } catch {
      // A config that is at fault is reported where the case is compared.
      return [recording, true];
    } finally {
      this.recorder.stop();
    }
  }

  private async run(
    callee: NamedCallee,
    input: Value,
    fuel: number,
    isDetailed = false,
  ): Promise<[Recording, Answer]> {
    const first = await this.record(callee, input, fuel, isDetailed);
    const fresh = [...first[0].branches.keys()].filter((branch) => !this.everTaken.has(branch));
    if (fresh.length === 0) return first;
    for (const branch of fresh) this.everTaken.add(branch);
    const [{ branches: again }] = await this.record(callee, input, fuel);
    const once = fresh.filter((branch) => !again.has(branch));
    if (once.length > 0) this.takenOnce.set(stringify([callee.name, input]), once);
    return first;
  }

  /** `null` for an input that is not for the port. */
  async observe(
    selection: Selection,
    inputs: readonly Value[],
    isDetailed: boolean,
  ): Promise<(PortObservation | null)[]> {
    const [callee, { shape }] = [this.calleeOf(selection), selection];
    const answers = new AnswerFeatures(shape.input.type, shape.result.type);
    const isAdmitted = this.code.admission(selection);
    const all: (PortObservation | null)[] = [];
    for (const input of inputs) {
      if (obstacleTo(shape.input, input) || !isAdmitted(input)) {
        all.push(null);
        continue;
      }
      const [recording, answer] = await this.run(callee, input, SEARCH_FUEL, isDetailed);
      const { steps, compared } = recording;
      const value = valueIn(answer, selection);
      const features =
        steps > SEARCH_FUEL
          ? [featureOf('verdict', 0, EXHAUSTED)]
          : [...featuresIn(recording, answers.verdictOn(value)), ...answers.of(input, value)];
      all.push({ features, steps, compared: compared && [...compared.values()] });
    }
    return all;
  }

  /** The branches that these cases take, and among them those that are only ever taken once. */
  async reach(
    selection: Selection,
    inputs: readonly Value[],
    lines: readonly CaseLine[],
  ): Promise<{ taken: number[]; once: number[] }> {
    const callee = this.calleeOf(selection);
    const [taken, once] = [new Set<number>(), [] as number[]];
    for (const input of [
      ...inputs,
      ...lines.map((line) => fromJson(selection.shape.input.type, line.arguments)),
    ]) {
      const [{ branches, steps }] = await this.run(callee, input, COUNTING_FUEL);
      if (steps > COUNTING_FUEL) throw new InputError('limit', 'a case ran too long with probes');
      for (const branch of branches.keys()) taken.add(branch);
      if (this.takenOnce.size > 0) {
        once.push(...(this.takenOnce.get(stringify([callee.name, input])) ?? []));
      }
    }
    return { taken: [...taken, ...once], once };
  }
}

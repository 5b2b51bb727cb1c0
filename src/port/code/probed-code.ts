/** The port with its probes, in a host process that gives no verdicts. */
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { holdsNothing, spellingsToTest } from '../../shapes/spellings.js';
import { InputError } from '../../system/errors.js';
import { Loader } from '../../typescript/loader.js';
import type { ProbedFile, ProbedFiles } from '../../typescript/probes/branch-map.js';
import { OUTCOMES, Recorder, type Recording } from '../../typescript/probes/recorder.js';
import { callEach } from './answers.js';
import type { Callee } from './call.js';
import { loadSources, type Sources } from './load.js';
import type { Answer } from '../outcome.js';
import { type Selection, UserCode } from './user-code.js';
import type { CaseLine } from '../../values/case.js';
import { obstacleTo } from '../../shapes/limits.js';
import { fromJson } from '../../shapes/read.js';
import { type Conversions, thrownIn } from '../../shapes/shape.js';
import type { Value } from '../../values/value.js';
import {
  AnswerFeatures,
  EXHAUSTED,
  FAULTED,
  featureOf,
  magnitudeOf,
  type Observation,
} from '../observation.js';
import type { UnprobedCode } from './unprobed-code.js';

export interface PortObservation extends Observation {
  /** How many branches it took in all. */
  readonly steps: number;
}

/** What some cases ran in the port. */
export interface Reach {
  readonly taken: readonly number[];
  /** The packages and files that have no probes. */
  readonly unprobed: readonly string[];
}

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
  private unprobed: UnprobedCode | undefined;

  private constructor(
    private readonly sources: Sources,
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
    return new ProbedCode(sources, code, recorder, {
      files,
      digests: loader.digests,
      atLoad: [...branches.keys()],
    });
  }

  /** With the state that it had when it was loaded. A port that cannot load twice goes on as it is. */
  reloaded(): Promise<ProbedCode> {
    this.unprobed?.close();
    this.unprobed = undefined;
    return ProbedCode.load(this.sources).catch(() => this);
  }

  /** A conversion may call the port's code, and is no part of the function. */
  private calleeOf(selection: Selection): Callee {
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
      trustsArguments: true,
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
      const [recording, answer] = await this.record(callee, input, SEARCH_FUEL, isDetailed);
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

  /** Self-contained code can run nothing that lacks probes, and is not watched. */
  private async watchUnprobed(): Promise<void> {
    if (this.unprobed || [...this.files.digests.values()].every(Boolean)) return;
    const { config } = this.sources;
    const probed = this.files.files.map(({ path }) => path);
    const known = new Set([...probed, ...(config ? [realpathSync(config.path)] : [])]);
    this.unprobed = new (await import('./unprobed-code.js')).UnprobedCode(known);
  }

  async reach(
    selection: Selection,
    inputs: readonly Value[],
    lines: readonly CaseLine[],
  ): Promise<Reach> {
    await this.watchUnprobed();
    const callee = this.calleeOf(selection);
    const spellings = spellingsToTest(selection.shape);
    const taken = new Set<number>();
    for (const input of [
      ...inputs,
      ...lines.map((line) => fromJson(selection.shape.input.type, line.arguments)),
    ]) {
      const others =
        spellings.length > 0 && holdsNothing(callee.shape.input, input) ? spellings : [];
      for (const { shape } of [callee, ...others]) {
        const [{ branches, steps }] = await this.record({ ...callee, shape }, input, COUNTING_FUEL);
        if (steps > COUNTING_FUEL) throw new InputError('limit', 'a case ran too long with probes');
        for (const branch of branches.keys()) taken.add(branch);
      }
    }
    return { taken: [...taken], unprobed: this.unprobed?.take() ?? [] };
  }
}

import type { Case } from '../values/case.js';
import type { Signature } from '../values/type.js';
import { ordered, type Value } from '../values/value.js';
import { Hazards } from './hazards.js';
import type { Oracle } from './oracle.js';
import type { Answer, Preparation, Probing } from './protocol.js';

/** `turnedAway` is for an input that the config does not take. One that only the port refused has its `case`. */
export type Verdict =
  Answer | { readonly kind: 'avoided' } | { readonly kind: 'turnedAway'; readonly case?: Case };

/** Evaluates a function, or the statement of a theorem, on inputs. */
export interface Evaluator {
  readonly hasGivenUp: boolean;
  readonly ask: (inputs: readonly Value[], insists?: boolean) => Promise<Verdict[]>;
}

export interface AskOptions {
  /** Every input is asked, even one that is likely to cost too much. */
  readonly insists?: boolean;
  /** What Lean gets for the input at this place, where that is more than the input. */
  readonly sent?: (place: number) => Value;
  readonly probing?: Probing;
}

export type FunctionEvaluator = Pick<LeanEvaluator, 'hasGivenUp' | 'avoids' | 'ask'>;

const MAX_BATCH = 1000;
/** A case that takes this share of the fuel is kept, and is as far as later ones go. */
const COSTLY_SHARE = 0.05;
/** After this many, the cause is not in the size of the inputs, and asking on would take long. */
const MAX_COSTLY = 60;
const COSTLY_PER_STOP = 20;

/** Puts one function's inputs to Lean, and keeps clear of those that would cost too much. */
export class LeanEvaluator {
  private readonly hazards: Hazards;
  private costly = 0;
  private batchSize = MAX_BATCH;

  constructor(
    private readonly oracle: Oracle,
    private readonly preparation: Preparation,
    private readonly signature: Signature,
    private readonly fuel: number,
  ) {
    this.hazards = new Hazards(signature.input);
  }

  get hasGivenUp(): boolean {
    return this.costly >= MAX_COSTLY;
  }

  private learn(input: Value, answer: Answer): Answer {
    if (answer.kind === 'costly' || answer.kind === 'stopped') {
      this.costly += answer.kind === 'costly' ? 1 : COSTLY_PER_STOP;
      this.hazards.noteCostly(input, true);
    }
    if (answer.kind !== 'value') return answer;
    if (answer.cost > this.fuel * COSTLY_SHARE) this.hazards.noteCostly(input, false);
    else this.hazards.noteCheap(input);
    return { ...answer, value: ordered(this.signature.result, answer.value) };
  }

  avoids(input: Value): boolean {
    return this.hazards.isNear(input);
  }

  async ask(inputs: readonly Value[], options: AskOptions = {}): Promise<Verdict[]> {
    const { insists, probing, sent = (place): Value => inputs[place]! } = options;
    const verdicts = inputs.map((): Verdict => ({ kind: 'avoided' }));
    for (let next = 0; next < inputs.length && (insists || !this.hasGivenUp);) {
      const places: number[] = [];
      for (; next < inputs.length && places.length < this.batchSize; next++) {
        if (insists || !this.avoids(inputs[next]!)) places.push(next);
      }
      if (places.length === 0) break;
      const answers = await this.oracle.run(this.preparation, places.map(sent), this.fuel, probing);
      answers.forEach(
        (answer, i) => (verdicts[places[i]!] = this.learn(inputs[places[i]!]!, answer)),
      );
      next = places[answers.length] ?? next;
      // What Lean broke off is sent again, so less is sent while it keeps breaking off.
      this.batchSize = Math.min(Math.max(answers.length * 4, 32), MAX_BATCH);
    }
    return verdicts;
  }

  cases(inputs: readonly Value[], insists = false): Promise<Case[]> {
    return casesFrom(this, inputs, insists);
  }
}

/** The cases that Lean makes of these inputs, with no probes. */
export async function casesFrom(
  evaluator: FunctionEvaluator,
  inputs: readonly Value[],
  insists = false,
): Promise<Case[]> {
  return (await evaluator.ask(inputs, { insists })).flatMap((verdict, index) =>
    verdict.kind === 'value' ? [{ input: inputs[index]!, expected: verdict.value }] : [],
  );
}

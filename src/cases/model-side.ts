/** One definition with probes, as the generators and the search ask it. */
import type { Compared } from '../typescript/probes/recorder.js';
import type { Domain, Refusals } from '../port/domain.js';
import { floatOf, type Value } from '../values/value.js';
import type { FunctionEvaluator, Evaluator, Verdict } from '../oracle/evaluator.js';
import type { Noted } from '../oracle/protocol.js';

export interface ModelSide extends Evaluator {
  /** Whether an input is likely to cost Lean too much. */
  readonly avoids: (input: Value) => boolean;
  /** For each input, the two sides of the comparisons that the model makes. */
  readonly compared: (inputs: readonly Value[]) => Promise<(readonly Compared[])[]>;
}

function comparedIn([site, kind, left, right]: Noted): Compared {
  if (kind !== 'bits') return [site, kind, left, right];
  const decimal = (bits: string): string => String(floatOf({ kind: 'float', bits: 64 }, bits));
  return [site, 'number', decimal(left), decimal(right)];
}

/** Takes the port's inputs. One that `toModel` has no arguments for is turned away. */
export function throughToModel(evaluator: FunctionEvaluator, domain: Domain): FunctionEvaluator {
  return {
    get hasGivenUp(): boolean {
      return evaluator.hasGivenUp;
    },
    avoids: () => false,
    ask: async (inputs, options) => {
      const mapped = await domain.modelInputs(inputs);
      const verdicts = await evaluator.ask(
        mapped.flatMap((one) => ('value' in one ? [one.value] : [])),
        options,
      );
      let next = 0;
      return mapped.map((one): Verdict =>
        'value' in one ? verdicts[next++]! : { kind: 'turnedAway' },
      );
    },
  };
}

/** Lean is asked only about the inputs that `domain` admits. */
export function modelSide(
  evaluator: FunctionEvaluator,
  domain?: Pick<Domain, 'admits'>,
): ModelSide {
  return {
    get hasGivenUp(): boolean {
      return evaluator.hasGivenUp;
    },
    avoids: (input) => evaluator.avoids(input),
    ask: async (inputs, insists) => {
      const admitted = (await domain?.admits(inputs)) ?? inputs.map(() => true);
      const verdicts = await evaluator.ask(
        inputs.filter((_, index) => admitted[index]),
        { insists, probing: 'branches' },
      );
      let next = 0;
      return admitted.map((isIn): Verdict => (isIn ? verdicts[next++]! : { kind: 'turnedAway' }));
    },
    compared: async (inputs) =>
      (await evaluator.ask(inputs, { probing: 'comparisons' })).map((verdict) =>
        verdict.kind === 'value' ? (verdict.compared ?? []).map(comparedIn) : [],
      ),
  };
}

/** The inputs that the port refuses are turned away too, so that others take their place. */
export function withoutRefused(side: Evaluator, refusals: Refusals): Evaluator {
  return {
    get hasGivenUp(): boolean {
      return side.hasGivenUp;
    },
    ask: async (inputs, insists) => {
      const verdicts = await side.ask(inputs, insists);
      const answered = verdicts.flatMap((verdict, place) =>
        verdict.kind === 'value'
          ? {
              place,
              item: { input: inputs[place]!, expected: verdict.value, marks: verdict.marks },
            }
          : [],
      );
      const refused = await refusals(answered.map(({ item }) => item));
      for (const { place, item } of answered.filter((_, index) => refused[index])) {
        verdicts[place] = { kind: 'turnedAway', case: item };
      }
      return verdicts;
    },
  };
}

import type { Verdict } from '../../oracle/evaluator.js';
import type { ModelSide } from '../model-side.js';
import type { Machine } from './machine.js';
import { inputsAlong, stepInput } from '../../values/machine-step.js';

/** The search edits a trace anywhere, so the last steps stand for the rest. */
const STEPS_COMPARED = 3;

/** A machine as a function from a trace to its results, so that the search can steer it. */
export function traceSide(machine: Machine): ModelSide {
  const { stepSide, modelFunction } = machine;
  return {
    get hasGivenUp(): boolean {
      return stepSide.hasGivenUp;
    },
    avoids: () => false,
    ask: async (inputs) => {
      const cases = await machine.answer(inputs.filter((input) => input[1]!.length > 0));
      const byInput = new Map(cases.map((item) => [item.input, item]));
      return inputs.map((input): Verdict => {
        const item = byInput.get(input);
        return item
          ? { kind: 'value', value: item.expected, cost: 0, marks: item.marks }
          : { kind: 'rejected' };
      });
    },
    compared: async (inputs) => {
      const cases = new Map((await machine.answer(inputs)).map((item) => [item.input, item]));
      const steps = inputs.map((input) =>
        cases.has(input)
          ? inputsAlong(modelFunction.signature, cases.get(input)!, stepInput).slice(
              -STEPS_COMPARED,
            )
          : [],
      );
      const all = await stepSide.compared(steps.flat());
      return steps.map(({ length }) => all.splice(0, length).flat());
    },
  };
}

import type { PairedFunction } from '../port/implementation.js';
import {
  type Answer,
  isRefusedByPort,
  type Outcome,
  TURNED_AWAY,
  WITHHELD,
} from '../port/outcome.js';
import type { Case } from '../values/case.js';
import { type Difference, difference } from '../shapes/difference.js';
import { type CallShape, excludes, type ListShape, type Shape, thrownIn } from '../shapes/shape.js';
import { classesOf, type InputClass } from '../values/input-class.js';
import type { Value } from '../values/value.js';
import { kindOf } from './kinds.js';

/** Calls of one function, one after another. */
export interface Calls {
  readonly paired: PairedFunction;
  readonly cases: readonly Case[];
}

export interface Failed extends Case {
  readonly outcome: Outcome;
  readonly found?: Difference;
  readonly kind: string;
  /** An ordinary failure has none. */
  readonly classes: readonly InputClass[];
  /** How the port was called, if that was with another spelling of `none` than the usual one. */
  readonly spelling?: CallShape;
  /** The calls that the port had answered before this one. */
  readonly earlier?: () => Calls[];
}

/** A case has not failed if the port read a property that Lean lacks, or refused one that is excluded. */
export function isWrong(result: Failed | undefined): result is Failed {
  return !!result && result.kind !== WITHHELD && result.kind !== TURNED_AWAY;
}

/** The port hung or ended its process, so it had to be started again. */
export function tookProcess(result: Failed | undefined): boolean {
  return !!result && 'tookProcess' in result.outcome;
}

function isRight(shape: Shape, expected: Value, outcome: Outcome, tolerance: number): boolean {
  if ('value' in outcome) return !difference(shape, expected, outcome.value, tolerance);
  const isRefused = !!outcome.isRefusal && Number(expected[0]) === thrownIn(shape);
  return isRefused && (outcome.errors?.includes(Number(expected[1]![0])) ?? true);
}

/** A trace up to its first wrong step, if it has one. */
function cutTrace(
  shape: ListShape,
  { input, expected }: Case,
  answer: Exclude<Answer, true>,
  tolerance: number,
): (Case & { outcome: Outcome }) | undefined {
  const lean = expected as Value[];
  const upTo = (length: number, outcome: Outcome): Case & { outcome: Outcome } => ({
    input: ['0', input[1]!.slice(0, length)],
    expected: lean.slice(0, length),
    outcome,
  });
  if ('fault' in answer) return upTo(answer.tookProcess ? lean.length : 1, answer);
  const steps =
    'steps' in answer ? answer.steps : (answer.value as Value[]).map((value) => ({ value }));
  const wrong = steps.findIndex(
    (step, index) => index >= lean.length || !isRight(shape.item, lean[index]!, step, tolerance),
  );
  const step = steps[wrong];
  if (step) {
    return upTo(
      wrong + 1,
      'fault' in step ? step : { value: [...lean.slice(0, wrong), step.value] },
    );
  }
  return steps.length < lean.length
    ? upTo(steps.length + 1, { value: lean.slice(0, steps.length) })
    : undefined;
}

/** How the implementation failed a case, if it did. */
export function judge(
  paired: PairedFunction,
  item: Case,
  answer: Answer,
  tolerance: number,
): Failed | undefined {
  if (answer === true) return undefined;
  const { result, step } = paired.shape;
  const wrong = step
    ? cutTrace(result as ListShape, item, answer, tolerance)
    : !isRight(result, item.expected, answer as Outcome, tolerance) && {
        input: item.input,
        expected: item.expected,
        outcome: answer as Outcome,
      };
  if (!wrong) return undefined;
  const { input, expected, outcome } = wrong;
  const found =
    'value' in outcome ? difference(result, expected, outcome.value, tolerance) : undefined;
  const isRefused = step
    ? isRefusedByPort(step.result.type, expected.at(-1) ?? [], outcome)
    : isRefusedByPort(result.type, expected, outcome);
  const isExcluded = isRefused && excludes(paired.shape, 'refused-by-port');
  return {
    ...wrong,
    found,
    kind: isExcluded ? TURNED_AWAY : kindOf(paired, expected, outcome, found),
    classes: [
      ...classesOf(paired.signature.input, input),
      ...(isRefused ? (['refused-by-port'] as const) : []),
    ],
  };
}

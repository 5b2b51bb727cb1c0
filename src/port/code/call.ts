import { InputError } from '../../system/errors.js';
import { difference } from '../../shapes/difference.js';
import { cloned, isClonable, isCloneOf } from '../../shapes/direct.js';
import { readData, ShapeError } from '../../shapes/read.js';
import { type CallShape, type Conversions, stepsTo } from '../../shapes/shape.js';
import { takeTouched } from '../../shapes/withheld.js';
import { writeData } from '../../shapes/write.js';
import { leanText } from '../../values/lean-text.js';
import { shown } from '../../values/text.js';
import { fieldsOf, type Machine } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import { faultOf, MUTATION, type Outcome, WITHHELD } from '../outcome.js';
import { thrownFault } from './refusals.js';

export type Callable = (...all: unknown[]) => unknown;

/** An export of the implementation, and how to call it. */
export interface Callee {
  readonly implementation: unknown;
  readonly shape: CallShape;
  readonly conversions?: Conversions;
  readonly machine?: Machine;
  /** Its arguments are not read back to see if it changed them: that is known, or does not matter. */
  readonly trustsArguments?: boolean;
}

export function argumentsFor({ shape, conversions }: Callee, input: Value): unknown[] {
  return writeData(shape.input, input, conversions) as unknown[];
}

/** The place of the first argument that does not stand for its part of `input`, or -1. */
function changedIn({ shape, conversions }: Callee, input: Value, args: unknown[]): number {
  try {
    const changed = difference(shape.input, input, readData(shape.input, args, conversions));
    return changed ? parseInt(changed.path.slice(1)) || 0 : -1;
  } catch (error) {
    if (error instanceof InputError) throw error;
    return error instanceof ShapeError ? parseInt(error.path.slice(1)) || 0 : 0;
  }
}

function changeTo(callee: Callee, input: Value, args: unknown[]): Outcome | undefined {
  const place = callee.trustsArguments ? -1 : changedIn(callee, input, args);
  if (place < 0) return undefined;
  const { type, layouts } = callee.shape.input;
  if (callee.conversions && changedIn(callee, input, argumentsFor(callee, input)) >= 0) {
    const message = `the config's fromPort does not undo its toPort, in ${leanText(type, input)}`;
    throw new InputError('usage', message);
  }
  const names = fieldsOf(type)
    .filter((_, index) => stepsTo(layouts[0]!.template, index)?.[0] === place)
    .map(({ key }) => key);
  return {
    fault: `changed its argument ${names.join(', ')} to ${shown(args[place])}`,
    kind: MUTATION,
  };
}

export function outcomeOf(callee: Callee, input: Value, args: unknown[], result: unknown): Outcome {
  try {
    const { shape, conversions } = callee;
    return changeTo(callee, input, args) ?? { value: readData(shape.result, result, conversions) };
  } catch (error) {
    return faultOf(error);
  }
}

/** A refusal counts as an answer, so it too has to leave the arguments alone. */
export function outcomeOfThrow(
  callee: Callee,
  input: Value,
  args: unknown[],
  error: unknown,
): Outcome {
  const fault = thrownFault(error, callee.shape.result);
  return (fault.isRefusal && changeTo(callee, input, args)) ?? fault;
}

/**
 * Where no type says that a function is curried, it gets all the arguments. If it then gives a function,
 * that gets those which the first did not declare. `taken` is told how many each call but the last took.
 */
export function applied(
  { implementation, shape }: Callee,
  args: unknown[],
  taken: number[] = [],
): unknown {
  const { groups } = shape;
  let [result, rest] = [implementation, args];
  while (typeof result === 'function') {
    const count = groups?.[taken.length] ?? Math.max(result.length, 1);
    result = (result as Callable)(...(groups ? rest.slice(0, count) : rest));
    const isLast = groups ? taken.length + 1 === groups.length : rest.length <= count;
    if (isLast || typeof result !== 'function') break;
    taken.push(count);
    rest = rest.slice(count);
  }
  return result;
}

/** Calls the implementation in this process. A definition without parameters may be a value. */
export async function call(callee: Callee, input: Value): Promise<Outcome> {
  const { implementation } = callee;
  const args = argumentsFor(callee, input);
  const isFunction = typeof implementation === 'function';
  if (!isFunction && args.length > 0) {
    return { fault: `is ${shown(implementation)}, not a function`, kind: 'is not a function' };
  }
  // A copy is quicker to compare with than the arguments are to read back.
  const given = !callee.trustsArguments && isClonable(callee.shape.input) && cloned(args);
  let outcome: Outcome;
  const taken: number[] = [];
  takeTouched();
  try {
    const result = await applied(callee, args, taken);
    const isUnchanged = given && isCloneOf(given, args);
    outcome = outcomeOf(
      isUnchanged ? { ...callee, trustsArguments: true } : callee,
      input,
      args,
      result,
    );
  } catch (error) {
    outcome = outcomeOfThrow(callee, input, args, error);
  }
  const touched = takeTouched();
  if (touched !== undefined) return { fault: touched, kind: WITHHELD };
  return taken.length > 0 ? { ...outcome, groups: [...taken, args.length] } : outcome;
}

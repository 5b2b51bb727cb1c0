import { InputError } from '../system/errors.js';
import { ShapeError } from '../shapes/read.js';
import { describeThrown } from '../values/text.js';
import type { Type } from '../values/type.js';
import { isRefusal, type Value } from '../values/value.js';

/** What the implementation did in place of giving a value. */
export interface Fault {
  /** Completes "it …". */
  readonly fault: string;
  /** The same for faults that are alike, such as `threw RangeError`. */
  readonly kind: string;
  readonly tookProcess?: true;
  /** It was thrown on purpose, by a function that throws for `none` or an error. */
  readonly isRefusal?: true;
  /** For a refusal: the constructors of the model's error that it is named like. */
  readonly errors?: readonly number[];
  /** A `throw` of the port's own ran. The engine did not raise it. */
  readonly isDeliberate?: true;
}

/** `groups` is for a function that turned out to be curried, as in a `CallShape`. */
export type Outcome = ({ readonly value: Value } | Fault) & { readonly groups?: readonly number[] };

/** `true` if it was just what the case expects. A trace has `steps`, up to its first fault. */
export type Answer = Outcome | { readonly steps: readonly Outcome[] } | true;

/** No failure: the port read a property that Lean has nothing for, and `fault` is its name. */
export const WITHHELD = 'read what Lean lacks';

/** No failure either: the port threw on purpose, and the config excludes such inputs. */
export const TURNED_AWAY = 'refused an input that is excluded';

export const WRONG_SHAPE = 'gave the wrong shape';

export const MUTATION = 'changed an argument';

/** Whether the port's own `throw` ran where the model gives an answer, of this type. */
export function isRefusedByPort(result: Type, expected: Value, answer: Answer): boolean {
  return answer !== true && 'isDeliberate' in answer && !isRefusal(result, expected);
}

/** @throws InputError, which is the config's fault and not the port's. */
export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) throw error;
  if (error instanceof ShapeError) {
    return { fault: `${WRONG_SHAPE}: ${error.message}`, kind: WRONG_SHAPE };
  }
  const { name } = Object(error) as Partial<Error>;
  const kind = typeof name === 'string' ? `threw ${name.slice(0, 100)}` : 'threw';
  return { fault: `threw ${describeThrown(error)}`, kind };
}

import { InputError } from '../system/errors.js';
import { ShapeError } from '../shapes/read.js';
import { describeThrown } from '../values/text.js';
import type { Value } from '../values/value.js';

/** What the implementation did in place of giving a value. */
export interface Fault {
  /** Completes "it …". */
  readonly fault: string;
  /** The same for faults that are alike, such as `threw RangeError`. */
  readonly kind: string;
  readonly tookProcess?: true;
  /** It was thrown on purpose, by a function that throws for `none` or an error. */
  readonly isRefusal?: true;
}

export type Outcome = { readonly value: Value } | Fault;

/** `true` if it was just what the case expects. A trace has `steps`, up to its first fault. */
export type Answer = Outcome | { readonly steps: readonly Outcome[] } | true;

/** No failure: the port read a property that Lean has nothing for, and `fault` is its name. */
export const WITHHELD = 'read what Lean lacks';

export const MUTATION = 'changed an argument';

/** @throws InputError, which is the config's fault and not the port's. */
export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) throw error;
  if (error instanceof ShapeError) {
    return { fault: `gave the wrong shape: ${error.message}`, kind: 'gave the wrong shape' };
  }
  const { name } = Object(error) as Partial<Error>;
  const kind = typeof name === 'string' ? `threw ${name.slice(0, 100)}` : 'threw';
  return { fault: `threw ${describeThrown(error)}`, kind };
}

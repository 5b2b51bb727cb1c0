import type { PortType } from '../../typescript/types/port-type.js';
import { typeText } from '../../typescript/types/type-text.js';
import type { Integers } from '../../values/dialect.js';
import { leanTypeText } from '../../values/lean-text.js';
import type { Type } from '../../values/type.js';
import type { Shape } from '../shape.js';
import type { Guess, Names } from './renaming.js';

/** No reading fits the two types, or more than one does. */
export class Mismatch extends Error {
  /** The way to it, outermost first, such as `its argument item` and `.note`. */
  readonly path: string[] = [];

  static of(type: Type, port: PortType, why?: string): Mismatch {
    const sides = `Lean has ${leanTypeText(type)} and the port has ${typeText(port)}`;
    return new Mismatch(why ? `${sides}: ${why}` : sides);
  }

  get text(): string {
    return this.path.length > 0 ? `in ${this.path.join('')}, ${this.message}` : this.message;
  }
}

/** Runs a reading of one part, and has its mismatch say where that is. */
export function at<T>(step: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof Mismatch) error.path.unshift(step);
    throw error;
  }
}

export interface Side {
  /** The port gives these values, so its type may hold more than Lean's, or fewer. */
  readonly isResult: boolean;
  /**
   * How far to believe `number`. The compiler infers it for `a * b` when both are `any`, even if
   * they are `bigint`s; `unsaid` is for a function whose own parameters are `any`.
   */
  readonly numbers: 'declared' | 'inferred' | 'unsaid';
}

/** What each kind of reading needs of the whole. */
export interface Context extends Side {
  readonly integers: Integers;
  /** `null` can be passed where a type does not name it. */
  readonly isLoose: boolean;
  /** @throws Mismatch */
  readonly shapeOf: (type: Type, port: PortType) => Shape;
  /** What the config renames in a type. */
  readonly namesOf: (type: Type) => Names | undefined;
  /** Notes a name under which the port may have what a reading did not find. */
  readonly guess: (guess: Guess) => void;
  /** A reading that may not fit. If it does not, no shape that it made is kept. */
  readonly attempt: <T>(read: () => T) => T | Mismatch;
}

export function fits(context: Context, type: Type, port: PortType): boolean {
  return !(context.attempt(() => context.shapeOf(type, port)) instanceof Mismatch);
}

/** The first reading that fits, or else the mismatch of the first. */
export function firstOf<T>(context: Context, ...readings: readonly (() => T)[]): T {
  let first: Mismatch | undefined;
  for (const read of readings) {
    const found = context.attempt(read);
    if (!(found instanceof Mismatch)) return found;
    first ??= found;
  }
  throw first!;
}

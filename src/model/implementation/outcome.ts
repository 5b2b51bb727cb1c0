import { ShapeError, shown } from '../shapes/read.js';
import type { Value } from '../values/value.js';

/** An answer, or what the implementation did instead. A fault completes "it …". */
export type Outcome =
  | { readonly value: Value }
  | {
      readonly fault: string;
      readonly tookProcess?: true;
      /** In a trace, the answers before it. */ readonly before?: readonly Value[];
    };

/** `true` if it was just what the case expects. */
export type Answer = Outcome | true;

export function describeThrown(error: unknown): string {
  const { name, message } = Object(error) as Partial<Error>;
  return typeof message === 'string' ? `${name}: ${message.slice(0, 500)}` : shown(error);
}

export function shapeFault(error: unknown): { fault: string } {
  const isShape = error instanceof ShapeError;
  return {
    fault: isShape ? `gave the wrong shape: ${error.message}` : `threw ${describeThrown(error)}`,
  };
}

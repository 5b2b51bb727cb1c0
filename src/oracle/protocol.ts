/** What is said to `Oracle.lean`, and what its replies mean. */
import { inGroups } from '../system/collections.js';
import type { Reply, Stop } from '../system/processes/line-process.js';
import { OUT_OF_FUEL } from '../values/case.js';
import { stringify } from '../values/fold.js';
import type { Value } from '../values/value.js';

/** A request that makes Lean generate code. */
export interface Preparation {
  readonly do:
    | 'signature'
    | 'words'
    | 'written calls'
    | 'hidden calls'
    | 'theorem'
    | 'uses'
    | 'choices'
    | 'mutants'
    | 'mutant';
  readonly name: string;
  /** For a theorem, the functions whose calls are to be observed. */
  readonly mirrored?: readonly string[];
  /** For `--strength`. A panic then spoils no answer, since its default value is what a theorem speaks of. */
  readonly isForRivals?: true;
  /** Of a mutant. */
  readonly number?: number;
}

/** What the probes in a definition are to note. */
export type Probing = 'branches' | 'comparisons';

/** The two sides of a comparison. Floats are given as their bits. */
export type Noted = readonly [site: number, kind: 'number' | 'bits' | 'text', string, string];

export type Answer =
  | {
      readonly kind: 'value';
      readonly value: Value;
      readonly cost: number;
      /** As in a `Case`, if the definition was probed. */
      readonly marks?: string;
      readonly compared?: readonly Noted[];
    }
  | { readonly kind: 'rejected' }
  /** `costly` ran out of fuel or stack, and `stopped` took the process with it. */
  | { readonly kind: 'costly' | 'stopped' | 'failed'; readonly reason: string };

/** What went wrong with some case of a line, if anything did. */
export function troubleOf(
  { text, notes }: Reply,
  { isForRivals }: Preparation,
): Answer | undefined {
  if (text.startsWith('"')) {
    const message = JSON.parse(text) as string;
    if (/outOfFuel|deep recursion/.test(message)) {
      return { kind: 'costly', reason: OUT_OF_FUEL };
    }
    if (message.includes('reachedSorry')) return { kind: 'failed', reason: 'Lean reached a sorry' };
    return { kind: 'failed', reason: `Lean could not run it: ${message.split('\n')[0]}` };
  }
  return !isForRivals && /PANIC|index out of bounds/.test(notes)
    ? { kind: 'failed', reason: 'Lean panicked' }
    : undefined;
}

export function answersOf({ text }: Reply, probing?: Probing): Answer[] {
  const [, ...parts] = (JSON.parse(text) ?? []) as unknown[];
  const answers = inGroups(parts, 4) as [Value | null, number, string, Noted[] | null][];
  return answers.map(([value, cost, marks, compared]) =>
    value === null
      ? { kind: 'rejected' }
      : { kind: 'value', value, cost, ...(probing && { marks }), ...(compared && { compared }) },
  );
}

export function linesOf(inputs: readonly unknown[], fuel: number, group: number): string[] {
  // Reading and writing a large value is no sign of a loop.
  const cases = inputs.map(stringify).map((text) => `${fuel + 100 * (text.length + 12)},${text}`);
  return inGroups(cases, group).map((some) => `[${some.join()}]`);
}

export function stoppedAnswer({ timedOut }: Stop): Answer {
  return {
    kind: 'stopped',
    reason: timedOut ? 'Lean ran out of time' : 'Lean crashed or ran out of memory',
  };
}

/** What came of trying to prove that a function of the port equals its model. */
import { PROVED, type Proved } from '../settings/options.js';
import type { InputClass } from '../values/input-class.js';

export interface Proof {
  /**
   * `proved`: for every input the port ends and gives the model's answer, and the kernel accepted that.
   * `proved-in-range`: the same, unless a `number` leaves the safe integers on the way.
   * `unproved`: it was translated, and it differs or no proof was found.
   * `untranslated`: it uses something outside the subset.
   */
  readonly status: Proved | 'unproved' | 'untranslated';
  /** What was proved, or what stood in the way. */
  readonly reason: string;
  /** For `proved-in-range`: no number leaves the range while no input is further from 0 or longer than this. */
  readonly bound?: number;
  /** What a proof takes on trust of this port, beyond what every proof does, a clause each. */
  readonly assumptions?: readonly string[];
  /** What could not be translated, where the search for a proof stopped, or the proof if it is the user's own. */
  readonly place?: { readonly file: string; readonly line: number };
}

export function isProved(proof: Proof | undefined): proof is Proof & { status: Proved } {
  return PROVED.some((status) => status === proof?.status);
}

export const DIFFERS = 'it differs from the model';

export const unproved = (reason: string): Proof => ({ status: 'unproved', reason });

interface Narrowing {
  readonly hasWhere?: boolean;
  readonly isNarrowed?: boolean;
  readonly given?: string;
  readonly excluded?: readonly InputClass[];
}

/** Completes "for every input" or "for every trace". */
export function whichOnes({ hasWhere, isNarrowed, given, excluded = [] }: Narrowing): string {
  // A proof cannot tell the port's own `throw` from a `RangeError` of the engine's.
  const others = excluded.filter((name) => name !== 'refused-by-port');
  const conditions = [
    isNarrowed && " that the port's types admit",
    hasWhere && ' that meets its `where`',
    given && ` that meets \`${given}\``,
    others.length > 0 && ` that is outside ${others.map((name) => `\`${name}\``).join(' and ')}`,
    others.length < excluded.length && ' on which it does not throw',
  ];
  return conditions.filter(Boolean).join(' and');
}

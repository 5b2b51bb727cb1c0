/** What came of trying to prove that a function of the port equals its model. */

/** The stronger first. */
export const PROVED = ['proved', 'proved-in-range'] as const;

export type Proved = (typeof PROVED)[number];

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
  /** What could not be translated, or the proof if it is the user's own. */
  readonly place?: { readonly file: string; readonly line: number };
}

export function isProved(proof: Proof | undefined): proof is Proof & { status: Proved } {
  return PROVED.some((status) => status === proof?.status);
}

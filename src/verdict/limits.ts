/** The ways in which a claim can fall short of "the port equals the model", and what each costs. */
import type { BranchPlace } from '../evidence/branches/branches.js';

interface Effects {
  /** It takes the plain tick away. */
  readonly opens?: true;
  /** It fails the run under `strict`. */
  readonly failsStrict?: true;
  /** It is a gap in the tests, which a proof of the function closes. */
  readonly isTestGap?: true;
  /** A theorem that has it is not proved of the port. */
  readonly stopsTheorems?: true;
}

const EFFECTS = {
  // Which inputs the claim is about.
  where: { stopsTheorems: true },
  given: { stopsTheorems: true },
  excluded: { stopsTheorems: true },
  'port-side': { stopsTheorems: true },
  narrowed: { stopsTheorems: true },
  integers: {},
  'type-parameter': {},

  // What of an answer is not compared.
  error: { stopsTheorems: true },
  order: { stopsTheorems: true },
  tolerance: { stopsTheorems: true },
  properties: {},

  // What the tests did not get to.
  shard: { isTestGap: true },
  skipped: { isTestGap: true },
  unanswered: { isTestGap: true, opens: true },
  untold: { isTestGap: true, opens: true },
  unreached: { isTestGap: true, opens: true, failsStrict: true },
  refusals: { isTestGap: true, opens: true, failsStrict: true },
  unseen: { isTestGap: true, opens: true, failsStrict: true },

  // Of the proof, the run or the model.
  assumption: {},
  known: { opens: true },
  'unchecked-proof': { opens: true },
  caveat: {},

  // Only a theorem has these.
  differs: { opens: true, stopsTheorems: true },
  uncompared: { opens: true, stopsTheorems: true },
  'other-type': { opens: true, stopsTheorems: true },
  handover: { opens: true, stopsTheorems: true },
  unsound: { stopsTheorems: true },
} as const satisfies Record<string, Effects>;

export type LimitKind = keyof typeof EFFECTS;

export interface Limit {
  readonly kind: LimitKind;
  readonly message: string;
  /** For a theorem: the function that it has this limit from. */
  readonly from?: string;
  /** For a function: the lines of either side that were not reached. */
  readonly places?: readonly BranchPlace[];
}

export function effectsOf({ kind }: Limit): Effects {
  return EFFECTS[kind];
}

/** A limit if its condition holds, to spread into a list. */
export function limitIf(condition: unknown, kind: LimitKind, message: string): Limit[] {
  return condition ? [{ kind, message }] : [];
}

/** What in the config turns a function's inputs away, as the subject of a sentence. */
export function narrowingIn(limits: readonly Limit[]): string {
  const [only, other] = limits.filter(({ kind }) => ['where', 'given', 'excluded'].includes(kind));
  return !only || other || only.kind === 'excluded' ? 'the config' : `its \`${only.kind}\``;
}

import type { Signature, StoredSignature } from './type.js';
import type { Value } from './value.js';

/** Operations in a definition that TypeScript is known to do differently. */
export type Trait = 'division' | 'signed-division' | 'nat-subtraction' | 'sorting';

/** A definition that can be mirrored. */
export interface StoredFunction {
  /** Its full name in Lean. */
  readonly name: string;
  /** What the implementation calls it. */
  readonly export: string;
  readonly file: string;
  readonly line: number;
  readonly traits: readonly Trait[];
  /** Ways in which what Lean runs may not be what was defined. */
  readonly caveats: readonly string[];
  readonly signature: StoredSignature;
}

export interface ModelFunction extends Omit<StoredFunction, 'signature'> {
  readonly signature: Signature;
}

export interface Case {
  readonly input: Value;
  /** Lean's answer. */
  readonly expected: Value;
  /** If it is from an exported folder: the text of its {@link CaseLine}. */
  readonly line?: string;
  /** If it is from an exported folder: how many cases come before it in its file. */
  readonly place?: number;
  /** For each of the model's branches, `1` if Lean took it and `0` if not. */
  readonly marks?: string;
}

/** A case as an exported folder has it. */
export interface CaseLine {
  readonly arguments: unknown;
  readonly expected: unknown;
}

/** How a list of known failures names a case. */
export interface ModelCaseId {
  /** The definition's full name. */
  readonly declaration: string;
  /** As Lean source. */
  readonly arguments: readonly string[];
}

/** What the search for further inputs did. */
export interface SearchSummary {
  /** Inputs that it ran, on either side. */
  readonly tried: number;
  /** Those that became cases. */
  readonly kept: number;
  /** What the port did that ended its part in the search. */
  readonly stopped?: string;
}

/** What became of a function's inputs, other than being a case. */
export interface Coverage {
  /** Every input up to this size was tried; `null` if not even the smallest were. */
  readonly exhaustedSize: number | null;
  /** Those were all the inputs that there are. */
  readonly isComplete: boolean;
  /** Inputs that a precondition rejected. */
  readonly rejected: number;
  /** Inputs that the config's `where` turned away. */
  readonly turnedAway?: number;
  /** Inputs that were not put to Lean, because a smaller one had cost too much. */
  readonly avoided: number;
  /** Cases without an answer, by the reason. */
  readonly skippedBecause: Readonly<Record<string, number>>;
  /** There is none if every input was tried. */
  readonly search?: SearchSummary;
}

export const NO_COVERAGE: Coverage = {
  exhaustedSize: null,
  isComplete: false,
  rejected: 0,
  avoided: 0,
  skippedBecause: {},
};

export interface CaseSet {
  readonly cases: readonly Case[];
  /** Inputs that Lean gave no answer for, so that a search does not ask again. */
  readonly skipped?: readonly Value[];
  readonly coverage: Coverage;
}

/** Cases that may be read only as they are needed, and only once. */
export interface CaseStream extends Omit<CaseSet, 'cases'> {
  readonly cases: Iterable<Case>;
  /** In place of their `marks`: for each of the model's branches, the places of some that take it. */
  readonly witnesses?: readonly string[];
}

/** A definition or an export that takes no part. */
export interface LeftOut {
  readonly side: 'lean' | 'implementation';
  readonly name: string;
  readonly reason: string;
  /** The flag that would pair it with an export that is named much like it. */
  readonly suggestion?: string;
}

export function totalOf(counts: Readonly<Record<string, number>>): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

/** With more cases that were skipped, each lot under its reason. */
export function withSkipped(
  coverage: Coverage,
  more: Iterable<readonly [reason: string, count: number]>,
): Coverage {
  const skippedBecause = { ...coverage.skippedBecause };
  for (const [reason, count] of more) {
    if (count > 0) skippedBecause[reason] = (skippedBecause[reason] ?? 0) + count;
  }
  return { ...coverage, skippedBecause };
}

/** Why a function has no case. */
export function whyNoCase({ rejected, turnedAway = 0, skippedBecause }: Coverage): string {
  if (turnedAway > 0) {
    return `its \`where\` turned away all ${turnedAway} inputs that it was given; add \`examples\` that meet it`;
  }
  const reasons = Object.entries(skippedBecause).map(([reason, count]) => `${reason} (${count})`);
  if (reasons.length > 0) return `every case was skipped: ${reasons.join('; ')}`;
  if (rejected === 0) return 'one of its arguments has an empty type, so it cannot be called';
  return `none of ${rejected} inputs met its precondition; give it some that do with --inputs`;
}

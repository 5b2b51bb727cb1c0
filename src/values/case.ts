/** A function's inputs with Lean's answers, and what became of the inputs that got none. */
import { counted } from '../system/words.js';
import type { Value } from './value.js';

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

export function describeCase({ declaration, arguments: all }: ModelCaseId): string {
  return `${declaration} at (${all.join(', ')})`;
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
  /** Inputs that the config's `where`, `given` or `exclude` turned away. */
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

/** An input on which Lean panicked or reached a `sorry`. The port can still be asked about it. */
export interface Unanswered {
  readonly input: Value;
  readonly reason: string;
}

/** So many of a function's unanswered inputs are kept. */
export const MAX_UNANSWERED = 20;

export interface CaseSet {
  readonly cases: readonly Case[];
  /** Inputs that Lean gave no answer for, so that a search does not ask again. */
  readonly skipped?: readonly Value[];
  readonly unanswered?: readonly Unanswered[];
  readonly coverage: Coverage;
}

/** Cases that may be read only as they are needed, and only once. */
export interface CaseStream extends Omit<CaseSet, 'cases'> {
  readonly cases: Iterable<Case>;
  /** An exported folder has these in place of each case's `marks`. */
  readonly witnesses?: Witnesses;
  /** And these, unless an earlier release wrote it. */
  readonly choices?: readonly Choice[];
  /** Why the model may have choices beside those. */
  readonly untold?: string;
}

/** For each of the model's branches, the places of some cases that take it, with spaces between. */
export type Witnesses = readonly string[];

/** One way of an `if` or a `match` that the model's author wrote. */
export interface Choice {
  readonly file: string;
  readonly line: number;
  /** The places of some cases that take it. */
  readonly takenBy: readonly number[];
}

/** The marks of two runs as one. */
export function joinedMarks(a?: string, b?: string): string | undefined {
  return a === b || b === undefined
    ? a
    : Array.from(b, (mark, branch) => (a?.[branch] === '1' ? '1' : mark)).join('');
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

/** A line for each reason that cases were skipped for. */
export function skipNotes(skippedBecause: Coverage['skippedBecause']): string[] {
  return Object.entries(skippedBecause).map(
    ([reason, count]) => `${counted(count, 'case')} skipped: ${reason}`,
  );
}

export const OUT_OF_FUEL = 'Lean ran out of fuel, which --fuel can raise';

/** Advice for a function that fuel kept from most of its cases. It is empty for any other. */
export function fuelAdvice(
  cases: number,
  { skippedBecause }: Pick<Coverage, 'skippedBecause'>,
): string {
  return (skippedBecause[OUT_OF_FUEL] ?? 0) > cases
    ? 'if it is heavy and not endless, --compiled runs it as machine code on native Lean, with far more fuel'
    : '';
}

/** Why a function has no case. `narrowing` is what in the config turns inputs away. */
export function whyNoCase(
  { rejected, turnedAway = 0, skippedBecause }: Coverage,
  narrowing = 'the config',
): string {
  const reasons = Object.entries(skippedBecause).map(([reason, count]) => `${reason} (${count})`);
  if (reasons.length > 0) {
    const which = turnedAway > 0 ? `input that ${narrowing} let through` : 'case';
    return `every ${which} was skipped: ${reasons.join('; ')}`;
  }
  if (turnedAway > 0) {
    return `${narrowing} turned away all ${turnedAway} inputs that it was given; add \`examples\` that meet it`;
  }
  if (rejected === 0) return 'one of its arguments has an empty type, so it cannot be called';
  return `none of ${rejected} inputs met its precondition; give it some that do with --inputs`;
}

/** What is known of one file before it runs: where its branches are, and what refers to what. */

/** The numbers, strings and regular expressions that some code holds. */
export interface SourceWords {
  readonly numbers: string[];
  readonly strings: string[];
  readonly patterns: string[];
}

/** A function, or a value outside any function. It is named by where it starts in its file. */
export interface Region {
  readonly start: number;
  /** The regions that it holds or names. */
  readonly uses: readonly (readonly [path: string, start: number])[];
  readonly words: SourceWords;
  /** Which object a method is called on is known only when it runs. */
  readonly isMethod: boolean;
}

export interface BranchPoint {
  /** The start of its function. */
  readonly region: number;
  /** It is the way into that function. */
  readonly isEntry: boolean;
  readonly line: number;
}

export interface Probes {
  /** The file's code, with calls to a {@link Probe}. */
  readonly code: string;
  readonly regions: readonly Region[];
  readonly branches: readonly BranchPoint[];
  /** How many comparisons and look-ups it has. */
  readonly sites: number;
}

/** What probed code calls. Each gives back the value that it was given, so no answer changes. */
export interface Probe {
  readonly hit: (branch: number) => void;
  /** The left side of a comparison, what a `switch` is on, or what something is looked up in. */
  readonly left: <T>(site: number, value: T) => T;
  readonly right: <T>(site: number, value: T) => T;
  /** A `case`, which is a branch if it matches. */
  readonly label: <T>(site: number, branch: number, value: T) => T;
  /** A key, or the argument of a method that searches, such as `includes`. */
  readonly sought: <T>(site: number, value: T) => T;
  /** As `left` and `sought`, for `key in object`, which has them in the other order. */
  readonly within: <T>(site: number, value: T) => T;
}

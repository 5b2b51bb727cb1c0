export interface BranchPlace {
  readonly file: string;
  readonly line: number;
}

export interface BranchCount {
  readonly reached: number;
  readonly total: number;
}

export interface WrittenBranches extends BranchCount {
  readonly missed: readonly BranchPlace[];
  /** Those that were not reached either, and that the config's `unreached` names. */
  readonly excused?: readonly BranchPlace[];
}

/** The branches of a function and of what it calls in the user's own files, over its compared cases. */
export interface Branches {
  /** An engine has none. */
  readonly port?: WrittenBranches;
  /** Of the code that Lean compiled. A folder from an earlier release has none. */
  readonly model?: BranchCount;
  /** The ways of the `if`s and `match`es that the model's author wrote. They are looked at only if `model` falls short. */
  readonly choices?: WrittenBranches;
  /** Why the model may have choices beside those. */
  readonly untold?: string;
  /** The packages, and the files with no probes, whose code the cases ran. */
  readonly unseen?: readonly string[];
  /** Why the port's could not be counted. */
  readonly uncounted?: string;
}

export interface BranchPlace {
  readonly file: string;
  readonly line: number;
}

export interface BranchCount {
  readonly reached: number;
  readonly total: number;
}

export interface PortBranches extends BranchCount {
  readonly missed: readonly BranchPlace[];
  /** Those that were not reached either, and that the config's `unreached` names. */
  readonly excused?: readonly BranchPlace[];
}

/** The branches of a function and of what it calls in the user's own files, over its compared cases. */
export interface Branches {
  /** An engine has none. */
  readonly port?: PortBranches;
  /** Of the code that Lean compiled. A folder from an earlier release has none. */
  readonly model?: BranchCount;
  /** Why the port's could not be counted. */
  readonly uncounted?: string;
}

/**
 * What keeps a function from a plain tick: a branch of the port that was not reached, or one of the
 * model where the port cannot be seen.
 */
export function shortfallOf({ port, model, uncounted }: Branches): string | undefined {
  if (uncounted !== undefined) return `the port's branches could not be counted: ${uncounted}`;
  const missed = port ? port.missed.length : model ? model.total - model.reached : 0;
  if (missed === 0) return undefined;
  const side = port ? `the port's ${port.total}` : `the model's ${model!.total}`;
  return `${missed} of ${side} branches ${missed === 1 ? 'was' : 'were'} not reached`;
}

import type { Semantics } from '../../../calculus/reduction/semantics.js';
import type { Expression, Type, Variable } from '../../language/syntax.js';
import type { Law } from '../theory.js';

export interface Fact {
  readonly formula: Expression;
  /** The Lean term that proves it. */
  readonly proof: string;
  /** The fact that it was before a variable in it was replaced. */
  readonly origin?: Fact;
}

/** One case of the split: what is assumed in it. */
export interface Branch {
  /** Facts that have yet to be looked at. */
  readonly agenda: readonly Fact[];
  /** Facts that nothing more follows from without a split. */
  readonly kept: readonly Fact[];
  /** What the variables that were asked about have been refined to. */
  readonly values: readonly Expression[];
}

/** A step of the proof. It closes a branch if it has no cases. */
export interface Move {
  /** Absent where the new facts are only parts of an old one. */
  readonly tactic?: () => string;
  readonly law?: Law;
  readonly premises: readonly Fact[];
  /** Each with the facts that this move added to it. */
  readonly cases: readonly { readonly branch: Branch; readonly made: readonly Fact[] }[];
}

/** Hands out names that are new in a proof. */
export class Names {
  private facts = 0;

  constructor(
    readonly semantics: Semantics,
    private slots: number,
  ) {}

  fact(formula: Expression): Fact {
    return { formula, proof: `h${this.facts++}` };
  }

  variable(type: Type): Variable {
    return { name: '', type, slot: this.slots++ };
  }
}

export function caseWith(branch: Branch, ...made: Fact[]): Move['cases'][number] {
  return { branch: { ...branch, agenda: [...made, ...branch.agenda] }, made };
}

export function closing(premises: readonly Fact[], tactic: () => string): Move {
  return { tactic, premises, cases: [] };
}

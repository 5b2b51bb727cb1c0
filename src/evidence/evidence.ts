/** What a run found out, as plain values. Nothing here says whether that is good enough. */
import type { Lopsided } from '../cases/lopsided.js';
import type { TypeMismatch } from '../pairing/pairing.js';
import type { ShapeLimits } from '../shapes/limits.js';
import type { Shard } from '../system/shard.js';
import type { Coverage, ModelCaseId } from '../values/case.js';
import type { InputClass } from '../values/input-class.js';
import type { ModelFunction } from '../values/model-function.js';
import type { TheoremTest, TheoremUses } from '../values/theorem.js';
import type { Branches } from './branches/branches.js';
import type { ModelFailure } from './failures/describe.js';

/** What became of a function's cases. */
export interface FunctionCounts
  extends Coverage, Pick<ModelFunction, 'name' | 'export' | 'file' | 'line' | 'caveats'> {
  readonly turnedAway: number;
  /** Its cases are traces, and its `exhaustedSize` is a number of actions. */
  readonly isMachine: boolean;
  /** Cases that were compared, whether they agreed or not. */
  readonly checked: number;
  readonly failed: number;
  /** Those failures, by their `kind`. */
  readonly failedBy: Readonly<Record<string, number>>;
  /** Every failure is in one of these classes, and a search outside them found none. */
  readonly differsOnlyOn?: readonly InputClass[];
  /** Otherwise: the classes that hold all the failures of some kinds, and how many failures those are. */
  readonly partlyOn?: { readonly classes: readonly InputClass[]; readonly count: number };
  /** Failures that were expected. */
  readonly known: number;
  readonly skipped: number;
  /** Constructors of its result that no case produced. */
  readonly unproduced: readonly string[];
  readonly branches: Branches;
  readonly lopsided?: Lopsided;
  /** How its shapes depart from the plain ones, and what that leaves uncompared. */
  readonly readings: readonly string[];
  /** Why it was not checked, or not whole, if the port's types cannot be matched with Lean's. */
  readonly mismatch?: TypeMismatch;
}

/** What the comparison of a function leaves out by design. */
export interface Scope extends Partial<ShapeLimits> {
  readonly hasWhere?: boolean;
  readonly given?: string;
  readonly hasToModel?: boolean;
  readonly isGeneric?: boolean;
  /** Only if its answers hold floats. */
  readonly tolerance?: number;
  readonly shard?: Shard;
}

/** An input that Lean gave no answer for, and that the port was asked about all the same. */
export interface UnansweredCall {
  /** As Lean source. */
  readonly call: string;
  readonly reason: string;
  /** What the port did in place of answering, such as "threw …". */
  readonly fault?: string;
}

export interface MachineEvidence {
  readonly step: string;
  /** The port keeps its own state, and is no reducer. */
  readonly isStateful: boolean;
  /** Each state that the reducer gives is written just as the states that it was given. */
  readonly keepsStateAsGiven: boolean;
}

export interface FunctionEvidence {
  readonly counts: FunctionCounts;
  readonly scope: Scope;
  /** Some case could be put to the port, in this shard or another. */
  readonly hasCases: boolean;
  /** Lean answered no case but with `none`, an error or `false`. */
  readonly isAllRefusals?: boolean;
  /** The smallest of those that were not expected. */
  readonly failures: readonly ModelFailure[];
  /** The expected failures that failed, and those that passed. */
  readonly knownFailing: readonly ModelCaseId[];
  readonly knownPassing: readonly ModelCaseId[];
  readonly unanswered?: UnansweredCall;
  readonly machine?: MachineEvidence;
}

/** A theorem's test, with the port's answers in place of Lean's. */
export interface TheoremFinding extends TheoremTest {
  /** For `broken`: its variables as Lean, and the wrong answer that breaks it there. */
  readonly at?: Readonly<Record<string, string>>;
  readonly because?: ModelFailure;
}

/** One function may write an answer in a way in which another, which gets it, was never called. */
export interface Handover {
  readonly from: string;
  readonly to: string;
  /** As Lean source. */
  readonly type: string;
}

export interface TheoremEvidence extends Omit<TheoremUses, 'givenAnswers'> {
  readonly finding: TheoremFinding;
  /** An expected failure is among the answers that break it. */
  readonly restsOnKnownFailure?: boolean;
  /** Lean does not prove it on the standard axioms. */
  readonly isUnsound?: boolean;
  /** Definitions that it reaches and that the port has, for which Lean's own answers were used. */
  readonly uncompared: readonly string[];
  readonly handovers: readonly Handover[];
}

import type { Branches } from './branches/branches.js';
import { type Coverage, type ModelFunction, totalOf } from '../values/model-function.js';
import type { TypeMismatch } from '../pairing/bind.js';
import type { Proof } from '../prove/proof.js';
import type { Lopsided } from '../cases/lopsided.js';

export interface FunctionCheck
  extends Coverage, Pick<ModelFunction, 'name' | 'export' | 'file' | 'line' | 'caveats'> {
  readonly turnedAway: number;
  /** Its cases are traces, and its `exhaustedSize` is a number of actions. */
  readonly isMachine: boolean;
  /** Cases that were compared, whether they agreed or not. */
  readonly checked: number;
  readonly failed: number;
  /** Those failures, by their `kind`. */
  readonly failedBy: Readonly<Record<string, number>>;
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
  /** Only if proofs were asked for. */
  readonly proof?: Proof;
}

export function functionCheck(
  { name, export: exported, file, line, caveats, signature }: ModelFunction,
  coverage: Coverage,
  found: Partial<FunctionCheck>,
): FunctionCheck {
  return {
    name,
    export: exported,
    file,
    line,
    isMachine: !!signature.state,
    checked: 0,
    known: 0,
    failed: totalOf(found.failedBy ?? {}),
    failedBy: {},
    skipped: totalOf(coverage.skippedBecause),
    turnedAway: 0,
    ...coverage,
    unproduced: [],
    branches: {},
    caveats,
    readings: [],
    ...found,
  };
}

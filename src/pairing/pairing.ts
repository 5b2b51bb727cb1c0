/** What the pairing step gives: each function of the model, with how the port is called for it. */
import type { EntryOutline, PairedFunction } from '../port/implementation.js';
import type { Coverage } from '../values/case.js';
import type { LeftOut, ModelFunction } from '../values/model-function.js';

/** Why a function cannot be called, and how to mend that. */
export interface TypeMismatch {
  /** Which two types differ, and where. */
  readonly message: string;
  /** TypeScript for the config, to fill in. */
  readonly adapter: string;
  /** If names are all that is missing: the line of config that has our best guess at them. */
  readonly names?: string;
  /** It was called in the plain shapes for want of a type, and those were not its own. */
  readonly isMiscalled?: true;
}

/** The port has it, with types that we cannot match with Lean's. */
export interface MismatchedFunction extends ModelFunction {
  readonly entry?: EntryOutline;
  readonly mismatch: TypeMismatch;
}

/** An exported folder has it, and the port does not. */
export interface MissingFunction extends ModelFunction {
  readonly entry?: EntryOutline;
  readonly isMissing: true;
  readonly coverage: Coverage;
  /** The flag that would pair it with an export that is named much like it. */
  readonly suggestion?: string;
}

export type PairingEntry = PairedFunction | MismatchedFunction | MissingFunction;

export interface Pairing {
  /** Functions and machines, in the model's order. */
  readonly functions: readonly PairingEntry[];
  readonly leftOut: readonly LeftOut[];
  /** The definitions that the port seems to have too, and that are not compared as functions. */
  readonly uncompared: readonly string[];
}

export function isPaired(entry: PairingEntry): entry is PairedFunction {
  return 'shape' in entry;
}

import type { Signature, StoredSignature } from './type.js';
import type { Value } from './value.js';

/** Operations in a definition that TypeScript is known to do differently. */
export type Trait = 'division' | 'signed-division' | 'nat-subtraction' | 'sorting';

/** A definition of the model that can be compared with a port, as an exported folder stores it. */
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
  /** It has a type parameter, which is `Int` in every case. */
  readonly isGeneric?: true;
  /** The predicate of the model that all its inputs meet, as the config's `given` names it. */
  readonly given?: string;
  readonly signature: StoredSignature;
}

export interface ModelFunction extends Omit<StoredFunction, 'signature'> {
  readonly signature: Signature;
}

/** A predicate of the model that a function's inputs have to meet. */
export interface Precondition {
  readonly predicate: ModelFunction;
  /** For each of the predicate's arguments, the place of the function's that it gets. */
  readonly places: readonly number[];
  readonly admits: (inputs: readonly Value[]) => Promise<boolean[]>;
}

/** A definition or an export that is not compared. */
export interface LeftOut {
  readonly side: 'lean' | 'implementation';
  readonly name: string;
  readonly reason: string;
  /** The flag that would pair it with an export that is named much like it. */
  readonly suggestion?: string;
  /** The function of that name which the port's file has, and does not export. */
  readonly unexported?: string;
}

/** What pairing a definition with an export goes by. */
export interface Pairable {
  readonly name: string;
  /** The name that it was exported under. */
  readonly export?: string;
  /** Why it is taken only when it is named. */
  readonly onlyByName?: string;
  /** It is in a file that the named one imports, so one of the same name there comes first. */
  readonly isImported?: boolean;
}

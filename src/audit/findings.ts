import type { LeftOutFile } from '../lean/load/setting.js';

export interface SourcePlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface AuditedTheorem extends SourcePlace {
  readonly name: string;
  readonly statement: string;
  readonly axioms: readonly string[];
  /** It uses library lemmas that came without their proofs, so `axioms` may be short. */
  readonly trustsLibrary: boolean;
  /** `failed` if it or something that it uses has an error, and `unjudged` if that may be our fault. */
  readonly proof: 'checked' | 'failed' | 'unjudged';
}

export type ProblemKind =
  | 'error'
  | 'sorry'
  | 'axiom'
  | 'false_axiom'
  | 'native_decide'
  | 'skipped_kernel_check'
  | 'implemented_by'
  | 'extern'
  | 'csimp'
  | 'partial'
  | 'unsafe'
  | 'unsafe_rec'
  | 'unimported'
  | 'empty'
  | 'lock';

export interface Problem extends SourcePlace {
  readonly kind: ProblemKind;
  /** The declaration at fault, or the module where there is none. */
  readonly declaration: string;
  readonly message: string;
  /** The declarations that lead from a theorem to the fault. */
  readonly chain?: readonly string[];
}

export type WarningKind =
  'vacuous' | 'trivial' | 'auto_bound' | 'instance' | 'notation' | 'truncation';

/** A theorem that is proved, and may not say what its author meant. */
export interface Warning extends SourcePlace {
  readonly kind: WarningKind;
  readonly declaration: string;
  readonly message: string;
}

export type LimitationCause =
  | 'version'
  | 'hidden-body'
  | 'hidden-library'
  | 'host'
  | 'missing-package'
  | 'dependency'
  | 'stopped'
  | 'follows';

/** Something that the toolchain, not the author, may be the cause of. */
export interface Limitation extends SourcePlace {
  readonly cause: LimitationCause;
  readonly reason: string;
}

export type StrengthFinding =
  /** `rival` met every theorem on all the inputs that were tried, and gives another answer for `call`. All four are Lean. */
  | {
      readonly verdict: 'loose';
      readonly rival: string;
      readonly call: string;
      readonly answer: string;
      readonly rivalAnswer: string;
    }
  /** So many variants were seen to differ, and each broke a theorem. */
  | { readonly verdict: 'constrained'; readonly variants: number }
  | { readonly verdict: 'unmentioned' }
  | { readonly verdict: 'unjudged'; readonly reason: string };

/** How much the theorems say of a definition. `theorems` are those whose statements can call it. */
export type Strength = StrengthFinding &
  SourcePlace & { readonly name: string; readonly theorems: readonly string[] };

export interface ProofAudit {
  /** `incomplete` if anything is unjudged, else `problems` if there are any, else `sound`. */
  readonly status: 'sound' | 'problems' | 'incomplete';
  readonly toolchain: string;
  /** The library's lemmas came without proofs, so axioms used only inside them are not listed. */
  readonly trustsLibrary: boolean;
  /** What to know before reading on, such as that the project names another Lean. */
  readonly notes: readonly string[];
  /** Those that were given to Lean. With `leftOut`, these are all the Lean files of the paths. */
  readonly files: readonly string[];
  readonly leftOut: readonly LeftOutFile[];
  readonly theorems: readonly AuditedTheorem[];
  readonly problems: readonly Problem[];
  /** They change the status only under `strict`. */
  readonly warnings: readonly Warning[];
  readonly unjudged: readonly Limitation[];
  /** Under `strength`, one for each definition. It never changes the status. */
  readonly strength?: readonly Strength[];
  /** Under `updateLock`, whether the lock file was written. */
  readonly isLockWritten?: boolean;
  /** @deprecated Always empty: every toolchain compiles what it checks. */
  readonly uncompiled: readonly Limitation[];
}

export function describeProblem({
  file,
  line,
  column,
  kind,
  declaration,
  message,
}: Problem | Warning): string {
  return `${file}:${line}:${column}: ${kind} in ${declaration}: ${message}`;
}

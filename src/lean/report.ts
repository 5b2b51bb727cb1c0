/** What our Lean programs report of one module. */
import type { Stop } from '../system/processes/line-process.js';
import { type Module, withoutComments } from './project.js';
import { withoutNoise } from './toolchain.js';

export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Message {
  readonly severity: 'error' | 'warning' | 'information';
  readonly position: Position;
  readonly text: string;
}

export interface Command {
  readonly range: Range;
  /** The name that it declares, as written. */
  readonly declares: string | null;
  readonly examples: readonly Constant[];
  /** If it has an error: library definitions that it names, and that have no body here. */
  readonly hiddenDefinitions: readonly string[];
  readonly skipsKernel: boolean;
  readonly usesCsimp: boolean;
}

/**
 * A sign that a theorem says less than it seems to, as `Warnings.lean` finds it.
 * `uses` are the declarations, other than Lean's own, that the proof of that rests on.
 */
export type WarningSign =
  | {
      readonly kind: 'vacuous';
      readonly uses: readonly string[];
      readonly isOfType: boolean;
      readonly shown?: string;
    }
  /** Of an axiom, with the values of its variables. */
  | { readonly kind: 'refuted'; readonly uses: readonly string[]; readonly witness: string }
  | {
      readonly kind: 'trivial';
      readonly why:
        'true' | 'unfolds' | 'assumed' | 'escapes' | 'general' | 'inhabited' | 'unconditional';
      readonly functions?: readonly string[];
      readonly shown?: string;
      readonly witness?: string;
      readonly uses?: readonly string[];
    }
  | {
      readonly kind: 'instance';
      readonly name: string;
      readonly class: string;
      readonly shown: string;
    }
  | { readonly kind: 'truncation'; readonly shown: string; readonly uses?: readonly string[] }
  | {
      readonly kind: 'wording';
      readonly binders: readonly (readonly [name: string, isImplicit: boolean, isProof: boolean])[];
      /** The statement without notation, if the author has any. */
      readonly shown: string;
    };

export interface Constant {
  readonly name: string;
  /** The name without the prefix that makes it private. */
  readonly userName: string;
  readonly kind: 'theorem' | 'axiom' | 'opaque' | 'inductive' | 'constructor' | 'definition';
  /** `null` for what Lean generated. */
  readonly range: Range | null;
  readonly isProjection: boolean;
  /** A theorem, or a definition or instance of a proposition. */
  readonly isProof: boolean;
  readonly statement: string;
  readonly warningSigns: readonly WarningSign[];
  /** Its type and, for a definition, its value: fully explicit, without proofs or bound names. */
  readonly shape: string;
  /** The same without the names that Lean makes up, as `Meaning.lean` has it. */
  readonly meaning: string;
  readonly typeUses: readonly string[];
  readonly valueUses: readonly string[];
  readonly axioms: readonly string[];
  /** It uses library lemmas whose proofs are not here, so `axioms` may be short. */
  readonly trustsLibrary: boolean;
  /** It holds a `sorry` that was written, and not one that Lean left after an error. */
  readonly writesSorry: boolean;
  readonly hasFailed: boolean;
  /** If it rests on `sorry`: library definitions behind its statement that have no body here. */
  readonly hiddenDefinitions: readonly string[];
  readonly kernelAccepts: boolean;
  readonly isUnsafe: boolean;
  readonly isExtern: boolean;
  readonly implementedBy: string | null;
  readonly isCsimp: boolean;
  /** For a theorem `@f = @g`, the names `f` and `g`. */
  readonly replaces: readonly [string, string] | null;
}

export interface ModuleReport {
  readonly messages: readonly Message[];
  readonly commands: readonly Command[];
  readonly constants: readonly Constant[];
  /** Lean could not load the module's imports. */
  readonly importError?: string;
  /** How Lean stopped while it was checking the module. */
  readonly crash?: string;
  readonly timedOut?: boolean;
  /** One of its imports was not built, so it was not tried. */
  readonly blockedBy?: string;
  /** Lean wrote no products, as it does not after an error. */
  readonly isUnbuilt?: boolean;
  /** What Lake warned of while it built the module, other than in a file. */
  readonly lakeWarnings?: readonly string[];
  /** It has code that runs when it is imported. */
  readonly runsOnImport?: boolean;
}

const NODE_CRASH =
  /^(?:node:|Node\.js v|Emitted |worker sent|Error \[ERR_| *[}^]?$| {2}(?:code|context|process)\b)/;

export const EMPTY_REPORT: ModuleReport = {
  messages: [],
  commands: [],
  constants: [],
};

/** Without Node's account of the crash, which is about our copy of Lean. */
function lastWords(output: string): string {
  const lines = withoutNoise(output).split('\n');
  return lines
    .filter((line) => !NODE_CRASH.test(line))
    .join('\n')
    .slice(-600)
    .trim();
}

export function stoppedReport({ ending, timedOut, output = '' }: Partial<Stop>): ModuleReport {
  const detail = timedOut ? 'allow it more with --timeout' : lastWords(output);
  return { ...EMPTY_REPORT, timedOut, crash: `it ${ending}${detail && `; ${detail}`}` };
}

export function contains({ start, end }: Range, position: Position): boolean {
  const notAfter = (a: Position, b: Position): boolean =>
    a.line < b.line || (a.line === b.line && a.column <= b.column);
  return notAfter(start, position) && notAfter(position, end);
}

/** The whole lines that a range touches. */
export function linesIn(lines: readonly string[], { start, end }: Range): string {
  return lines.slice(start.line - 1, end.line).join('\n');
}

export function isBuilt({ crash, importError, blockedBy, isUnbuilt }: ModuleReport): boolean {
  return !(crash ?? importError ?? blockedBy ?? isUnbuilt);
}

/** A built file holds nothing of an `example`. Only our own compiler, which reports commands, sees one. */
export function hasUnseenExample(module: Module, { commands }: ModuleReport): boolean {
  const isOwn = !module.isDependency && !module.origin;
  return isOwn && commands.length === 0 && /\bexample\b/.test(withoutComments(module.source));
}

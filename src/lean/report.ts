/** What our Lean programs report of one module. */
import type { Stop } from '../system/line-process.js';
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
  readonly skipsKernel: boolean;
  readonly usesCsimp: boolean;
}

export interface Constant {
  readonly name: string;
  /** The name without the prefix that makes it private. */
  readonly userName: string;
  readonly kind: 'theorem' | 'axiom' | 'opaque' | 'inductive' | 'constructor' | 'definition';
  /** `null` for what Lean generated. */
  readonly range: Range | null;
  readonly isProjection: boolean;
  readonly statement: string;
  /** Its type and, for a definition, its value: fully explicit, without proofs or bound names. */
  readonly shape: string;
  readonly typeUses: readonly string[];
  readonly valueUses: readonly string[];
  readonly axioms: readonly string[];
  /** If it rests on `sorry`: library definitions behind its statement that have no body here. */
  readonly hiddenDefinitions: readonly string[];
  readonly kernelAccepts: boolean;
  readonly isUnsafe: boolean;
  readonly isExtern: boolean;
  readonly implementedBy: string | null;
  readonly isCsimp: boolean;
  /** For a theorem `@f = @g`, the name `f`. */
  readonly replaces: string | null;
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
  /** It has code that runs when it is imported. */
  readonly runsOnImport?: boolean;
}

export const EMPTY_REPORT: ModuleReport = {
  messages: [],
  commands: [],
  constants: [],
};

export function stoppedReport({ ending, timedOut, output = '' }: Partial<Stop>): ModuleReport {
  const detail = timedOut ? 'allow it more with --timeout' : withoutNoise(output).slice(-600);
  return { ...EMPTY_REPORT, timedOut, crash: `it ${ending}${detail && `; ${detail}`}` };
}

export function contains({ start, end }: Range, position: Position): boolean {
  const notAfter = (a: Position, b: Position): boolean =>
    a.line < b.line || (a.line === b.line && a.column <= b.column);
  return notAfter(start, position) && notAfter(position, end);
}

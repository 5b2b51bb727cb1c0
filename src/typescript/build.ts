import type { FileDigest } from './probes/digest.js';
import type { Probes } from './probes/probes.js';
import type { PortType } from './types/port-type.js';

/** What of a file is to have its type read. Nothing is built to run for `arguments`. */
export type TypeTarget =
  { readonly of: 'exports' | 'default' } | { readonly of: 'arguments'; readonly callee: string };

/** One of the user's files, as CommonJS that may await at its top level. */
export interface BuiltModule {
  readonly code: string;
  /** Why it cannot run, if it does not parse. */
  readonly error?: string;
  /** What its `import` and `export` declarations still name once the types are gone. */
  readonly imports: readonly string[];
  /** The file for each specifier that names one of the user's. Node finds the rest. */
  readonly files: ReadonlyMap<string, string>;
  readonly awaits: boolean;
  /** Node would run it as an ES module, so it gets that build of a package. */
  readonly isEsm: boolean;
  /** A config has none, and nor has a file of a package. */
  readonly probes?: Probes;
  /** Only a file that imports nothing but the user's own code has one. */
  readonly digest?: FileDigest;
}

/** A file and all that it imports of the user's, as TypeScript's compiler reads them. */
export interface Build {
  /** Its real path. */
  readonly entry: string;
  readonly modules: ReadonlyMap<string, BuiltModule>;
  readonly type: PortType;
  /** Its project leaves `strictNullChecks` off, so any of its types may be `null`. */
  readonly isLoose: boolean;
  /** The files that were read or looked for, whether they were there or not. */
  readonly consulted: readonly string[];
  /** What was wrong with a tsconfig. */
  readonly notes: readonly { readonly file: string; readonly text: string }[];
}

/** What built code calls in place of the forms that only a real module has, and its probes. */
export const RUNTIME = {
  require: '__require',
  import: '__import',
  meta: '__importMeta',
  probe: '__probe',
} as const;

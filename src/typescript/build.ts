import type { TS } from './compiler.js';
import type { FileDigest } from './probes/digest.js';
import type { Probes } from './probes/probes.js';
import type { PortType, Property } from './types/port-type.js';

/** One of the user's files, as the body of a generator: CommonJS that yields at each import. */
export interface BuiltModule {
  readonly code: string;
  /** Why it cannot run, if it does not parse. */
  readonly error?: string;
  /** The file for each specifier that names one of the user's. Node finds the rest. */
  readonly files: ReadonlyMap<string, string>;
  /** The specifiers that name a stylesheet or an image. */
  readonly assets: readonly string[];
  readonly awaits: boolean;
  /** What it was built for. */
  readonly target: TS.ScriptTarget;
  /** Node would run it as an ES module, so it gets that build of a package. */
  readonly isEsm: boolean;
  /** A config has none, and nor has a file of a package. */
  readonly probes?: Probes;
  /** Only a file that can read nothing but the user's own code has one. */
  readonly digest?: FileDigest;
}

/** A node of a file, by where the compiler has it start and end. */
export interface Span {
  readonly id: number;
  readonly pos: number;
  readonly end: number;
}

/** By file: the names whose values a build is to tell, and the bodies of the functions that it is to mark. */
export type Witnessed = Readonly<
  Record<string, { readonly names: readonly Span[]; readonly bodies: readonly Span[] }>
>;

/** A file and all that it imports of the user's, as TypeScript's compiler reads them. */
export interface Build {
  /** Its real path. */
  readonly entry: string;
  readonly modules: ReadonlyMap<string, BuiltModule>;
  readonly type: PortType;
  /** The functions at the top of the file that it does not export. */
  readonly unexported: readonly Omit<Property, 'isOptional'>[];
  /** Its project leaves `strictNullChecks` off, so any of its types may be `null`. */
  readonly isLoose: boolean;
  /** The files that were read or looked for, whether they were there or not. */
  readonly consulted: readonly string[];
  /** What was wrong with a tsconfig, and which imports got a stand-in. */
  readonly notes: readonly { readonly file: string; readonly text: string }[];
}

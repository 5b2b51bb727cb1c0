/** A port as Lean. This is plain data, so that only `translate/` needs TypeScript's compiler. */
import { reachable } from '../system/collections.js';

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Something that has no meaning here, and where it stands. */
export interface Obstacle extends Place {
  readonly what: string;
}

/** `Js.Limit`: the ways in which a translated operation can turn out to have no meaning as it runs. */
export type Limit = 'fraction' | 'identity' | 'coercion' | 'property' | 'error';

/** A function or a constant at the top level of one of the user's files. */
export interface Definition extends Place {
  /** As Lean source, inside our namespace. */
  readonly name: string;
  /** A constant has none. */
  readonly arity: number;
  /** Lean source, with the TypeScript in comment lines. */
  readonly lines: readonly string[];
  /** The names of the definitions that it uses. */
  readonly calls: readonly string[];
  /** The operations that may reach each limit. */
  readonly hazards: readonly (Obstacle & { readonly limit: Limit })[];
  /** If it could not be translated. */
  readonly obstacle?: Obstacle;
}

/** By their names. */
export type Definitions = ReadonlyMap<string, Definition>;

/** These definitions and all that they use. */
export function reachedFrom(definitions: Definitions, names: readonly string[]): Definition[] {
  const found = reachable(names, (name) => definitions.get(name)!.calls);
  return Array.from(found, (name) => definitions.get(name)!);
}

/** The names in Lean of a translated port and its `where`. */
export interface Translated {
  readonly port: string;
  readonly where?: string;
}

/** All the code that runs for these functions. */
export function codeOf(definitions: Definitions, ...all: readonly Translated[]): Definition[] {
  return reachedFrom(
    definitions,
    all.flatMap(({ port, where }) => (where ? [port, where] : [port])),
  );
}

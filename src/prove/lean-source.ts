/** Users' names and text as Lean source. */
import { leanText } from '../values/lean-text.js';

/** All that we generate is in this namespace, apart from whatever the model has. */
export const NAMESPACE = 'GodelMirrorPort';

const KEYWORDS = new Set(
  `abbrev at attribute axiom break by by_cases calc catch class coinductive_fixpoint continue dbg_trace
  decreasing_by def deriving do elab else end example exists export extends finally for forall from fun
  generalizing have haveI if import in include inductive infix infixl infixr initialize instance let
  letI local macro match matches meta mut mutual namespace nat_lit nofun nomatch noncomputable nonrec
  notation omit opaque open partial partial_fixpoint postfix prefix private protected public rec repeat
  return scoped section set_option show sorry structure suffices syntax termination_by then theorem try
  universe unless unsafe until using variable where while with Prop Sort Type`.split(/\s+/),
);

export function identifier(name: string): string {
  // Lean's own keywords have no capitals but those listed, and a later Lean may add one with `_` in it.
  const isPlain = /^[A-Za-z][A-Za-z\d']*$|^[A-Z][A-Za-z\d_']*$/.test(name) && !KEYWORDS.has(name);
  return isPlain ? name : `«${name.replace(/[«»\p{C}]/gu, '_')}»`;
}

/** Hands out names that differ from one another, by adding primes. */
export class Names {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved);
  }

  fresh(wanted: string): string {
    let name = wanted;
    while (this.taken.has(identifier(name))) name += "'";
    this.taken.add(identifier(name));
    return identifier(name);
  }
}

export function stringLiteral(text: string): string {
  return leanText({ kind: 'string' }, text);
}

export function integerLiteral(value: number | bigint): string {
  return value < 0 ? `(${value})` : String(value);
}

/** A `Js.Value`, for a place where its type is known. A number has to be a safe integer. */
export function primitive(value: string | number | bigint | boolean | null | undefined): string {
  if (value === null || value === undefined) return `.${value}`;
  if (typeof value === 'string') return `(.string ${stringLiteral(value)})`;
  return `(.${typeof value} ${typeof value === 'boolean' ? value : integerLiteral(value)})`;
}

/** As Lean orders strings, by their code points. UTF-8 keeps that order, and UTF-16 does not. */
export function byKey({ key: a }: { key: string }, { key: b }: { key: string }): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}

export function comment(text: string): string {
  return `-- ${text.replace(/[\p{C}\u2028\u2029]/gu, ' ')}`.trimEnd();
}

export function isComment(line: string): boolean {
  return /^\s*--(?: |$)/.test(line);
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

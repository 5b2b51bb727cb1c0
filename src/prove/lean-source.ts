/** Users' names and text as Lean source. */
import { leanText } from '../values/lean-text.js';
import { bitsOf } from '../values/value.js';

/** All that we generate is in this namespace, apart from whatever the model has. */
export const NAMESPACE = 'GodelMirrorPort';

/** Any word may be a keyword, since a model's imports can add their own. So every name is quoted. */
export function identifier(name: string): string {
  return `«${name}»`;
}

/** The last part of a dotted name, which is never taken for a keyword. */
export function lastPart(name: string): string {
  return /^[A-Za-z][A-Za-z\d_']*$/.test(name) ? name : identifier(name);
}

/** Hands out names that can be quoted, and that differ from one another, by adding primes. */
export class Names {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved);
  }

  fresh(wanted: string): string {
    // Lean's own names for what it makes start with `_`.
    let name = wanted.replace(/[«»\p{C}]/gu, '_').replace(/^(?=_|$)/, 'x');
    while (this.taken.has(name)) name += "'";
    this.taken.add(name);
    return name;
  }
}

export function stringLiteral(text: string): string {
  return leanText({ kind: 'string' }, text);
}

export function integerLiteral(value: number | bigint): string {
  return value < 0 ? `(${value})` : String(value);
}

/** Whether `Js.Value.number` can hold it. */
export function isPlainInteger(value: number): boolean {
  return Number.isSafeInteger(value) && !Object.is(value, -0);
}

export function bitsText(value: number): string {
  return bitsOf({ kind: 'float', bits: 64 }, value);
}

/** A `Js.Value`, for a place where its type is known. */
export function primitive(value: string | number | bigint | boolean | null | undefined): string {
  if (value === null || value === undefined) return `.${value}`;
  if (typeof value === 'string') return `(.string ${stringLiteral(value)})`;
  if (typeof value === 'number' && !isPlainInteger(value)) {
    return `(.float (.ofBits ${bitsText(value)}))`;
  }
  return `(.${typeof value} ${typeof value === 'boolean' ? value : integerLiteral(value)})`;
}

/** As Lean orders strings, by their code points. UTF-8 keeps that order, and UTF-16 does not. */
export function byKey({ key: a }: { key: string }, { key: b }: { key: string }): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}

export function comment(text: string): string {
  return `-- ${text.replace(/[\p{C}\u2028\u2029]/gu, ' ')}`.trimEnd();
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** `A/B` as Lean's name for that module. */
export function moduleText(name: string): string {
  return name.split('/').map(identifier).join('.');
}

/** What goes before a command, so that it sees the private names of this module of the model. */
export function seeing(module: string | undefined): string[] {
  return module === undefined ? [] : [`#in_module ${moduleText(module)}`];
}

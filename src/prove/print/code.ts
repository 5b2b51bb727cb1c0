/** Lean for one JavaScript expression, to stand in a `do` block. */
import { identifier, Names } from '../lean-source.js';
import type { Definition, Statement, Variable } from '../tree/tree.js';

export interface Term {
  /** It may hold `(← …)`, which Lean runs from left to right, as JavaScript does its operands. */
  readonly text: string;
  /** It is a `Js Js.Value` that has yet to be run, and not a `Js.Value`. */
  readonly isAction: boolean;
  /** Its items as a Lean list, if it is known to be an array. */
  readonly list?: string;
}

/** `text` has to need no parentheses as an argument. */
export const value = (text: string): Term => ({ text, isAction: false });

export const action = (...words: readonly string[]): Term => ({
  text: words.join(' '),
  isAction: true,
});

export function operand({ text, isAction }: Term): string {
  return isAction ? `(← ${text})` : text;
}

/** As the body of a `fun`, or as an operand that is run only if it is needed. */
export function suspended({ text, isAction }: Term): string {
  return `do ${isAction ? text : `pure ${text}`}`;
}

export const array = (list: string): Term => ({ ...value(`(.array ${list})`), list });

/** A Lean list: of all that a loop can go through, or only of an array's items. */
export function listOf(term: Term, by: 'items' | 'elements' = 'elements'): string {
  return term.list ?? `(← Js.${by} ${operand(term)})`;
}

/** A function of the user's, as a Lean term that takes `arity` values. */
export interface Head {
  readonly text: string;
  readonly arity: number;
}

/** Arguments that are left off are `undefined`, and spare ones are dropped. */
export function applied({ text, arity }: Head, operands: readonly string[]): Term {
  return action(
    text,
    ...Array.from({ length: arity }, (_, place) => operands[place] ?? '.undefined'),
  );
}

/** Every word that printed code has for something of ours or of Lean's. No user's name may hide one. */
export const RESERVED = ['Js', 'Ts', 'Unit', 'pure', 'true', 'false'];

export interface Style {
  readonly nameOf: (definition: Definition) => string;
  /** Its integers keep the sign of a zero, as code that is about floats needs. */
  readonly isSigned?: boolean;
  /** Without them, the lines stay the same when the function moves in its file. */
  readonly hasComments?: boolean;
}

/** The names and the lines of one definition, as it is printed. */
export class Page {
  private readonly names = new Names(RESERVED);
  private readonly variables = new Map<Variable, string>();
  private lines: string[] = [];

  constructor(
    readonly style: Style,
    /** The variables that are assigned or written to. */
    readonly changed: ReadonlyMap<Variable, Statement>,
  ) {}

  /** It differs from every other name in the definition, so no binder can capture a use of another. */
  fresh(wanted: string): string {
    return identifier(this.names.fresh(wanted));
  }

  declare(variable: Variable): string {
    this.variables.set(variable, this.fresh(variable.name));
    return this.use(variable);
  }

  use(variable: Variable): string {
    return this.variables.get(variable)!;
  }

  emit(...lines: readonly string[]): void {
    this.lines.push(...lines);
  }

  /** The lines that `print` emits. */
  block(print: () => void): string[] {
    const { lines } = this;
    const own: string[] = (this.lines = []);
    print();
    this.lines = lines;
    return own;
  }
}

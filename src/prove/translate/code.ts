/** Lean for one JavaScript expression, to stand in a `do` block. */

export interface Code {
  /** It may hold `(← …)`, which Lean runs from left to right, as JavaScript does its operands. */
  readonly text: string;
  /** It is a `Js Js.Value` that has yet to be run, and not a `Js.Value`. */
  readonly isAction: boolean;
}

/** `text` has to need no parentheses as an argument. */
export const value = (text: string): Code => ({ text, isAction: false });

export const action = (...words: readonly string[]): Code => ({
  text: words.join(' '),
  isAction: true,
});

export function operand({ text, isAction }: Code): string {
  return isAction ? `(← ${text})` : text;
}

/** It may do more than give a value. A string that holds an arrow only makes this cautious. */
export function hasEffects(code: Code): boolean {
  return operand(code).includes('←');
}

/** As the body of a `fun`. */
export function suspended({ text, isAction }: Code): string {
  return `${text.includes('←') ? 'do ' : ''}${isAction ? text : `pure ${text}`}`;
}

/** As an operand that is run only if it is needed. */
export function lazy(code: Code): string {
  return `(${suspended(code)})`;
}

export function itemsOf(code: Code): string {
  return `(← Js.items ${operand(code)})`;
}

/** A function of the user's, as a Lean term that takes `arity` values. */
export interface Callee {
  readonly text: string;
  readonly arity: number;
}

/** Arguments that are left off are `undefined`, and spare ones are dropped. */
export function applied({ text, arity }: Callee, operands: readonly string[]): Code {
  return action(
    text,
    ...Array.from({ length: arity }, (_, place) => operands[place] ?? '.undefined'),
  );
}

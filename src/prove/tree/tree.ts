/**
 * The subset that can be proved, as a tree. What these types cannot hold is untranslated.
 * A variable or a definition is an object, so no name can stand for the wrong one.
 */
import type { Change, Operator, WRITTEN_BY } from './operators.js';

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Where a node was read. `text` is the start of its source, on one line. */
export interface Origin extends Place {
  readonly text: string;
}

/** Something that has no meaning here, as a noun phrase, and what could be written in its place. */
export interface Obstacle extends Place {
  readonly what: string;
  readonly advice?: string;
}

/** A string is well formed. */
export type Primitive = string | number | bigint | boolean | null | undefined;

export interface Variable {
  readonly name: string;
  /** For one of ours that is written to: the source of its value. */
  readonly standsFor?: string;
}

/** The methods of an array that take a callback, which never gets the array itself. */
export type Traversal = 'map' | 'filter' | 'find' | 'findIndex' | 'some' | 'every' | 'reduce';

/** `Js.Pattern`. A range is of the codes that `Units.lean` gives to units. */
export type Pattern =
  | { readonly kind: 'empty' | 'start' | 'finish' }
  | {
      readonly kind: 'unit';
      readonly isInside: boolean;
      readonly ranges: readonly (readonly [number, number])[];
    }
  | { readonly kind: 'both' | 'either'; readonly first: Pattern; readonly second: Pattern }
  | {
      readonly kind: 'repeated';
      readonly inner: Pattern;
      readonly least: number;
      readonly most: number;
      readonly isGreedy: boolean;
    }
  | { readonly kind: 'group'; readonly number: number; readonly inner: Pattern }
  | { readonly kind: 'again'; readonly number: number }
  | { readonly kind: 'boundary'; readonly isWanted: boolean }
  | { readonly kind: 'ahead'; readonly isWanted: boolean; readonly inner: Pattern };

/** What is spread is an array already. */
export interface Item {
  readonly value: Expression;
  readonly isSpread?: true;
}

/** One with no key is spread. A key that is written out is none that every object inherits. */
export interface Property {
  readonly key?: string | Expression;
  readonly value: Expression;
}

export type Callee =
  | { readonly kind: 'global'; readonly definition: Definition }
  | { readonly kind: 'local'; readonly variable: Variable; readonly arity: number }
  | { readonly kind: 'lambda'; readonly code: Code };

export type Form =
  | { readonly kind: 'primitive'; readonly value: Primitive }
  /** With `isLastUse`, the variable is one of ours, and gives up its value here. */
  | { readonly kind: 'variable'; readonly variable: Variable; readonly isLastUse?: true }
  /** It is no value, and stands only where an operation takes one. */
  | { readonly kind: 'pattern'; readonly pattern: Pattern; readonly isGlobal: boolean }
  | { readonly kind: 'constant'; readonly definition: Definition }
  | { readonly kind: 'operation'; readonly name: Operator; readonly operands: Expressions }
  /** `right` is evaluated only if `left` does not settle it. */
  | {
      readonly kind: 'lazy';
      readonly name: 'and' | 'or' | 'orElse' | 'orDefault';
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'choose';
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  /** `owner?.…`. In `rest`, `variable` is the owner. */
  | {
      readonly kind: 'optional';
      readonly owner: Expression;
      readonly variable: Variable;
      readonly rest: Expression;
    }
  | { readonly kind: 'get'; readonly owner: Expression; readonly key: string }
  /** What `...rest` takes in a pattern that has named `keys`. */
  | { readonly kind: 'without'; readonly owner: Expression; readonly keys: readonly string[] }
  /** An object of a class, before its constructor has run. */
  | { readonly kind: 'instance'; readonly className: string }
  /** The owner, once it is known to be of that class. */
  | { readonly kind: 'madeBy'; readonly owner: Expression; readonly className: string }
  | { readonly kind: 'array'; readonly items: readonly Item[] }
  | { readonly kind: 'object'; readonly properties: readonly Property[] }
  | { readonly kind: 'call'; readonly callee: Callee; readonly operands: Expressions }
  | {
      readonly kind: 'traversal';
      readonly name: Traversal;
      readonly owner: Expression;
      readonly callback: Callee;
      readonly initial?: Expression;
      readonly isFromTheEnd?: true;
    };

export type Expression = Form & {
  readonly origin: Origin;
  /** What runs first, if it assigns or writes. No expression that a statement holds has any. */
  readonly before?: Block;
};
type Expressions = readonly Expression[];

/** What a loop goes through, which is settled before the first turn. */
export type Turns =
  | { readonly kind: 'forever' }
  /** With `isLive`, JavaScript would see a write to what is read in `of`, however it is read. */
  | { readonly kind: 'items'; readonly of: Expression; readonly isLive?: true }
  | {
      readonly kind: 'counting';
      readonly first: Expression;
      readonly limit: Expression;
      readonly step: bigint;
      readonly reachesLimit: boolean;
    };

/** From a variable's value to a part of it. */
export interface Step {
  readonly by: keyof typeof WRITTEN_BY;
  readonly key: Expression;
}

export type Action =
  | { readonly kind: 'declare' | 'assign'; readonly variable: Variable; readonly value: Expression }
  | { readonly kind: 'function'; readonly variable: Variable; readonly code: Code }
  /** It is evaluated for what it may throw, and its value is dropped. */
  | { readonly kind: 'check'; readonly value: Expression }
  | {
      readonly kind: 'write';
      readonly variable: Variable;
      readonly path: readonly Step[];
      /** A `sort` is given its comparator here. */
      readonly change: Change | { readonly sortBy?: Callee };
      readonly operands: Expressions;
    }
  | { readonly kind: 'return'; readonly value: Expression }
  /** With an `obstacle`, a proof has to show that it never runs. */
  | { readonly kind: 'throw'; readonly obstacle?: Obstacle }
  | { readonly kind: 'if'; readonly test: Expression; readonly yes: Block; readonly no?: Block }
  | {
      readonly kind: 'for';
      readonly variable: Variable;
      readonly turns: Turns;
      readonly body: Block;
    }
  | { readonly kind: 'break' | 'continue' };

export type Statement = Action & { readonly origin: Origin };
export type Block = readonly Statement[];

/** Every path through its body ends in a `return` or a `throw`. */
export interface Code {
  readonly parameters: readonly Variable[];
  readonly body: Block;
  /** It was written as one expression. */
  readonly isConcise: boolean;
}

/** A function or a constant at the top level. Functions call one another, so it is filled in by steps. */
export interface Definition extends Place {
  readonly name: string;
  readonly isConstant: boolean;
  readonly arity: number;
  code: Code;
  obstacle?: Obstacle;
  /** What a constant was found to be in the loaded port, through each name that it is read by. */
  readonly loaded: unknown[];
  /** What has to be taken on trust for it to mean what its tree does, a clause each. */
  readonly assumptions: string[];
}

export function arityOf(callee: Callee): number {
  if (callee.kind === 'lambda') return callee.code.parameters.length;
  return callee.kind === 'local' ? callee.arity : callee.definition.arity;
}

/** Whether a traversal's callback takes the index too. */
export function takesIndex({ name, callback }: Form & { kind: 'traversal' }): boolean {
  return arityOf(callback) === (name === 'reduce' ? 3 : 2);
}

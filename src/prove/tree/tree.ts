/**
 * The subset that can be proved, as a tree. What these types cannot hold is untranslated.
 * A variable or a definition is an object, so no name can stand for the wrong one.
 */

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

/** A `number` is a safe integer, and a string is well formed. */
export type Primitive = string | number | bigint | boolean | null | undefined;

export interface Variable {
  readonly name: string;
}

/** These evaluate all their operands, from left to right, and change none of them. */
export type Operator =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'remainder'
  | 'negate'
  | 'increment'
  | 'decrement'
  | 'less'
  | 'atMost'
  | 'greater'
  | 'atLeast'
  | 'equal'
  | 'not'
  | 'typeOf'
  | 'isNullish'
  | 'isNumber'
  | 'min'
  | 'max'
  | 'abs'
  | 'round'
  | 'floorDivide'
  | 'truncDivide'
  | 'ceilDivide'
  | 'roundDivide'
  | 'toNumber'
  | 'toBigInt'
  | 'index'
  | 'present'
  | 'freeze';

/** The methods of an array that take a callback, and those that do not. */
export type Traversal = 'map' | 'filter' | 'find' | 'some' | 'every' | 'reduce';
export type Method = 'includes' | 'slice' | 'entries';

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
  | { readonly kind: 'variable'; readonly variable: Variable }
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
  | { readonly kind: 'get' | 'has'; readonly owner: Expression; readonly key: string }
  /** What `...rest` takes in a pattern that has named `keys`. */
  | { readonly kind: 'without'; readonly owner: Expression; readonly keys: readonly string[] }
  | { readonly kind: 'template'; readonly parts: readonly (string | Expression)[] }
  | { readonly kind: 'array'; readonly items: readonly Item[] }
  | { readonly kind: 'object'; readonly properties: readonly Property[] }
  | { readonly kind: 'call'; readonly callee: Callee; readonly operands: Expressions }
  | {
      readonly kind: 'method';
      readonly name: Method;
      readonly owner: Expression;
      readonly operands: Expressions;
    }
  /** The callback never gets the array itself. */
  | {
      readonly kind: 'traversal';
      readonly name: Traversal;
      readonly owner: Expression;
      readonly callback: Callee;
      readonly initial?: Expression;
    };

export type Expression = Form & { readonly origin: Origin };
type Expressions = readonly Expression[];

/** What a loop goes through. It is settled before the first turn, so the loop ends. */
export type Turns =
  | { readonly kind: 'items'; readonly of: Expression }
  | {
      readonly kind: 'counting';
      readonly first: Expression;
      readonly limit: Expression;
      readonly step: bigint;
      readonly reachesLimit: boolean;
    };

export type Action =
  | { readonly kind: 'declare' | 'assign'; readonly variable: Variable; readonly value: Expression }
  | { readonly kind: 'function'; readonly variable: Variable; readonly code: Code }
  | { readonly kind: 'push'; readonly variable: Variable; readonly items: readonly Item[] }
  | { readonly kind: 'return'; readonly value: Expression }
  /** `parts` are made into its message. With an `obstacle`, a proof has to show that it never runs. */
  | { readonly kind: 'throw'; readonly parts: Expressions; readonly obstacle?: Obstacle }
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

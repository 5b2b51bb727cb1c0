import type { Semantics } from '../calculus/semantics.js';
import type { Term } from '../calculus/term.js';

export type VariableType = 'Term' | 'Label' | 'Nat';

export type Type = VariableType | 'State' | 'Prop';

/** A label and a state are strings, a number is a bigint, a proposition a boolean. */
export type Value = Term | string | bigint | boolean;

export interface Variable {
  readonly name: string;
  readonly type: VariableType;
  /** Unique within a claim, whatever names are shadowed. */
  readonly slot: number;
}

/** One function, predicate or connective: what it computes, beside what it is in Lean. */
export interface Operator {
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly evaluate: (semantics: Semantics, a: never, b: never) => Value;
  /** `$s` stands for the semantics, `$1` and `$2` for the arguments. */
  readonly lean: string;
}

export interface Application {
  readonly kind: 'application';
  readonly operator: Operator;
  readonly args: readonly Expression[];
}

/** `forall u, source ~> u -> body` or `exists u, source ~> u /\ body`. */
export interface Guarded {
  readonly kind: 'forall' | 'exists';
  readonly variable: Variable;
  readonly source: Expression;
  readonly body: Expression | undefined;
}

export type Expression =
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'literal'; readonly type: Type; readonly value: Value }
  | Application
  | Guarded;

/** For all values of the variables, if every premise holds, so does the conclusion. */
export interface Claim {
  readonly text: string;
  readonly variables: readonly Variable[];
  readonly premises: readonly Expression[];
  readonly conclusion: Expression;
}

export function typeOf(expression: Expression): Type {
  if (expression.kind === 'variable') return expression.variable.type;
  if (expression.kind === 'literal') return expression.type;
  return expression.kind === 'application' ? expression.operator.result : 'Prop';
}

function childrenOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'application') return expression.args;
  if (expression.kind === 'variable' || expression.kind === 'literal') return [];
  return expression.body ? [expression.source, expression.body] : [expression.source];
}

/** An expression and everything in it. */
export function partsOf(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) parts.push(...childrenOf(part));
  return parts;
}

export function variablesIn(expression: Expression): Variable[] {
  return partsOf(expression).flatMap((part) => (part.kind === 'variable' ? [part.variable] : []));
}

export function applies(expression: Expression, name: string): expression is Application {
  return expression.kind === 'application' && expression.operator.name === name;
}

export function conjunctsOf(expression: Expression): Expression[] {
  return applies(expression, '∧') ? expression.args.flatMap(conjunctsOf) : [expression];
}

/** `a -> b -> c` as the premises `a` and `b` and the conclusion `c`. */
export function splitImplication(expression: Expression): Pick<Claim, 'premises' | 'conclusion'> {
  const premises: Expression[] = [];
  let conclusion = expression;
  for (; applies(conclusion, '→'); conclusion = conclusion.args[1]!) {
    premises.push(conclusion.args[0]!);
  }
  return { premises, conclusion };
}

/** For `source ~> variable`, the source, unless it mentions the variable itself. */
export function sourceOf(guard: Expression, variable: Variable): Expression | undefined {
  if (!applies(guard, '⟶')) return undefined;
  const [source, target] = guard.args as [Expression, Expression];
  const fixes = target.kind === 'variable' && target.variable === variable;
  return fixes && !variablesIn(source).includes(variable) ? source : undefined;
}

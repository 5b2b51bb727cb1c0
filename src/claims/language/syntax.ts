import type { Semantics } from '../../calculus/reduction/semantics.js';
import type { Term } from '../../calculus/term.js';

/** `Labels`, a list of labels, is only in the solver's laws. */
export type Type = 'Term' | 'Label' | 'Nat' | 'State' | 'Prop' | 'Labels';

/** A label and a state are strings, a number is a bigint, a proposition a boolean. */
export type Value = Term | string | bigint | boolean;

export interface Variable {
  readonly name: string;
  readonly type: Type;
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

export interface Quantified {
  readonly kind: 'forall' | 'exists';
  readonly variable: Variable;
  readonly body: Expression;
}

export type Expression =
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'literal'; readonly type: Type; readonly value: Value }
  | Application
  | Quantified;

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

export function isQuantified(expression: Expression): expression is Quantified {
  return expression.kind === 'forall' || expression.kind === 'exists';
}

/** The variables that a row of quantifiers of one kind binds, and what follows them. */
export function unbound(
  formula: Expression,
  kind: Quantified['kind'],
): { variables: Variable[]; body: Expression } {
  const variables: Variable[] = [];
  let body = formula;
  for (; isQuantified(body) && body.kind === kind; body = body.body) variables.push(body.variable);
  return { variables, body };
}

function childrenOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'application') return expression.args;
  return isQuantified(expression) ? [expression.body] : [];
}

/** An expression and everything in it. */
export function partsOf(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) parts.push(...childrenOf(part));
  return parts;
}

/** The variables that an expression mentions and does not bind. */
export function variablesIn(expression: Expression): Variable[] {
  if (expression.kind === 'variable') return [expression.variable];
  const inner = childrenOf(expression).flatMap(variablesIn);
  return isQuantified(expression) ? inner.filter((used) => used !== expression.variable) : inner;
}

/** An application's operator; otherwise the expression's kind. */
export function headOf(expression: Expression): string {
  return expression.kind === 'application' ? expression.operator.name : expression.kind;
}

/** An application's arguments. */
export function argsOf(expression: Expression): readonly Expression[] {
  return expression.kind === 'application' ? expression.args : [];
}

export function apply(operator: Operator, ...args: Expression[]): Application {
  return { kind: 'application', operator, args };
}

export function use(variable: Variable): Expression {
  return { kind: 'variable', variable };
}

export function conjunctsOf(expression: Expression): Expression[] {
  return headOf(expression) === '∧' ? argsOf(expression).flatMap(conjunctsOf) : [expression];
}

/** `a -> b -> c` as the premises `a` and `b` and the conclusion `c`. */
export function splitImplication(expression: Expression): Pick<Claim, 'premises' | 'conclusion'> {
  const premises: Expression[] = [];
  let conclusion = expression;
  for (; headOf(conclusion) === '→'; conclusion = argsOf(conclusion)[1]!) {
    premises.push(argsOf(conclusion)[0]!);
  }
  return { premises, conclusion };
}

/** For `source ~> variable`, the source, unless it mentions the variable itself. */
export function sourceOf(guard: Expression, variable: Variable): Expression | undefined {
  if (headOf(guard) !== '⟶') return undefined;
  const [source, target] = argsOf(guard) as [Expression, Expression];
  const fixes = target.kind === 'variable' && target.variable === variable;
  return fixes && !variablesIn(source).includes(variable) ? source : undefined;
}

import { join } from './operators.js';
import {
  argsOf,
  conjunctsOf,
  type Expression,
  headOf,
  type Quantified,
  sourceOf,
  splitImplication,
  type Variable,
  variablesIn,
} from './syntax.js';

/**
 * For `forall u, source ~> u -> …` or `exists u, source ~> u /\ …`, the source. A term has at most
 * one step, so such a quantifier has one value to try.
 */
export function guardOf({ kind, variable, body }: Quantified): Expression | undefined {
  if (headOf(body) === (kind === 'forall' ? '→' : '∧')) return sourceOf(argsOf(body)[0]!, variable);
  return kind === 'exists' ? sourceOf(body, variable) : undefined;
}

/** Binds the variables. If steps fix them all, each is put beside its step, as its guard. */
export function quantify(
  kind: Quantified['kind'],
  variables: readonly Variable[],
  body: Expression,
): Expression {
  const { premises, conclusion } = splitImplication(body);
  const [connective, conditions, last] =
    kind === 'forall'
      ? (['→', premises.flatMap(conjunctsOf), [conclusion]] as const)
      : (['∧', conjunctsOf(body), []] as const);

  const nest = (
    waiting: readonly Variable[],
    rest: readonly Expression[],
  ): Expression[] | undefined => {
    if (waiting.length === 0) return [...rest, ...last];
    for (const variable of waiting) {
      for (const [index, guard] of rest.entries()) {
        const source = sourceOf(guard, variable);
        if (!source || variablesIn(source).some((used) => waiting.includes(used))) continue;
        const others = waiting.filter((other) => other !== variable);
        const inner = nest(others, rest.toSpliced(index, 1));
        return inner && [{ kind, variable, body: join(connective, [guard, ...inner]) }];
      }
    }
    return undefined;
  };
  return (
    nest(variables, conditions)?.[0] ??
    variables.reduceRight<Expression>((inner, variable) => ({ kind, variable, body: inner }), body)
  );
}

import { SYMBOLS } from './operators.js';
import {
  conjunctsOf,
  type Expression,
  type Guarded,
  sourceOf,
  splitImplication,
  type Variable,
  variablesIn,
} from './syntax.js';

function join(symbol: '∧' | '→', parts: readonly Expression[]): Expression | undefined {
  const operator = SYMBOLS.get(symbol)!;
  if (parts.length === 0) return undefined;
  return parts.reduceRight((rest, part) => ({ kind: 'application', operator, args: [part, rest] }));
}

/**
 * An inner quantifier with each variable tied to the step that fixes it, or `undefined` if some
 * variable has none. A term has at most one step, so such a quantifier can be decided.
 */
export function guard(
  kind: Guarded['kind'],
  variables: readonly Variable[],
  body: Expression,
): Expression | undefined {
  const { premises, conclusion } = splitImplication(body);
  const conditions = kind === 'forall' ? premises.flatMap(conjunctsOf) : conjunctsOf(body);

  const nest = (waiting: readonly Variable[], rest: readonly Expression[]): Guarded | undefined => {
    for (const variable of waiting) {
      for (const [index, condition] of rest.entries()) {
        const source = sourceOf(condition, variable);
        if (!source || variablesIn(source).some((used) => waiting.includes(used))) continue;
        const others = waiting.filter((other) => other !== variable);
        const remaining = rest.toSpliced(index, 1);
        if (others.length > 0) {
          const inner = nest(others, remaining);
          return inner && { kind, variable, source, body: inner };
        }
        const last =
          kind === 'forall' ? join('→', [...remaining, conclusion]) : join('∧', remaining);
        return { kind, variable, source, body: last };
      }
    }
    return undefined;
  };
  return nest(variables, conditions);
}

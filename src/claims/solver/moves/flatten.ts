import { leanBinder, leanName, leanText } from '../../language/to-lean.js';
import { argsOf, type Expression, headOf, typeOf, use } from '../../language/syntax.js';
import { type Branch, caseWith, type Fact, type Move, type Names } from './branch.js';
import { build, equation, offsetOf, same } from '../expressions.js';
import { isPattern } from '../language.js';

/** A numeral, or a variable plus one. Only these count steps or `node`s, so that laws can match. */
export function isSimpleCount(number: Expression): boolean {
  return offsetOf(number)[0]?.kind !== 'application';
}

export function isCall(expression: Expression): boolean {
  return ['Term', 'State'].includes(typeOf(expression)) && !isPattern(expression);
}

function callBelow(expression: Expression): Expression | undefined {
  for (const arg of argsOf(expression)) {
    const isCount = typeOf(expression) === 'Term' && typeOf(arg) === 'Nat';
    const needsName = isCount ? !isSimpleCount(arg) : isCall(arg);
    const found = callBelow(arg) ?? (needsName ? arg : undefined);
    if (found) return found;
  }
  return undefined;
}

/** The innermost call, apart from one that is the whole left side of an equation. */
function nestedCall(literal: Expression): Expression | undefined {
  if (headOf(literal) !== '=') return callBelow(literal);
  const [left, right] = argsOf(literal) as [Expression, Expression];
  return callBelow(left) ?? callBelow(right) ?? (isCall(right) ? right : undefined);
}

function replace(expression: Expression, old: Expression, by: Expression): Expression {
  if (same(expression, old)) return by;
  if (expression.kind !== 'application') return expression;
  const args = expression.args.map((arg) => replace(arg, old, by));
  return build(expression.operator, args);
}

/** Gives a name to the result of a nested call, so that each fact speaks of one call at most. */
export function flatten(fact: Fact, branch: Branch, names: Names): Move | undefined {
  const inner = nestedCall(fact.formula);
  if (!inner) return undefined;
  const result = names.variable(typeOf(inner));
  const definition = names.fact(equation(inner, use(result)));
  const rest = names.fact(replace(fact.formula, inner, use(result)));
  const text = ({ formula }: Fact): string => leanText(names.semantics, formula);
  return {
    tactic: () =>
      `obtain ⟨${leanName(result)}, ${definition.proof}, ${rest.proof}⟩ : ∃ ${leanBinder(result)}, ` +
      `${text(definition)} ∧ ${text(rest)} := ⟨_, rfl, ${fact.proof}⟩`,
    premises: [fact],
    cases: [caseWith(branch, definition, rest)],
  };
}

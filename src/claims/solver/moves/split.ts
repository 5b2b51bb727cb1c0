import {
  argsOf,
  type Expression,
  headOf,
  typeOf,
  use,
  type Variable,
  variablesIn,
} from '../../language/syntax.js';
import { leanName, leanText } from '../../language/to-lean.js';
import { solveLinear } from '../arithmetic.js';
import { type Branch, caseWith, closing, type Fact, type Move, type Names } from './branch.js';
import { atomOf, isLiteral, lawAt } from './deduce.js';
import { equation, exposed, substitute } from '../expressions.js';
import { isCall } from './flatten.js';
import { call } from '../language.js';
import { constraintOf } from '../sizes.js';
import { type Theory, theoryOf } from '../theory.js';

/** Closes a branch whose sizes and counts cannot all be so. */
export function count({ kept }: Branch, { semantics }: Names): Move | undefined {
  const solution = solveLinear(kept.flatMap((fact) => constraintOf(fact.formula, fact)));
  if (!('contradiction' in solution)) return undefined;
  const facts = solution.contradiction;
  return closing(facts, () => {
    const parts = facts.map(({ formula, proof }) => {
      const [left, right] = argsOf(formula) as [Expression, Expression];
      if (typeOf(left) !== 'Term') return [leanText(semantics, formula), proof];
      const sizes = equation(call('size', left), call('size', right));
      return [leanText(semantics, sizes), `congrArg size ${proof}`];
    });
    for (const variable of new Set(facts.flatMap(({ formula }) => variablesIn(formula)))) {
      if (variable.type === 'Term') parts.push([`0 < size ${leanName(variable)}`, 'size_pos']);
    }
    const [statements, proofs] = [0, 1].map((column) => parts.map((part) => part[column]));
    return `mirror_count show ${statements!.join(' ∧ ')} ∧ True from ⟨${proofs!.join(', ')}, trivial⟩`;
  });
}

function disjunctsOf(formula: Expression): Expression[] {
  const [first, rest] = argsOf(formula);
  return headOf(formula) === '∨' ? [first!, ...disjunctsOf(rest!)] : [formula];
}

/** Splits on the newest disjunction. */
export function splitDisjunction(branch: Branch, names: Names): Move | undefined {
  const fact = branch.kept.find(({ formula }) => headOf(formula) === '∨');
  if (!fact) return undefined;
  const rest = { ...branch, kept: branch.kept.filter((other) => other !== fact) };
  const made = disjunctsOf(fact.formula).map((formula) => names.fact(formula));
  return {
    tactic: () => `obtain ${made.map(({ proof }) => proof).join(' | ')} := ${fact.proof}`,
    premises: [fact],
    cases: made.map((one) => caseWith(rest, one)),
  };
}

/** The variable that hides a term's first constructor. */
function hiding(term: Expression): Variable | undefined {
  const isFamily = ['nodes', 'labelled'].includes(headOf(exposed(term)));
  const first = isFamily ? argsOf(term)[0]! : term;
  return first.kind === 'variable' ? first.variable : undefined;
}

function refine(
  variable: Variable,
  how: keyof Theory['splits'],
  fact: Fact,
  branch: Branch,
  names: Names,
): Move {
  const law = theoryOf(names.semantics).splits[how];
  const values = new Map([[law.variables[0]!, use(variable)]]);
  const made = names.fact(substitute(law.statement, values));
  return {
    tactic: () => `have ${made.proof} := ${lawAt(law, values, names)}`,
    law,
    premises: [fact],
    cases: [caseWith(branch, made)],
  };
}

/** The variable that keeps an equation from being solved, or a call from being computed. */
function blocking({ formula }: Fact): Variable | undefined {
  if (headOf(formula) !== '=') return undefined;
  const [left, right] = argsOf(formula) as [Expression, Expression];
  if (typeOf(left) !== 'Term' || ['complete', '^'].includes(headOf(left))) return undefined;
  if (isCall(left)) return argsOf(left).map(hiding).findLast(Boolean);
  return [left, right].map(hiding).find((variable) => variable && variable.type !== 'Term');
}

/** Refines a variable that some fact needs to see more of, as narrowing does. */
export function narrow(branch: Branch, names: Names): Move | undefined {
  for (const fact of branch.kept) {
    const variable = blocking(fact);
    if (!variable) continue;
    const how = variable.type === 'Term' ? 'closedForm' : (variable.type as 'Nat' | 'Labels');
    return refine(variable, how, fact, branch, names);
  }
  return undefined;
}

/** Refines a variable in one of the facts that no guess at the variables could satisfy. */
export function narrowUnmet(
  unmet: readonly Fact[],
  branch: Branch,
  names: Names,
): Move | undefined {
  for (const fact of unmet.filter(({ formula }) => isLiteral(formula))) {
    const terms = argsOf(atomOf(fact.formula))
      .filter((side) => typeOf(side) === 'Term')
      .map((side) => (isCall(side) ? argsOf(side).at(-1)! : side));
    const hidden = terms.map(hiding).filter((variable) => variable !== undefined);
    const variable = hidden.find(({ type }) => type !== 'Term') ?? hidden[0];
    if (variable) {
      return refine(variable, variable.type as keyof Theory['splits'], fact, branch, names);
    }
  }
  return undefined;
}

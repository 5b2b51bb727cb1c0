import { leanText } from '../../language/to-lean.js';
import { argsOf, type Expression, headOf, typeOf, variablesIn } from '../../language/syntax.js';
import { type Branch, caseWith, closing, type Fact, type Move, type Names } from './branch.js';
import { equation, exposed, same, substitute } from '../expressions.js';
import { isCall, isSimpleCount } from './flatten.js';
import { CONSTRUCTORS } from '../language.js';

type Sides = readonly [Expression, Expression];

/** Replaces a variable everywhere by what an equation fixes it to. `proof` shows `value = variable`. */
function eliminate(
  fact: Fact,
  [value, target]: Sides,
  proof: string,
  branch: Branch,
  { semantics }: Names,
): Move | undefined {
  if (target.kind !== 'variable' || variablesIn(value).includes(target.variable)) return undefined;
  if (typeOf(value) === 'Nat' && !isSimpleCount(value)) return undefined;
  const values = new Map([[target.variable, value]]);
  const mentions = ({ formula }: Fact): boolean => variablesIn(formula).includes(target.variable);
  const made = [...branch.agenda, ...branch.kept]
    .filter(mentions)
    .map((origin) => ({ ...origin, origin, formula: substitute(origin.formula, values) }));
  const rest = {
    agenda: branch.agenda.filter((one) => !mentions(one)),
    kept: branch.kept.filter((one) => !mentions(one)),
    values: branch.values.map((one) => substitute(one, values)),
  };
  return {
    tactic: () => `obtain rfl : ${leanText(semantics, equation(value, target))} := ${proof}`,
    premises: [fact],
    cases: [caseWith(rest, ...made)],
  };
}

/** A function has one result for one argument. */
function shareResult(fact: Fact, branch: Branch): Move | undefined {
  const [call, result] = argsOf(fact.formula) as Sides;
  const earlier = branch.kept.find(
    ({ formula }) => headOf(formula) === '=' && same(argsOf(formula)[0]!, call),
  );
  if (!earlier) return undefined;
  const formula = equation(argsOf(earlier.formula)[1]!, result);
  const proof = `(Eq.trans (Eq.symm ${earlier.proof}) ${fact.proof})`;
  return { premises: [earlier, fact], cases: [caseWith(branch, { formula, proof })] };
}

/** What can be done with an equation, whatever the laws are. */
export function useEquation(fact: Fact, branch: Branch, names: Names): Move | undefined {
  if (headOf(fact.formula) !== '=') return undefined;
  const [left, right] = argsOf(fact.formula) as Sides;
  if (isCall(left)) return shareResult(fact, branch);
  if (same(left, right)) return { premises: [], cases: [caseWith(branch)] };
  const heads = [left, right].map((side) => headOf(exposed(side)));
  if (heads[0] !== heads[1] && heads.every((head) => CONSTRUCTORS.has(head))) {
    const shown = (): string => leanText(names.semantics, equation(exposed(left), exposed(right)));
    return closing([fact], () => `exact Term.noConfusion (show ${shown()} from ${fact.proof})`);
  }
  return (
    eliminate(fact, [left, right], fact.proof, branch, names) ??
    eliminate(fact, [right, left], `Eq.symm ${fact.proof}`, branch, names)
  );
}

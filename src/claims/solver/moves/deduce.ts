import { evaluate } from '../../language/evaluate.js';
import { guardOf } from '../../language/guards.js';
import { not } from '../../language/operators.js';
import {
  argsOf,
  type Expression,
  headOf,
  isQuantified,
  partsOf,
  type Quantified,
  use,
  type Variable,
} from '../../language/syntax.js';
import { leanArgument, leanName, leanText } from '../../language/to-lean.js';
import { type Branch, caseWith, closing, type Fact, type Move, type Names } from './branch.js';
import { useEquation } from './equations.js';
import { matches, numeral, same, substitute, type Substitution } from '../expressions.js';
import { flatten } from './flatten.js';
import { call } from '../language.js';
import { type Law, type Rule, type Rules } from '../theory.js';

/** The kernel computes by unfolding, so larger counts are left to the laws. */
const LARGEST_COMPUTED = 64n;

const CONNECTIVES = new Set(['¬', '∧', '∨', '→', '↔', 'forall', 'exists']);

/** A formula without one `not` before it. */
export function atomOf(formula: Expression): Expression {
  return headOf(formula) === '¬' ? argsOf(formula)[0]! : formula;
}

export function isLiteral(formula: Expression): boolean {
  return !CONNECTIVES.has(headOf(atomOf(formula)));
}

/** For a formula that holds of every value, as `forall` and `not exists` do, its quantifier. */
export function universalOf(formula: Expression): Quantified | undefined {
  const atom = atomOf(formula);
  return isQuantified(atom) && (atom.kind === 'forall') === (atom === formula) ? atom : undefined;
}

/** What a quantified formula, perhaps denied, says of one value. */
export function instanceOf(formula: Expression, value: Expression): Expression {
  const quantified = atomOf(formula) as Quantified;
  const body = substitute(quantified.body, new Map([[quantified.variable, value]]));
  return quantified === formula ? body : not(body);
}

/** Adds what a universal fact says of `value`. `sources` bring the value's variables into scope. */
export function instantiate(
  fact: Fact,
  value: Expression,
  sources: readonly Fact[],
  branch: Branch,
  names: Names,
): Move {
  const made = names.fact(instanceOf(fact.formula, value));
  const general = fact.formula.kind === 'forall' ? fact.proof : `not_exists.mp ${fact.proof}`;
  return {
    tactic: () => `have ${made.proof} := ${general} ${leanArgument(names.semantics, value)}`,
    premises: [fact, ...sources],
    cases: [caseWith(branch, made)],
  };
}

function useQuantifier(fact: Fact, branch: Branch, names: Names): Move | undefined {
  const { formula, proof } = fact;
  const quantified = atomOf(formula);
  if (!isQuantified(quantified)) return undefined;
  if (universalOf(formula)) {
    const guard = guardOf(quantified);
    return guard && instantiate(fact, call('run', guard, numeral(1n)), [], branch, names);
  }
  const witness = names.variable(quantified.variable.type);
  const made = names.fact(instanceOf(formula, use(witness)));
  const exists = quantified === formula ? proof : `Classical.not_forall.mp ${proof}`;
  return {
    tactic: () => `obtain ⟨${leanName(witness)}, ${made.proof}⟩ := ${exists}`,
    premises: [fact],
    cases: [caseWith(branch, made)],
  };
}

/** A law applied to its arguments. Lean works out the propositions among them. */
export function lawAt({ name, variables }: Law, values: Substitution, names: Names): string {
  const argument = (variable: Variable): string =>
    variable.type === 'Prop' ? '_' : leanArgument(names.semantics, values.get(variable)!);
  return [name, ...variables.map(argument)].join(' ');
}

function applyRule(
  rules: readonly Rule[],
  fact: Fact,
  branch: Branch,
  names: Names,
): Move | undefined {
  for (const { law, from, to, proof } of rules) {
    const values = new Map<Variable, Expression>();
    if (!matches(from, fact.formula, values)) continue;
    const made = names.fact(substitute(to, values));
    return {
      tactic: () => `have ${made.proof} := ${proof(lawAt(law, values, names), fact.proof)}`,
      law,
      premises: [fact],
      cases: [caseWith(branch, made)],
    };
  }
  return undefined;
}

function compute(fact: Fact, branch: Branch, { semantics }: Names): Move | undefined {
  const isInReach = (part: Expression): boolean =>
    part.kind === 'literal'
      ? part.type !== 'Nat' || (part.value as bigint) <= LARGEST_COMPUTED
      : part.kind === 'application' && part.operator.name !== '^';
  if (!partsOf(fact.formula).every(isInReach)) return undefined;
  if (evaluate({ semantics }, fact.formula, [])) return { premises: [], cases: [caseWith(branch)] };
  return closing([fact], () => {
    const shown = `show ${leanText(semantics, fact.formula)} from ${fact.proof}`;
    return `exact absurd (${shown}) (by decide +kernel)`;
  });
}

function contradict(fact: Fact, { agenda, kept }: Branch): Move | undefined {
  const atom = atomOf(fact.formula);
  const isDenied = atom !== fact.formula;
  if (headOf(fact.formula) === 'False') return closing([fact], () => `exact ${fact.proof}`);
  if (isDenied && headOf(atom) === '=' && same(argsOf(atom)[0]!, argsOf(atom)[1]!)) {
    return closing([fact], () => `exact ${fact.proof} rfl`);
  }
  const opposite = isDenied ? atom : not(atom);
  const other = [...agenda, ...kept].find(({ formula }) => same(formula, opposite));
  if (!other) return undefined;
  const [denial, assertion] = isDenied ? [fact, other] : [other, fact];
  return closing([fact, other], () => `exact ${denial.proof} ${assertion.proof}`);
}

/** Draws what follows from a fact without a split. `branch` is without the fact. */
export function deduce(fact: Fact, branch: Branch, rules: Rules, names: Names): Move {
  const { formula, proof } = fact;
  const { rewrites, consequences } = rules;
  const keeping = { ...branch, kept: [fact, ...branch.kept] };
  let move = contradict(fact, branch) ?? compute(fact, branch, names);
  if (isLiteral(formula)) move ??= flatten(fact, branch, names) ?? useEquation(fact, branch, names);
  if (!move && headOf(formula) === '∧') {
    const parts = argsOf(formula).map((part, i) => ({ formula: part, proof: `${proof}.${i + 1}` }));
    return { premises: [fact], cases: [caseWith(branch, ...parts)] };
  }
  return (
    move ??
    applyRule(rewrites, fact, branch, names) ??
    useQuantifier(fact, branch, names) ??
    applyRule(consequences, fact, keeping, names) ?? { premises: [], cases: [caseWith(keeping)] }
  );
}

import { wrapTimes } from '../../calculus/power.js';
import type { Semantics } from '../../calculus/reduction/semantics.js';
import { base, named, selfRef } from '../../calculus/term.js';
import { type Environment, evaluate } from '../language/evaluate.js';
import {
  argsOf,
  type Expression,
  headOf,
  partsOf,
  use,
  type Value,
  type Variable,
  variablesIn,
} from '../language/syntax.js';
import { freshLabels } from '../trials/vocabulary.js';
import { combine, solveLinear } from './arithmetic.js';
import type { Branch, Fact } from './moves/branch.js';
import { isLiteral } from './moves/deduce.js';
import { isCall } from './moves/flatten.js';
import { add, constraintOf, measure } from './sizes.js';

const MAX_TRIES = 300;

const TOTAL: Variable = { name: 'total', type: 'Nat', slot: -1 };

export type Guess = { readonly environment: Environment } | { readonly unmet: readonly Fact[] };

/** Terms with this many wrappers that differ in what the predicates can tell. */
function termsWith(wrappers: bigint, label: string): Value[] {
  if (wrappers === 0n) return [base, selfRef];
  return (['node', 'cap', 'enter'] as const).flatMap((kind) => [
    wrapTimes({ kind }, wrappers, base),
    wrapTimes({ kind }, wrappers, selfRef),
    wrapTimes({ kind }, wrappers - 1n, named(label, selfRef)),
  ]);
}

function fillers({ type }: Variable, amount: bigint, labels: readonly string[]): readonly Value[] {
  if (type === 'Term') return termsWith(amount, labels[0]!);
  if (type === 'Nat') return [amount];
  if (type === 'Label') return labels;
  return labels.map((label) => wrapTimes({ kind: 'named', label }, amount, base));
}

/** The least sizes and counts that the facts allow. */
function leastAmounts({ kept, values }: Branch): Map<Variable, bigint> | undefined {
  const nothing = { constant: 0n, terms: new Map<Variable, bigint>() };
  const total = combine(1n, values.map(measure).reduce(add, nothing), -1n, measure(use(TOTAL)));
  const constraints = kept.flatMap((fact) => constraintOf(fact.formula, fact));
  const solution = solveLinear(
    [...constraints, { ...total, isEquation: true, reasons: [] }],
    TOTAL,
  );
  return 'values' in solution ? solution.values() : undefined;
}

/** Tries to give every variable a value that meets the branch's literals, as small as can be. */
export function guess(branch: Branch, semantics: Semantics): Guess {
  const literals = branch.kept.filter(({ formula }) => isLiteral(formula));
  const amounts = leastAmounts(branch);
  if (!amounts) return { unmet: literals };
  const formulas = [...branch.values, ...branch.kept.map(({ formula }) => formula)];
  const calls = new Map<Variable, Expression>();
  for (const { formula } of literals) {
    const [left, right] = argsOf(formula);
    const isDefinition = headOf(formula) === '=' && isCall(left!) && right?.kind === 'variable';
    if (isDefinition) calls.set(right.variable, left!);
  }
  // A call's result is named after its argument, and is computed from it.
  const order = (variable: Variable): number => (calls.has(variable) ? variable.slot + 1 : 0);
  const variables = [...new Set(formulas.flatMap(variablesIn))].sort((a, b) => order(a) - order(b));
  const written = formulas
    .flatMap(partsOf)
    .flatMap((part) =>
      part.kind === 'literal' && part.type === 'Label' ? [part.value as string] : [],
    );
  const unknownLabels = variables.filter(({ type }) => type.startsWith('Label')).length;
  const labels = freshLabels(written, unknownLabels + 1).sort();

  const lastOf = (formula: Expression): number =>
    Math.max(-1, ...variablesIn(formula).map((variable) => variables.indexOf(variable)));
  const due = literals.map((fact) => ({ fact, after: lastOf(fact.formula) }));
  const environment: Environment = [];
  const unmet = new Set<Fact>();
  let tries = 0;
  const fill = (done: number): boolean => {
    const broken = due.find(
      ({ fact, after }) => after === done && !evaluate({ semantics }, fact.formula, environment),
    );
    if (broken) unmet.add(broken.fact);
    if (broken || tries++ > MAX_TRIES) return false;
    const variable = variables[done + 1];
    if (!variable) return true;
    const source = calls.get(variable);
    const choices =
      source && lastOf(source) <= done
        ? [evaluate({ semantics }, source, environment)!]
        : fillers(variable, amounts.get(variable) ?? 0n, labels);
    return choices.some((value) => {
      environment[variable.slot] = value;
      return fill(done + 1);
    });
  };
  return fill(-1) ? { environment } : { unmet: [...unmet].reverse().concat(literals) };
}

import type { Semantics } from '../../calculus/reduction/semantics.js';
import type { Environment } from '../../claims/language/evaluate.js';
import { join } from '../../claims/language/operators.js';
import { failureOf, needsDeciding, premisesOf } from '../../claims/questions.js';
import type { Binding, SearchResult } from '../../claims/search.js';
import { scriptOf } from '../../claims/solver/proof.js';
import { Solver } from '../../claims/solver/solver.js';
import { closed } from '../../claims/solver/tableau.js';
import type { Law } from '../../claims/solver/theory.js';
import {
  type Claim,
  type Expression,
  partsOf,
  type Variable,
} from '../../claims/language/syntax.js';
import { leanName, leanValue, toLean, vacuityToLean } from '../../claims/language/to-lean.js';

export interface Conjecture {
  readonly claim: Claim;
  readonly semantics: Semantics;
  readonly result: SearchResult;
}

/** A proof to offer to Lean. */
export interface Attempt {
  readonly proof: string;
  /** For a case split, the laws that it cites. */
  readonly laws?: ReadonlySet<Law>;
}

/** Lines of a case split. Past the first, tactics may be quicker; past the second, it is not offered. */
const LONG_SPLIT = 300;
const LONGEST_SPLIT = 10_000;

const GENERAL_TACTICS = ['mirror_theorems', 'mirror_compute', 'mirror_grind'];

export function lengthOf({ proof }: Attempt): number {
  return proof.split('\n').length;
}

/** What the search suggested: that the claim is false, vacuous or true. */
export function statementOf({ claim, semantics, result }: Conjecture): string {
  if (result.counterexample) return `¬(${toLean(claim, semantics)})`;
  return (result.verdict === 'vacuous' ? vacuityToLean : toLean)(claim, semantics);
}

/** The solver's proof that nothing meets a formula, after lines that assume it as `h0`. */
function caseSplit(
  semantics: Semantics,
  opening: readonly string[],
  formula: Expression,
  variables: readonly Variable[],
): Attempt[] {
  const { proof } = new Solver(semantics).satisfy(formula, variables);
  if (!proof) return [];
  const { lines, laws } = scriptOf(proof);
  if (lines.length > LONGEST_SPLIT) return [];
  return [{ proof: ['by', ...opening, ...lines].join('\n    '), laws }];
}

/** The kernel computes by unfolding, and a count such as this could take it off its stack. */
function isLarge(part: Expression): boolean {
  return part.kind === 'literal' && typeof part.value === 'bigint' && part.value > 1000n;
}

function refutations({ claim, semantics }: Conjecture, bindings: readonly Binding[]): Attempt[][] {
  const instance = ['h', ...bindings.map(({ value }) => leanValue(value))].join(' ');
  // The claim's own variables have the first slots, in order.
  const environment: Environment = bindings.map(({ value }) => value);
  const formula = closed(join('→', [...claim.premises, claim.conclusion]), environment);
  const split = caseSplit(semantics, ['intro h', `have h0 := ${instance}`], formula, []);
  const computed = { proof: `fun h => absurd (${instance}) (by decide +kernel)` };
  if (needsDeciding(claim) || (split.length > 0 && partsOf(formula).some(isLarge))) return [split];
  return [[computed], split];
}

/** Tactics for a claim whose cases do not close, cheapest first. */
function stock({ variables }: Claim): string[] {
  if (variables.length === 0) return ['decide +kernel'];
  const intro = `intro ${variables.map(leanName).join(' ')}`;
  const [term, number] = (['Term', 'Nat'] as const).map((type) =>
    variables.find((variable) => variable.type === type),
  );
  const finish = '<;> mirror_compute <;> grind';
  const splits = [];
  if (term) {
    const t = leanName(term);
    const deeper = `rcases ${t} with _ | _ | t | t | t | ⟨_, t⟩ <;> (try cases t)`;
    splits.push(`cases ${t} ${finish}`, `${deeper} ${finish}`, `induction ${t} ${finish}`);
  }
  if (number) splits.push(`induction ${leanName(number)} ${finish}`);
  return [...GENERAL_TACTICS, ...splits].map((tactic) => `${intro}; ${tactic}`);
}

function proofs({ claim, semantics, result }: Conjecture): Attempt[][] {
  const isVacuous = result.verdict === 'vacuous';
  const premises = claim.premises.map((_, index) => `premise${index}`);
  const introduced = [...claim.variables.map(leanName), ...premises];
  const assumed = isVacuous ? premises : [...premises, 'denial'];
  const opening = [
    ...(introduced.length > 0 ? [`intro ${introduced.join(' ')}`] : []),
    ...(isVacuous ? [] : ['refine Classical.byContradiction fun denial => ?_']),
    `have h0 := ${assumed.reduceRight((rest, name) => `(And.intro ${name} ${rest})`)}`,
  ];
  const formula = (isVacuous ? premisesOf : failureOf)(claim);
  const split = result.settled ? caseSplit(semantics, opening, formula, claim.variables) : [];
  const tactics = stock(claim).map((tactic) => ({ proof: `by ${tactic}` }));
  const early = split.some((one) => lengthOf(one) > LONG_SPLIT) ? GENERAL_TACTICS.length : 0;
  return [tactics.slice(0, early), split, tactics.slice(early)];
}

/** The proofs to try, in rounds. A round is worth Lean's time only if those before it failed. */
export function attemptsFor(conjecture: Conjecture): Attempt[][] {
  const { counterexample } = conjecture.result;
  const rounds = counterexample ? refutations(conjecture, counterexample) : proofs(conjecture);
  return rounds.filter((round) => round.length > 0);
}

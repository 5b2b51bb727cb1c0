import type { Semantics } from '../calculus/reduction/semantics.js';
import type { Term } from '../calculus/term.js';
import { exampleSought, failureOf, needsDeciding, premisesOf } from './questions.js';
import { Sampler, type Values } from './trials/sampler.js';
import { Solver } from './solver/solver.js';
import type { Claim, Variable } from './language/syntax.js';
import { prepareTrial } from './trials/trial.js';
import { vocabularyOf } from './trials/vocabulary.js';

export interface SearchOptions {
  /** The most cases to enumerate; 100,000 by default. */
  readonly budget?: number;
  /** The random large cases tried after those; 1,000 by default, and no more than the budget. */
  readonly samples?: number;
  readonly seed?: number;
  /** Search stops here even with budget left; 10 by default. */
  readonly seconds?: number;
}

export interface Binding {
  readonly name: string;
  /** A term, a label or a number. */
  readonly value: Term | string | bigint;
}

export interface SearchResult {
  /** `unsettled` if nothing was tried, or a quantifier could not be decided. Only Lean proves. */
  readonly verdict: 'refuted' | 'vacuous' | 'unrefuted' | 'unsettled';
  /** Whether the verdict is known for every term, and not only for those that were tried. */
  readonly settled: boolean;
  /** A value for each of the claim's variables, in order. */
  readonly counterexample?: readonly Binding[];
  /** For a claim that something exists, or that nothing does, the thing that was found. */
  readonly example?: readonly Binding[];
  readonly tried: number;
  readonly premiseHeld: number;
  /** The cases that turned on a quantifier that could not be decided. */
  readonly undecided: number;
  /** Every case was tried whose terms have up to this many wrappers in all; else -1. */
  readonly exhaustedWrappers: number;
  readonly labels: readonly string[];
  readonly sampled: number;
  readonly seed: number;
  readonly timedOut: boolean;
}

/** A case costs about this many others when the solver has to decide a quantifier in it. */
const COST_OF_DECIDING = 2000;

/** With a counterexample in hand, a few cases are enough to find a plainer one of the same size. */
const FIRST_CASES = 5000;

function bind(variables: readonly Variable[], values: Values): Binding[] {
  return variables.map(({ name }, index) => ({ name, value: values[index] }) as Binding);
}

function exampleFor(claim: Claim, solver: Solver): Binding[] | undefined {
  const { variables, body: formula } = exampleSought(claim);
  const found = variables.length > 0 && solver.satisfy(formula, variables).values;
  return found ? bind(variables, solver.lightest(formula, variables, found)) : undefined;
}

/**
 * Solves a claim for all terms at once where it can. Either way it also tries every small case in
 * order of size, then random large ones, so that a wrong "no counterexample" would show.
 */
export function search(
  claim: Claim,
  semantics: Semantics,
  options: SearchOptions & { readonly effort?: number } = {},
): SearchResult {
  const { budget = 100_000, samples = Math.min(1000, budget), seed = 1, seconds = 10 } = options;
  const { variables, premises } = claim;
  const start = performance.now();
  let timedOut = false;
  const hasTime = (share = 1): boolean => {
    const isLate = performance.now() - start >= seconds * 1000 * share;
    timedOut ||= isLate;
    return !isLate;
  };
  const solver = new Solver(semantics, hasTime, options.effort);
  const trial = prepareTrial(claim, solver);
  const vocabulary = vocabularyOf(claim, semantics);
  const sampler = new Sampler(trial, vocabulary, hasTime);
  const failure = failureOf(claim);
  // Half of the time is kept for trying cases.
  const solved = new Solver(semantics, () => hasTime(1 / 2), options.effort).satisfy(
    failure,
    variables,
  );
  const isCostly = needsDeciding(claim);
  const cases = isCostly ? Math.ceil(budget / COST_OF_DECIDING) : budget;
  let found = sampler.enumerate(solved.values ? Math.min(cases, FIRST_CASES) : cases);
  if (!found && solved.values) found = sampler.count(solved.values, 'fails');
  if (!isCostly) found ??= sampler.sample(samples, seed);

  const isNeverMet = (): boolean => premises.length > 0 && sampler.premiseHeld === 0;
  const met = isNeverMet() ? solver.satisfy(premisesOf(claim), variables) : {};
  if (met.values) found = sampler.tryAll(met.values);
  const counterexample = found && bind(variables, solver.lightest(failure, variables, found));

  const example = exampleFor(claim, solver);
  const { tried, premiseHeld, undecided } = sampler;
  const hasTerms = trial.searched.some(({ type }) => type === 'Term');
  const bounds = {
    ...(example && { example }),
    tried,
    premiseHeld,
    undecided,
    exhaustedWrappers: hasTerms ? sampler.exhaustedWrappers : -1,
    labels: vocabulary.labels,
    sampled: sampler.sampled,
    seed,
    timedOut,
  };
  if (counterexample) return { verdict: 'refuted', settled: true, counterexample, ...bounds };
  const verdict = isNeverMet() ? 'vacuous' : 'unrefuted';
  const wasOnlyCase = variables.length === 0 && tried > undecided;
  const settled = wasOnlyCase || (isNeverMet() ? met : solved).proof !== undefined;
  const isUnknown = !settled && (tried === 0 || undecided > 0);
  return { verdict: isUnknown ? 'unsettled' : verdict, settled, ...bounds };
}

import fc from 'fast-check';
import type { Semantics } from '../calculus/semantics.js';
import type { Term } from '../calculus/term.js';
import { anyValue } from './arbitraries.js';
import { assignmentsOfWeight } from './assignments.js';
import { simplerValues } from './shrink.js';
import type { Claim, Value } from './syntax.js';
import { prepareTrial, type Trial } from './trial.js';
import { type Vocabulary, vocabularyOf } from './vocabulary.js';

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
  /** Search alone never proves a claim. */
  readonly verdict: 'refuted' | 'vacuous' | 'unrefuted';
  /** A value for each of the claim's variables, in order. */
  readonly counterexample?: readonly Binding[];
  readonly tried: number;
  readonly premiseHeld: number;
  /** Every case was tried whose terms have up to this many wrappers in all; -1 if none was. */
  readonly exhaustedWrappers: number;
  readonly labels: readonly string[];
  readonly sampled: number;
  readonly seed: number;
  readonly timedOut: boolean;
}

type Values = readonly Value[];

class Search {
  tried = 0;
  premiseHeld = 0;
  exhaustedWrappers = -1;
  sampled = 0;
  timedOut = false;

  constructor(
    private readonly trial: Trial,
    private readonly vocabulary: Vocabulary,
    private readonly deadline: number,
  ) {}

  private hasTime(): boolean {
    this.timedOut ||= performance.now() > this.deadline;
    return !this.timedOut;
  }

  private fails(values: Values): boolean {
    const outcome = this.trial.attempt(values);
    this.tried++;
    if (outcome !== 'premise-fails') this.premiseHeld++;
    return outcome === 'fails';
  }

  enumerate(budget: number): Values | undefined {
    const types = this.trial.searched.map(({ type }) => type);
    const heaviest = types.every((type) => type === 'Label') ? 0 : Infinity;
    for (let weight = 0; weight <= heaviest; this.exhaustedWrappers = weight++) {
      for (const values of assignmentsOfWeight(types, weight, this.vocabulary)) {
        if (this.tried >= budget || !this.hasTime()) return undefined;
        if (this.fails(values)) return values;
      }
    }
    return undefined;
  }

  sample(numRuns: number, seed: number): Values | undefined {
    const { searched } = this.trial;
    if (searched.length === 0 || numRuns === 0 || !this.hasTime()) return undefined;
    const cases = fc.tuple(...searched.map(({ type }) => anyValue(type, this.vocabulary)));
    for (const values of fc.sample(cases, { numRuns, seed })) {
      if (!this.hasTime()) break;
      this.sampled++;
      if (this.fails(values)) return values;
    }
    return undefined;
  }

  /** Simplifies one value at a time for as long as the claim still fails. */
  shrink(start: Values): Values {
    const improve = (values: Values): Values | undefined => {
      for (const [index, value] of values.entries()) {
        for (const simpler of simplerValues(value)) {
          if (!this.hasTime()) return undefined;
          if (this.trial.attempt(values.with(index, simpler)) === 'fails') {
            return values.with(index, simpler);
          }
        }
      }
      return undefined;
    };
    let best = start;
    for (let better; (better = improve(best));) best = better;
    return best;
  }
}

/** Looks for a counterexample: every small case in order of size, then random large ones. */
export function search(
  claim: Claim,
  semantics: Semantics,
  options: SearchOptions = {},
): SearchResult {
  const { budget = 100_000, samples = Math.min(1000, budget), seed = 1, seconds = 10 } = options;
  const trial = prepareTrial(claim, semantics);
  const vocabulary = vocabularyOf(claim, semantics);
  const state = new Search(trial, vocabulary, performance.now() + seconds * 1000);
  const found = state.enumerate(budget) ?? state.sample(samples, seed);
  if (found) trial.attempt(state.shrink(found));
  const { tried, premiseHeld, exhaustedWrappers, sampled, timedOut } = state;
  const bounds = {
    tried,
    premiseHeld,
    exhaustedWrappers,
    labels: vocabulary.labels,
    sampled,
    seed,
    timedOut,
  };
  if (!found) return { verdict: premiseHeld === 0 ? 'vacuous' : 'unrefuted', ...bounds };
  const counterexample = claim.variables.map(
    ({ name, slot }) => ({ name, value: trial.environment[slot] }) as Binding,
  );
  return { verdict: 'refuted', counterexample, ...bounds };
}

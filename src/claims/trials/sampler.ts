import fc from 'fast-check';
import { anyValue } from './arbitraries.js';
import { assignmentsOfWeight } from './assignments.js';
import { simplerValues } from './shrink.js';
import type { Value } from '../language/syntax.js';
import type { Outcome, Trial } from './trial.js';
import type { Vocabulary } from './vocabulary.js';

export type Values = readonly Value[];

/** Tries cases one by one, and keeps count. A counterexample has a value for every variable. */
export class Sampler {
  tried = 0;
  premiseHeld = 0;
  exhaustedWrappers = -1;
  sampled = 0;
  undecided = 0;

  constructor(
    private readonly trial: Trial,
    private readonly vocabulary: Vocabulary,
    private readonly hasTime: () => boolean,
  ) {}

  /** Counts a case, and gives it back if it is a counterexample. */
  count(all: Values, outcome: Outcome): Values | undefined {
    this.tried++;
    if (outcome === 'undecided') this.undecided++;
    else if (outcome !== 'premise-fails') this.premiseHeld++;
    return outcome === 'fails' ? all : undefined;
  }

  private trySearched(searched: Values): Values | undefined {
    const outcome = this.trial.attempt(searched);
    return this.count(outcome === 'fails' ? this.trial.lastValues() : searched, outcome);
  }

  tryAll(all: Values): Values | undefined {
    return this.trySearched(this.trial.searchedOf(all));
  }

  enumerate(budget: number): Values | undefined {
    const types = this.trial.searched.map(({ type }) => type);
    const heaviest = types.every((type) => type === 'Label') ? 0 : Infinity;
    for (let weight = 0; weight <= heaviest; this.exhaustedWrappers = weight++) {
      for (const values of assignmentsOfWeight(types, weight, this.vocabulary)) {
        if (this.tried >= budget || !this.hasTime()) return undefined;
        const found = this.trySearched(values);
        if (found) return found;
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
      if (this.trySearched(values)) return this.shrink(values);
    }
    return undefined;
  }

  /** Simplifies one value at a time for as long as the claim still fails. */
  private shrink(start: Values): Values {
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
    this.trial.attempt(best);
    return this.trial.lastValues();
  }
}

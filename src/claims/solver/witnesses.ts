import { base, cap, enter, named, node, selfRef } from '../../calculus/term.js';
import { type Environment, evaluate, type Interpretation } from '../language/evaluate.js';
import {
  type Expression,
  partsOf,
  type Type,
  typeOf,
  type Value,
  variablesIn,
} from '../language/syntax.js';
import type { Branch, Fact } from './moves/branch.js';
import { instanceOf } from './moves/deduce.js';
import { numeral, plus, same } from './expressions.js';
import { call } from './language.js';

const MAX_SEEDS = 12;
const MAX_COMPARED = 10;

/** Values to put in a variable's place, to see whether a witness depends on a lucky guess. */
const OTHER_VALUES: Partial<Record<Type, readonly Value[]>> = {
  Term: [cap(selfRef), named('a', selfRef), base, node(named('b', selfRef)), enter(cap(base))],
  Label: ['a', 'b', 'b', 'a', 'c'],
  Labels: [base, named('a', base), base, named('b', named('a', base)), named('b', base)],
  Nat: [0n, 5n, 1n, 2n, 9n],
};
const OTHER_GUESSES = [0, 1, 2, 3, 4];

interface Candidate {
  readonly value: Expression;
  /** The fact that it was built from. */
  readonly source: Fact;
}

const STEPS = [1n, 2n, 3n].map(numeral);

/** Values of one type that are a short way from an expression, the nearest first. */
function near(seed: Expression, type: Type): Expression[] {
  switch (`${typeOf(seed)} ${type}`) {
    case 'Term Term':
      return [
        seed,
        ...STEPS.map((steps) => call('run', seed, steps)),
        ...['node', 'cap', 'enter'].map((wrapper) => call(wrapper, seed)),
      ];
    case 'Nat Term':
      return [call('nodes', seed, call('base'))];
    case 'Term Nat':
      return [call('size', seed)];
    case 'Nat Nat':
      return [seed, plus(seed, 1n)];
    default:
      return typeOf(seed) === type ? [seed] : [];
  }
}

/** What a universal fact is worth trying on: expressions in the facts, and their neighbours. */
function candidates(type: Type, facts: readonly Fact[]): Candidate[] {
  const seeds: Candidate[] = [];
  for (const source of facts) {
    const free = variablesIn(source.formula);
    for (const value of partsOf(source.formula)) {
      const used = variablesIn(value);
      const isUsable = used.length > 0 && used.every((variable) => free.includes(variable));
      if (!isUsable || near(value, type).length === 0) continue;
      if (!seeds.some((seed) => same(seed.value, value))) seeds.push({ value, source });
    }
  }
  return seeds
    .slice(0, MAX_SEEDS)
    .flatMap(({ value, source }) =>
      near(value, type).map((value, rank) => ({ value, source, rank })),
    )
    .sort((a, b) => a.rank - b.rank);
}

/**
 * A value to apply a universal fact to. It fails there for the guess, as it does for `constant`, and
 * for as many other guesses as can be.
 */
export function bestWitness(
  interpretation: Interpretation,
  fact: Fact,
  constant: Expression,
  guess: Environment,
  { kept }: Branch,
): Candidate {
  const breaks = ({ value }: Candidate, environment: Environment): boolean =>
    evaluate(interpretation, instanceOf(fact.formula, value), environment) === false;
  const variables = kept.flatMap(({ formula }) => variablesIn(formula));
  const others = OTHER_GUESSES.map((shift) => {
    const environment: Environment = [];
    for (const { slot, type } of variables) {
      environment[slot] = OTHER_VALUES[type]![(slot + shift) % OTHER_GUESSES.length]!;
    }
    return environment;
  });
  const fitting: Candidate[] = [];
  for (const candidate of candidates(typeOf(constant), [fact, ...kept])) {
    if (breaks(candidate, guess) && fitting.push(candidate) === MAX_COMPARED) break;
  }
  fitting.push({ value: constant, source: fact });
  const scores = fitting.map((one) => others.filter((other) => breaks(one, other)).length);
  return fitting[scores.indexOf(Math.max(...scores))]!;
}

import { type Environment, evaluate, type Interpretation } from '../language/evaluate.js';
import { not } from '../language/operators.js';
import {
  type Expression,
  partsOf,
  isQuantified,
  type Value,
  type Variable,
  use,
  variablesIn,
} from '../language/syntax.js';
import { type Branch, type Fact, type Move, Names } from './moves/branch.js';
import { deduce, instanceOf, instantiate, universalOf } from './moves/deduce.js';
import { expressionOf, substitute } from './expressions.js';
import { guess } from './guess.js';
import { conclude, type Proof, type Step } from './proof.js';
import { count, narrow, narrowUnmet, splitDisjunction } from './moves/split.js';
import { type Rules, theoryOf } from './theory.js';
import { bestWitness } from './witnesses.js';

/** How many guessed moves a branch may take, in each round. The first looks into no term. */
const ROUNDS = ['overview', 0, 1, 2, 3, 5, 8] as const;

/** Narrowing that an equation asks for can go round in circles too, but seldom does. */
const NARROWINGS_PER_GUESS = 4;
const FREE_NARROWINGS = 10;

/** The effort of a move, roughly by its time. */
const EFFORT = { deduction: 1, split: 10, guess: 100 };

/** Each move of a branch is a stack frame. */
const LONGEST_BRANCH = 1200;

export interface Context extends Required<Interpretation> {
  /** Takes some effort from what is left, and says whether there was enough. */
  readonly spend: (effort: number) => boolean;
}

/** Values that meet a formula, or a proof that none do from `h0`, or neither. */
export interface Outcome {
  readonly values?: readonly Value[];
  readonly proof?: Step;
}

interface Allowance {
  readonly moves: number;
  readonly narrowings: number;
}

/** A formula with each variable, `but` these, replaced by its value. */
export function closed(
  formula: Expression,
  environment: Environment,
  but: readonly Variable[] = [],
): Expression {
  const free = variablesIn(formula).filter((variable) => !but.includes(variable));
  return substitute(
    formula,
    new Map(free.map((one) => [one, expressionOf(environment[one.slot]!)])),
  );
}

class Tableau {
  values: readonly Value[] | undefined;
  /** Whether more depth could give another answer. */
  wasCutShort = false;

  constructor(
    private readonly context: Context,
    private readonly names: Names,
    private readonly rules: Rules,
    private readonly formula: Expression,
    private readonly variables: readonly Variable[],
  ) {}

  /** A proof that the branch is impossible. It stops at the first values that show otherwise. */
  explore(branch: Branch, { moves, narrowings }: Allowance): Proof | undefined {
    const effort = branch.agenda.length > 0 ? EFFORT.deduction : EFFORT.split;
    if (moves === 0 || !this.context.spend(effort)) return undefined;
    const [move, cost] = this.choose(branch, narrowings);
    if (!move) return undefined;
    const proofs: Proof[] = [];
    for (const { branch: inner, made } of move.cases) {
      const proof = this.explore(inner, { moves: moves - 1, narrowings: narrowings - cost });
      if (this.values) return undefined;
      // A proof that does without the move spares its other cases, and Lean the work.
      if (proof && !made.some((fact) => proof.uses.has(fact))) return proof;
      if (proof) proofs.push(proof);
    }
    return proofs.length === move.cases.length ? conclude(move, proofs) : undefined;
  }

  private choose(branch: Branch, narrowings: number): [Move | undefined, cost: number] {
    const { names } = this;
    const [fact, ...agenda] = branch.agenda;
    if (fact) return [deduce(fact, { ...branch, agenda }, this.rules, names), 0];
    const certain = count(branch, names) ?? splitDisjunction(branch, names);
    if (certain) return [certain, 0];
    if (narrowings === -Infinity) return [undefined, 0];
    const needed = narrow(branch, names);
    const move = needed ?? this.tryValues(branch);
    const [cost, reserve] = needed ? [1, -FREE_NARROWINGS] : [NARROWINGS_PER_GUESS, 0];
    if (narrowings - cost >= reserve) return [move, cost];
    this.wasCutShort ||= move !== undefined;
    return [undefined, 0];
  }

  /** Guesses the variables. If the guess is wrong, gives a move that rules it out. */
  private tryValues(branch: Branch): Move | undefined {
    const { context } = this;
    if (!context.spend(EFFORT.guess)) return undefined;
    const found = guess(branch, context.semantics);
    if ('unmet' in found) return narrowUnmet(found.unmet, branch, this.names);
    for (const fact of branch.kept.filter(({ formula }) => universalOf(formula))) {
      const move = this.refuteGuess(fact, found.environment, branch);
      if (move) return move;
    }
    // The laws play no part in a counterexample: the engine evaluates the formula itself.
    const values = branch.values.map((value) => evaluate(context, value, found.environment)!);
    const environment: Environment = [];
    this.variables.forEach(({ slot }, index) => (environment[slot] = values[index]!));
    if (evaluate(context, this.formula, environment)) this.values = values;
    return undefined;
  }

  /** If a universal fact fails for the guess, applies it to a value that shows why. */
  private refuteGuess(fact: Fact, environment: Environment, branch: Branch): Move | undefined {
    const { context, names } = this;
    const { variable } = universalOf(fact.formula)!;
    const exception = closed(not(instanceOf(fact.formula, use(variable))), environment, [variable]);
    const { values } = satisfy(context, exception, [variable]);
    if (!values) return undefined;
    const { value, source } = bestWitness(
      context,
      fact,
      expressionOf(values[0]!),
      environment,
      branch,
    );
    return instantiate(fact, value, [source], branch, names);
  }
}

function deepen(context: Context, formula: Expression, variables: readonly Variable[]): Outcome {
  const bound = partsOf(formula)
    .filter(isQuantified)
    .map(({ variable }) => variable);
  const firstFreeSlot = 1 + Math.max(-1, ...[...variables, ...bound].map(({ slot }) => slot));
  const { overview, definitions } = theoryOf(context.semantics);
  for (const round of ROUNDS) {
    const isOverview = round === 'overview';
    const names = new Names(context.semantics, firstFreeSlot);
    const tableau = new Tableau(
      context,
      names,
      isOverview ? overview : definitions,
      formula,
      variables,
    );
    const root = {
      agenda: [names.fact(substitute(formula))],
      kept: [],
      values: variables.map(use),
    };
    const narrowings = isOverview ? -Infinity : round * NARROWINGS_PER_GUESS;
    const proof = tableau.explore(root, { moves: LONGEST_BRANCH, narrowings });
    if (proof || tableau.values || !(isOverview || tableau.wasCutShort)) {
      return { proof: proof?.step, values: tableau.values };
    }
  }
  return {};
}

/** Looks for values of the variables that meet a formula, and for a proof that there are none. */
export function satisfy(
  context: Context,
  formula: Expression,
  variables: readonly Variable[],
): Outcome {
  try {
    return deepen(context, formula, variables);
  } catch (error) {
    // A formula that is too deep for the stack is left open.
    if (error instanceof RangeError) return {};
    throw error;
  }
}

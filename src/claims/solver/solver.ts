import type { Semantics } from '../../calculus/reduction/semantics.js';
import { size } from '../../calculus/structure.js';
import type { Environment } from '../language/evaluate.js';
import { join, not, SYMBOLS } from '../language/operators.js';
import {
  apply,
  type Expression,
  type Quantified,
  unbound,
  use,
  type Value,
  type Variable,
} from '../language/syntax.js';
import { numeral } from './expressions.js';
import { call } from './language.js';
import { closed, type Context, type Outcome, satisfy } from './tableau.js';

/** Counted in moves and not in time, so that an answer is the same on every machine. */
const EFFORT_PER_QUESTION = 250_000;

function weightOf(value: Value): bigint {
  if (typeof value === 'object') return size(value);
  return typeof value === 'bigint' ? value : 0n;
}

/** That the sizes and numbers add up to less than these values' do. */
function lighterThan(variables: readonly Variable[], values: readonly Value[]): Expression {
  const total = variables
    .filter(({ type }) => type !== 'Label')
    .map((variable) => (variable.type === 'Term' ? call('size', use(variable)) : use(variable)))
    .reduce((sum, part) => apply(SYMBOLS.get('+')!, sum, part), numeral(0n));
  const bound = values.map(weightOf).reduce((sum, weight) => sum + weight, 0n);
  return apply(SYMBOLS.get('<')!, total, numeral(bound));
}

/** Answers questions about all terms at once, by splitting them into cases. */
export class Solver {
  constructor(
    readonly semantics: Semantics,
    private readonly hasTime: () => boolean = () => true,
    private readonly effort = EFFORT_PER_QUESTION,
  ) {}

  private context(): Context {
    let left = this.effort;
    const context: Context = {
      semantics: this.semantics,
      spend: (effort) => (left -= effort) >= 0 && this.hasTime(),
      decide: (quantified, environment) => {
        const { kind } = quantified;
        const { variables, body } = unbound(quantified, kind);
        const sought = closed(kind === 'exists' ? body : not(body), environment, variables);
        const { values, proof } = satisfy(context, sought, variables);
        return (values ?? proof) && (values !== undefined) === (kind === 'exists');
      },
    };
    return context;
  }

  readonly decide = (quantified: Quantified, environment: Environment): boolean | undefined =>
    this.context().decide(quantified, environment);

  satisfy(formula: Expression, variables: readonly Variable[]): Outcome {
    return satisfy(this.context(), formula, variables);
  }

  /** Values that meet the formula and are lighter than these, for as long as there are any. */
  lightest(
    formula: Expression,
    variables: readonly Variable[],
    start: readonly Value[],
  ): readonly Value[] {
    const context = this.context();
    for (let best = start; ;) {
      const lighter = join('∧', [lighterThan(variables, best), formula]);
      const { values } = satisfy(context, lighter, variables);
      if (!values) return best;
      best = values;
    }
  }
}

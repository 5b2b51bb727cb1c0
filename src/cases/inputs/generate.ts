import type { CaseSet } from '../../values/case.js';
import type { Evaluator } from '../../oracle/evaluator.js';
import { fieldsOf, type Variant } from '../../values/type.js';
import type { Value } from '../../values/value.js';
import { atBounds } from './bounds.js';
import { CaseCollector, TRIES_PER_CASE } from './collector.js';
import { spaceOf } from './generators/every.js';
import { samples } from './generators/random.js';
import { likelyToMeet } from './generators/repairs.js';
import { simplest } from './simplest.js';
import { inputSources, type InputContext } from './generators/sources.js';

/** Of the budget, unless all the inputs that there are fit in it. */
const ENUMERATED_SHARE = 0.4;
/** Lists of units, or numbers in unary, grow one input a size. */
const MAX_NESTED_SIZE = 500;

const DOMAIN_ROUNDS = 5;

/** Whole sizes for as long as they fit, and the largest that left no input unanswered. */
async function enumerate(
  input: Variant,
  collector: CaseCollector,
  budget: number,
): Promise<{ exhaustedSize: number | null; isComplete: boolean }> {
  const space = spaceOf(input);
  const sizes = (most: number): number[] => Array.from({ length: most + 1 }, (_, size) => size);
  const isSmall =
    space.largest <= budget &&
    sizes(space.largest).reduce((sum, size) => sum + space.count(size), 0) <= budget;
  const goal = isSmall ? budget : Math.ceil(budget * ENUMERATED_SHARE);
  const isFlat = fieldsOf(input).every(({ type }) => type.kind === 'integer');
  const last = Math.min(space.largest, isFlat || isSmall ? Infinity : MAX_NESTED_SIZE);
  let exhausted = -1;
  for (let tried = 0; exhausted < last;) {
    // Where few inputs meet the precondition, more are tried.
    const yieldRate = tried === 0 ? 1 : Math.max(collector.spent / tried, 1 / TRIES_PER_CASE);
    const room = Math.min((goal - collector.spent) / yieldRate, goal * TRIES_PER_CASE - tried);
    const values: Value[] = [];
    let size = exhausted;
    // Doubling, so that a function that loops on its numbers still gets a fair size.
    while (
      size < last &&
      values.length <= tried / 2 &&
      values.length + space.count(size + 1) <= room
    ) {
      for (const value of space.values(++size)) values.push(value);
    }
    if (size === exhausted) break;
    tried += values.length;
    await collector.add(values);
    if (collector.hasGaps) break;
    exhausted = size;
  }
  return {
    exhaustedSize: exhausted < 0 ? null : exhausted,
    isComplete: exhausted === space.largest,
  };
}

/** In rounds, so that each learns from the inputs that the last one got through. */
async function fillDomain(
  input: Variant,
  collector: CaseCollector,
  context: InputContext,
  goal: number,
): Promise<void> {
  for (let left = DOMAIN_ROUNDS; left > 0 && collector.spent < goal; left--) {
    const met = collector.cases.map((item) => item.input);
    const inputs = samples(likelyToMeet(input, met, context), context.seed + goal + left);
    await collector.fill(inputs, collector.spent + Math.ceil((goal - collector.spent) / left));
    if (collector.cases.length === met.length) return;
  }
}

/** About `budget` cases for one function, in the order of docs/model.md. `given` are the user's. */
export async function generateCases(
  input: Variant,
  evaluator: Evaluator,
  context: InputContext,
  given: readonly Value[],
  budget: number,
): Promise<CaseSet> {
  const collector = new CaseCollector(input, evaluator, context.shape);
  const isEmpty = simplest(input) === undefined;
  const reach = isEmpty
    ? { exhaustedSize: null, isComplete: true }
    : await enumerate(input, collector, budget);
  if (!reach.isComplete) {
    const built = collector.refused.length > 0 ? await context.build() : undefined;
    const examples = [...context.examples, ...given, ...context.recorded];
    const [boundaries, words, random] = inputSources(input, { ...context, examples }, built);
    const share = (parts: number): number =>
      collector.spent + Math.ceil((budget - collector.spent) / parts);
    await collector.fill(boundaries!, share(3));
    await collector.add([...given, ...context.examples], true);
    await collector.fill(words!, share(2));
    await collector.add(
      await atBounds(input, evaluator, collector.cases, collector.refused, context.dialect),
    );
    const isNarrow = collector.turnedAway + collector.refusedCases.length > collector.spent / 4;
    if (isNarrow) await fillDomain(input, collector, context, share(1.5));
    await collector.fill(random!, budget);
    if (isNarrow) await fillDomain(input, collector, context, budget);
    // Last, so that however many they are, they take no other input's place.
    await collector.add(context.recorded, true);
  }
  const { cases, skipped, unanswered, rejected, turnedAway, avoided, skippedBecause } = collector;
  const narrowing = turnedAway > 0 && { turnedAway };
  return {
    cases: [...cases, ...collector.refusedCases],
    skipped,
    unanswered,
    coverage: { ...reach, rejected, ...narrowing, avoided, skippedBecause },
  };
}

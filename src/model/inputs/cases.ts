import type { Case, CaseSet } from '../mirror.js';
import type { Judge } from '../oracle/asker.js';
import { limitsOf, nearestFit, obstacleTo } from '../shapes/limits.js';
import { stringify } from '../values/fold.js';
import { fieldsOf, type Type, type Variant } from '../values/type.js';
import { canonical, type Value } from '../values/value.js';
import { atBounds } from './bounds.js';
import { spaceOf } from './every.js';
import { simplest } from './simplest.js';
import { inputSources, type Material } from './sources.js';

/** Of the budget, unless all the inputs that there are fit in it. */
const ENUMERATED_SHARE = 0.4;
/** Inputs that are rejected, avoided or repeated cost no budget, up to this many for each case. */
const TRIES_PER_CASE = 10;
/** Lists of units, or numbers in unary, grow one input a size. */
const MAX_NESTED_SIZE = 500;

/** Gathers Lean's answers, each input once. */
class Gathering {
  readonly cases: Case[] = [];
  readonly skippedBecause: Record<string, number> = {};
  readonly refused: Value[] = [];
  rejected = 0;
  turnedAway = 0;
  avoided = 0;
  /** Cases, skipped ones included. */
  spent = 0;
  /** Some input had no answer because of its cost. */
  hasGaps = false;
  private readonly seen = new Set<string>();
  private readonly isNarrow: boolean;

  constructor(
    private readonly input: Type,
    private readonly asker: Judge,
    private readonly material: Material,
  ) {
    this.isNarrow = limitsOf(material.shape) === 'more';
  }

  async add(values: Iterable<Value>, insists = false): Promise<void> {
    const { shape } = this.material;
    const fitted = (value: Value): Value => (this.isNarrow ? nearestFit(shape, value) : value);
    const inputs = Array.from(values, (value) => canonical(this.input, fitted(value))).filter(
      (input) => this.seen.size < this.seen.add(stringify(input)).size && !obstacleTo(shape, input),
    );
    for (const [index, verdict] of (await this.asker.ask(inputs, insists)).entries()) {
      this.hasGaps ||= ['avoided', 'costly', 'stopped'].includes(verdict.kind);
      if (
        verdict.kind === 'rejected' ||
        verdict.kind === 'turnedAway' ||
        verdict.kind === 'avoided'
      ) {
        if (verdict.kind !== 'avoided') this.refused.push(inputs[index]!);
        this[verdict.kind]++;
        continue;
      }
      this.spent++;
      if (verdict.kind === 'value') {
        this.cases.push({ input: inputs[index]!, expected: verdict.value });
      } else this.skippedBecause[verdict.reason] = (this.skippedBecause[verdict.reason] ?? 0) + 1;
    }
  }

  /** Draws until `goal` cases are spent in all. */
  async fill(source: Iterable<Value>, goal: number): Promise<void> {
    const values = source[Symbol.iterator]();
    let tries = (goal - this.spent) * TRIES_PER_CASE;
    while (this.spent < goal && tries > 0 && !this.asker.hasGivenUp) {
      const length = Math.min(goal - this.spent, tries);
      tries -= Math.max(length, 10);
      await this.add(Array.from({ length }, () => values.next().value as Value));
    }
  }
}

/** Whole sizes for as long as they fit, and the largest that left no input unanswered. */
async function enumerate(
  input: Variant,
  gathering: Gathering,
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
    const yieldRate = tried === 0 ? 1 : Math.max(gathering.spent / tried, 1 / TRIES_PER_CASE);
    const room = Math.min((goal - gathering.spent) / yieldRate, goal * TRIES_PER_CASE - tried);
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
    await gathering.add(values);
    if (gathering.hasGaps) break;
    exhausted = size;
  }
  return {
    exhaustedSize: exhausted < 0 ? null : exhausted,
    isComplete: exhausted === space.largest,
  };
}

/** About `budget` cases for one function, in the order of docs/model.md. `given` are the user's. */
export async function gatherCases(
  input: Variant,
  asker: Judge,
  material: Material,
  given: readonly Value[],
  budget: number,
): Promise<CaseSet> {
  const gathering = new Gathering(input, asker, material);
  const isEmpty = simplest(input) === undefined;
  const reach = isEmpty
    ? { exhaustedSize: null, isComplete: true }
    : await enumerate(input, gathering, budget);
  if (!reach.isComplete) {
    const built = gathering.refused.length > 0 ? await material.build() : undefined;
    const examples = [...material.examples, ...given];
    const [boundaries, words, random] = inputSources(input, { ...material, examples }, built);
    const share = (parts: number): number =>
      gathering.spent + Math.ceil((budget - gathering.spent) / parts);
    await gathering.fill(boundaries!, share(3));
    await gathering.add([...given, ...material.examples], true);
    await gathering.fill(words!, share(2));
    await gathering.add(
      await atBounds(input, asker, gathering.cases, gathering.refused, material.dialect),
    );
    await gathering.fill(random!, budget);
  }
  const { cases, rejected, turnedAway, avoided, skippedBecause } = gathering;
  const narrowing = turnedAway > 0 && { turnedAway };
  return { cases, coverage: { ...reach, rejected, ...narrowing, avoided, skippedBecause } };
}

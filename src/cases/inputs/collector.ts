import { addNew } from '../../system/collections.js';
import { type Case, MAX_UNANSWERED, type Unanswered } from '../../values/case.js';
import type { Evaluator } from '../../oracle/evaluator.js';
import { limitsOf, nearestFit, obstacleTo } from '../../shapes/limits.js';
import type { Shape } from '../../shapes/shape.js';
import { stringify } from '../../values/fold.js';
import type { Type } from '../../values/type.js';
import { ordered, type Value } from '../../values/value.js';

/** Inputs that are rejected, avoided or repeated cost no budget, up to this many for each case. */
export const TRIES_PER_CASE = 10;

const MAX_REFUSED_CASES = 200;

/** Puts inputs to Lean, each once, and keeps the cases that come of them. */
export class CaseCollector {
  readonly cases: Case[] = [];
  readonly skippedBecause: Record<string, number> = {};
  readonly refused: Value[] = [];
  /** Some that only the port refused. They cost no budget, and take the branches in which it throws. */
  readonly refusedCases: Case[] = [];
  /** Inputs that Lean worked on and gave no answer for. */
  readonly skipped: Value[] = [];
  readonly unanswered: Unanswered[] = [];
  rejected = 0;
  turnedAway = 0;
  avoided = 0;
  /** Cases, skipped ones included. */
  spent = 0;
  /** Some input had no answer because of its cost. */
  hasGaps = false;
  private readonly seen: Set<string>;
  private readonly isNarrow: boolean;

  /** What `shape` has no room for is not asked, and nor is what was asked `earlier`. */
  constructor(
    private readonly input: Type,
    private readonly evaluator: Evaluator,
    private readonly shape: Shape,
    earlier: readonly Value[] = [],
  ) {
    this.isNarrow = limitsOf(shape) === 'more';
    this.seen = new Set(earlier.map(stringify));
  }

  /** The input that would be asked for this value. */
  fitted(value: Value): Value {
    const near = this.isNarrow ? nearestFit(this.shape, value) : value;
    return ordered(this.input, near);
  }

  /** Gives the new cases. */
  async add(values: Iterable<Value>, insists = false): Promise<Case[]> {
    const inputs = Array.from(values, (value) => this.fitted(value)).filter(
      (input) => addNew(this.seen, stringify(input)) && !obstacleTo(this.shape, input),
    );
    const first = this.cases.length;
    for (const [index, verdict] of (await this.evaluator.ask(inputs, insists)).entries()) {
      this.hasGaps ||= ['avoided', 'costly', 'stopped'].includes(verdict.kind);
      if (
        verdict.kind === 'rejected' ||
        verdict.kind === 'turnedAway' ||
        verdict.kind === 'avoided'
      ) {
        if (verdict.kind !== 'avoided') this.refused.push(inputs[index]!);
        const kept =
          'case' in verdict && this.refusedCases.length < MAX_REFUSED_CASES && verdict.case;
        if (kept) this.refusedCases.push(kept);
        else this[verdict.kind]++;
        continue;
      }
      this.spent++;
      if (verdict.kind === 'value') {
        this.cases.push({ input: inputs[index]!, expected: verdict.value, marks: verdict.marks });
        continue;
      }
      this.skipped.push(inputs[index]!);
      if (verdict.kind === 'failed' && this.unanswered.length < MAX_UNANSWERED) {
        this.unanswered.push({ input: inputs[index]!, reason: verdict.reason });
      }
      this.skippedBecause[verdict.reason] = (this.skippedBecause[verdict.reason] ?? 0) + 1;
    }
    return this.cases.slice(first);
  }

  /** Draws until `goal` cases are spent in all. */
  async fill(source: Iterable<Value>, goal: number): Promise<void> {
    const values = source[Symbol.iterator]();
    let tries = (goal - this.spent) * TRIES_PER_CASE;
    while (this.spent < goal && tries > 0 && !this.evaluator.hasGivenUp) {
      const length = Math.min(goal - this.spent, tries);
      tries -= Math.max(length, 10);
      await this.add(Array.from({ length }, () => values.next().value as Value));
    }
  }
}

import { print, type Rule, type Semantics, size, type Term } from '../calculus/engine.js';
import { RULES } from '../calculus/term.js';
import { KnownFailures } from '../system/known-failures.js';

/** `any` is for what does not depend on the semantics, such as completion. */
export type Scope = Semantics | 'any';

export interface CaseId {
  readonly semantics: Scope;
  /** As printed. */
  readonly term: string;
}

export interface Failure extends CaseId {
  /** The rule that Lean uses where the answers part, `no step`, or the function that differs. */
  readonly rule: string;
  readonly size: number;
  /** Lean's answer and the engine's. */
  readonly expected: unknown;
  readonly actual: unknown;
  /** For a random case, the seed that finds it again. */
  readonly seed?: number;
}

export interface FailureGroup {
  readonly semantics: Scope;
  readonly rule: string;
  readonly count: number;
}

export type RuleCounts = Record<Rule, number>;

/** What `conform` found. */
export interface Conformance {
  /** Something was checked, nothing failed and there is no problem. */
  readonly passed: boolean;
  readonly checked: number;
  readonly checkedBySemantics: Readonly<Partial<Record<Scope, number>>>;
  /** Those checked, less failures, known or not. */
  readonly agreedBySemantics: Readonly<Partial<Record<Scope, number>>>;
  /** Smallest first, and at most 2,000 of each group. */
  readonly failures: readonly Failure[];
  /** All failures, counted by rule, the group with the smallest term first. */
  readonly groups: readonly FailureGroup[];
  /** Failures that were expected. */
  readonly known: number;
  /** The known failures less those that passed: what the list should now hold. */
  readonly stillKnown: readonly CaseId[];
  /** Faults other than a wrong answer: stale or damaged fixtures, a known failure that passes. */
  readonly problems: readonly string[];
  readonly ruleCounts: Readonly<Partial<Record<Semantics, RuleCounts>>>;
  /** The Lean that was run, if any was. */
  readonly toolchain?: string;
}

const KEPT_PER_GROUP = 2000;

function keyOf(semantics: Scope, text: string): string {
  return `${semantics} ${text}`;
}

function noRuleCounts(): RuleCounts {
  return Object.fromEntries(RULES.map((rule) => [rule, 0])) as RuleCounts;
}

/** Tallies a run in memory that does not grow with the number of cases. */
export class Ledger {
  readonly problems: string[] = [];
  private readonly checked: Partial<Record<Scope, number>> = {};
  private readonly agreed: Partial<Record<Scope, number>> = {};
  private readonly ruleCounts: Partial<Record<Semantics, RuleCounts>> = {};
  private readonly failures: Failure[] = [];
  private readonly groupCounts = new Map<string, number>();
  private readonly known: KnownFailures<CaseId>;

  constructor(known: readonly CaseId[] = [], acceptsAll = false) {
    this.known = new KnownFailures(
      known,
      ({ semantics, term }) => keyOf(semantics, term),
      acceptsAll,
    );
  }

  rulesOf(semantics: Semantics): RuleCounts {
    return (this.ruleCounts[semantics] ??= noRuleCounts());
  }

  count(semantics: Scope, cases: number, agreeing = cases): void {
    this.agreed[semantics] = (this.agreed[semantics] ?? 0) + agreeing;
    this.checked[semantics] = (this.checked[semantics] ?? 0) + cases;
  }

  pass(semantics: Scope, term: Term | string): void {
    this.count(semantics, 1);
    if (this.known.isEmpty) return;
    this.known.notePass({ semantics, term: typeof term === 'string' ? term : print(term) });
  }

  fail(subject: Term | string, found: Omit<Failure, 'term' | 'size'>): void {
    const { semantics, ...rest } = found;
    this.count(semantics, 1, 0);
    const [term, termSize] =
      typeof subject === 'string' ? [subject, 0] : [print(subject), Number(size(subject))];
    if (this.known.noteFailure({ semantics, term })) return;
    const key = keyOf(semantics, found.rule);
    const count = (this.groupCounts.get(key) ?? 0) + 1;
    this.groupCounts.set(key, count);
    // But for a few examples, cases come in order of size, so the first are the smallest.
    if (count <= KEPT_PER_GROUP) this.failures.push({ semantics, term, size: termSize, ...rest });
  }

  close(): Conformance {
    const failures = this.failures.toSorted((a, b) => a.size - b.size);
    const groups = new Map<string, FailureGroup>();
    for (const { semantics, rule } of failures) {
      const key = keyOf(semantics, rule);
      groups.set(key, { semantics, rule, count: this.groupCounts.get(key)! });
    }
    const { problems: mended, ...known } = this.known.close();
    const checked = Object.values(this.checked).reduce((sum, count) => sum + count, 0);
    const problems = [
      ...this.problems,
      ...mended,
      ...(checked === 0 ? ['nothing was checked'] : []),
    ];
    return {
      passed: groups.size === 0 && problems.length === 0,
      checked,
      checkedBySemantics: this.checked,
      agreedBySemantics: this.agreed,
      failures,
      groups: [...groups.values()],
      ...known,
      problems,
      ruleCounts: this.ruleCounts,
    };
  }
}

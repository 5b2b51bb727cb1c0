import type { Case } from '../values/case.js';
import { stringify } from '../values/fold.js';
import { leanText } from '../values/lean-text.js';
import type { Type } from '../values/type.js';

/** Nearly all of a function's cases expected one answer, so few of them tested anything else. */
export interface Lopsided {
  /** As Lean source. */
  readonly answer: string;
  readonly count: number;
  readonly of: number;
}

const SHARE = 0.9;
const LEAST_CASES = 20;
/** An answer that first comes after so many others is not counted. */
const MAX_ANSWERS = 200;

/** An exported case is slow to make a value of, so its answer is told by its text. */
function keyOf(item: Case): string {
  return item.line?.slice(item.line.indexOf('],"expected":')) ?? stringify(item.expected);
}

/** Counts how often Lean gave each answer. */
export class AnswerCounts {
  private readonly counts = new Map<string, { readonly item: Case; count: number }>();
  private total = 0;
  private uncounted = 0;

  constructor(private readonly result: Type) {}

  /** The enumeration's answers may be varied and all later ones alike, so this waits for many. */
  private get isVaried(): boolean {
    return this.uncounted > 10 * MAX_ANSWERS && this.uncounted > this.total / 2;
  }

  note(item: Case): void {
    const key = this.isVaried ? undefined : keyOf(item);
    const known = key === undefined ? undefined : this.counts.get(key);
    this.total++;
    if (known) known.count++;
    else if (this.counts.size < MAX_ANSWERS) this.counts.set(key!, { item, count: 1 });
    else this.uncounted++;
  }

  get lopsided(): Lopsided | undefined {
    const { total } = this;
    const most = [...this.counts.values()].find(({ count }) => count >= SHARE * total);
    if (!most || total < LEAST_CASES) return undefined;
    return { answer: leanText(this.result, most.item.expected), count: most.count, of: total };
  }
}

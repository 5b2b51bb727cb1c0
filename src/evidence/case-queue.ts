import type { Case } from '../values/case.js';
import type { Domain } from '../port/domain.js';
import { AnswerCounts } from '../cases/lopsided.js';
import { isRejection } from '../values/value.js';
import { Unproduced } from './unproduced.js';

/** Hands out the cases of one function that are to be compared, and keeps count of them all. */
export class CaseQueue {
  usable = 0;
  /** Lean answered some case with more than `none`, an error or `false`. */
  hasAccepted = false;
  /** Cases that the port's types cannot hold, by the reason. */
  readonly skippedBecause: Record<string, number> = {};
  readonly unproduced: Unproduced;
  readonly answers: AnswerCounts;
  /** Usable cases that other shards compare, until the caller takes them away. */
  readonly passedOver: Case[] = [];
  private readonly source: Iterator<Case, unknown>;

  /** `isWanted` is asked once for each usable case. */
  constructor(
    private readonly domain: Domain,
    cases: Iterable<Case>,
    private readonly isWanted: () => boolean,
  ) {
    this.source = cases[Symbol.iterator]();
    this.unproduced = new Unproduced(domain.paired.signature.result);
    this.answers = new AnswerCounts(domain.paired.signature.result);
  }

  take(most: number): Case[] {
    const taken: Case[] = [];
    for (let next; taken.length < most && !(next = this.source.next()).done;) {
      const obstacle = this.domain.obstacleTo(next.value);
      if (obstacle) {
        this.skippedBecause[obstacle] = (this.skippedBecause[obstacle] ?? 0) + 1;
        continue;
      }
      this.usable++;
      this.hasAccepted ||= !isRejection(this.domain.paired.signature.result, next.value.expected);
      this.unproduced.note(next.value);
      this.answers.note(next.value);
      (this.isWanted() ? taken : this.passedOver).push(next.value);
    }
    return taken;
  }
}

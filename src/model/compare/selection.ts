import type { Case, Mirror } from '../mirror.js';
import { fits, type Integers } from '../shapes/write.js';
import { typesWithin } from '../values/type.js';
import { Unproduced } from './unproduced.js';

/** Whether TypeScript can hold a case. */
export function usability(
  { signature: { input, result } }: Mirror,
  integers: Integers,
): (item: Case) => boolean {
  const mayOverflow = [...typesWithin(input, result)].some(
    (type) =>
      type.kind === 'integer' &&
      (integers === 'number' || !type.wide) &&
      !Number.isSafeInteger(Number(type.max)),
  );
  // Every integer of 15 digits is safe.
  const isShort = ({ line }: Case): boolean => line !== undefined && !/\d{16}/.test(line);
  return (item) =>
    !mayOverflow ||
    isShort(item) ||
    (fits(input, item.input, integers) && fits(result, item.expected, integers));
}

/** Hands out the cases of one function that are to be compared, and keeps count of them all. */
export class Selection {
  usable = 0;
  unsafe = 0;
  readonly unproduced: Unproduced;
  private readonly source: Iterator<Case, unknown>;
  private readonly isUsable: (item: Case) => boolean;

  /** `isWanted` is asked once for each usable case. */
  constructor(
    mirror: Mirror,
    cases: Iterable<Case>,
    integers: Integers,
    private readonly isWanted: () => boolean,
  ) {
    this.source = cases[Symbol.iterator]();
    this.isUsable = usability(mirror, integers);
    this.unproduced = new Unproduced(mirror.signature.result);
  }

  take(most: number): Case[] {
    const taken: Case[] = [];
    for (let next; taken.length < most && !(next = this.source.next()).done;) {
      if (!this.isUsable(next.value)) {
        this.unsafe++;
        continue;
      }
      this.usable++;
      this.unproduced.note(next.value);
      if (this.isWanted()) taken.push(next.value);
    }
    return taken;
  }
}

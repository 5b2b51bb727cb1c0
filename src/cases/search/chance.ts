import type { Picker } from '../inputs/generators/edits.js';

/** Seeded choices. Drawing each from fast-check would take longer than running the port does. */
export class Chance {
  private state: number;

  constructor(seed: number) {
    // A xorshift generator, whose state must not be zero.
    this.state = (seed * 2 + 1) | 0;
  }

  /** From 0 up to, but not including, `limit`. */
  upTo(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return ((this.state >>> 0) / 2 ** 32) * limit;
  }

  below(count: number): number {
    return Math.floor(this.upTo(count));
  }

  readonly pick: Picker = (options) => options[this.below(options.length)]!;

  /** At most `count` of the options, in their order. */
  some<T>(options: readonly T[], count: number): T[] {
    let wanted = count;
    return options.filter(
      (_, index) => this.below(options.length - index) < wanted && wanted-- > 0,
    );
  }
}

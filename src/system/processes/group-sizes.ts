/**
 * How many cases of a function may share a line, which costs more than a simple case does. When a
 * line goes wrong it cannot be told which case did, so they share only while all has long gone well.
 */
export class GroupSizes<Key> {
  private readonly answered = new Map<Key, number>();

  constructor(
    private readonly size: number,
    private readonly answersFirst: number,
  ) {}

  of(key: Key): number {
    return (this.answered.get(key) ?? 0) >= this.answersFirst ? this.size : 1;
  }

  noteAnswers(key: Key, count: number): void {
    this.answered.set(key, (this.answered.get(key) ?? 0) + count);
  }

  /** Trouble that took the process with it is too dear to risk again. */
  noteTrouble(key: Key, tookProcess: boolean): void {
    this.answered.set(key, tookProcess ? -Infinity : Math.min(this.answered.get(key) ?? 0, 0));
  }
}

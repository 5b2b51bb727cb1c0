/** Runs tasks one after another, in the order that they were given. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  take<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }
}

/**
 * Each item with its result, in order. While the caller has one, the next `lead` are being worked on,
 * one at a time. However the caller's loop ends, no work is left running.
 */
export async function* aheadOf<T, R>(
  items: readonly T[],
  lead: number,
  work: (item: T) => Promise<R>,
): AsyncGenerator<readonly [T, R], void> {
  const [turns, results] = [new Turns(), [] as Promise<R | undefined>[]];
  let [started, isOver] = [0, false];
  try {
    for (const [index, item] of items.entries()) {
      for (const next of items.slice(started, (started = index + lead + 1))) {
        results.push(turns.take(async () => (isOver ? undefined : work(next))));
      }
      yield [item, (await results.shift()) as R];
    }
  } finally {
    isOver = true;
    await turns.take(() => Promise.resolve());
  }
}

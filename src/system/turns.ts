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
 * Each item with its result, in order. While the caller has one, the later ones are being worked on,
 * one at a time. However the caller's loop ends, no work is left running.
 */
export async function* aheadOf<T, R>(
  items: readonly T[],
  work: (item: T) => Promise<R>,
): AsyncGenerator<readonly [T, R], void> {
  const turns = new Turns();
  let isOver = false;
  const results = items.map((item) => turns.take(async () => (isOver ? undefined : work(item))));
  try {
    for (const [index, item] of items.entries()) yield [item, (await results[index]) as R];
  } finally {
    isOver = true;
    await Promise.allSettled(results);
  }
}

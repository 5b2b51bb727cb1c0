/** As `Map.groupBy`, which Node 20 lacks. */
export function groupedBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** One item for each key, in the order in which the keys first come. */
export function distinctBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** The items in order, `size` at a time. */
export function inGroups<T>(items: readonly T[], size: number): T[][] {
  const length = Math.ceil(items.length / size);
  return Array.from({ length }, (_, group) => items.slice(group * size, (group + 1) * size));
}

/** Adds an item to a set, and says whether it was new. */
export function addNew<T>(seen: Set<T>, item: T): boolean {
  return seen.size < seen.add(item).size;
}

/** `starts` and all that `next` leads to from them, breadth first. */
export function reachable<T>(
  starts: Iterable<T>,
  next: (item: T) => Iterable<T> | undefined,
): Set<T> {
  const found = new Set(starts);
  for (const item of found) for (const other of next(item) ?? []) found.add(other);
  return found;
}

/** The order of `sort` with no function, which is the same in every locale. */
export function compareTexts(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

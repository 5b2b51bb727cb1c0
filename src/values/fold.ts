/** An item whose result is made from the results of its parts. */
export class Branch<Item, Result> {
  readonly results: Result[] = [];

  constructor(
    readonly parts: readonly Item[],
    readonly join: (results: Result[]) => Result,
  ) {}
}

/**
 * Recursion on a stack of our own, since values nest deeper than JavaScript's allows. `open` also
 * gets the branches above the item; each has as many results as parts before the one in hand.
 */
export function fold<Item, Result>(
  root: Item,
  open: (item: Item, above: readonly Branch<Item, Result>[]) => Result | Branch<Item, Result>,
): Result {
  const stack: Branch<Item, Result>[] = [];
  for (let opened = open(root, stack); ;) {
    if (opened instanceof Branch) stack.push(opened);
    else if (stack.length === 0) return opened;
    else stack.at(-1)!.results.push(opened);
    const { parts, results } = stack.at(-1)!;
    opened =
      results.length < parts.length
        ? open(parts[results.length]!, stack)
        : stack.pop()!.join(results);
  }
}

/** As `Array.join`, which would copy the text again at every level. */
export function joined(parts: readonly string[], separator: string): string {
  return parts.reduce((text, part, index) => (index === 0 ? part : text + separator + part), '');
}

/** As `JSON.stringify`, at any depth. */
export function stringify(json: unknown): string {
  try {
    return JSON.stringify(json);
  } catch {
    return fold<unknown, string>(json, (item) => {
      if (typeof item !== 'object' || item === null) return JSON.stringify(item);
      if (Array.isArray(item)) return new Branch(item, (parts) => `[${joined(parts, ',')}]`);
      const keys = Object.keys(item).map((key) => JSON.stringify(key));
      const members = (parts: string[]): string[] => parts.map((part, i) => `${keys[i]}:${part}`);
      return new Branch(Object.values(item), (parts) => `{${joined(members(parts), ',')}}`);
    });
  }
}

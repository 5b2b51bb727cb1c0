/** The same for `unit_price`, `unitPrice`, `UNIT_PRICE` and `unit-price`, and for `find?` and `find`. */
export function wordsKey(name: string): string {
  return name.replace(/[-_\s]|[?!]$/g, '').toLowerCase() || name;
}

export function wordsIn(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

/**
 * For each name, the place of the candidate that is spelt the same or, failing that, is the only
 * one left with the same words. No candidate is given to two names.
 */
export function matchNames(
  names: readonly (string | undefined)[],
  candidates: readonly (string | undefined)[],
): (number | undefined)[] {
  const places = names.map((): number | undefined => undefined);
  for (const keyOf of [(name: string): string => name, wordsKey]) {
    const free = (texts: typeof names, key: string, isTaken: (at: number) => boolean): number[] =>
      texts.flatMap((text, at) =>
        text !== undefined && !isTaken(at) && keyOf(text) === key ? [at] : [],
      );
    for (const key of new Set(names.flatMap((name) => (name === undefined ? [] : keyOf(name))))) {
      const own = free(names, key, (at) => places[at] !== undefined);
      const others = free(candidates, key, (at) => places.includes(at));
      if (own.length === 1 && others.length === 1) places[own[0]!] = others[0];
    }
  }
  return places;
}

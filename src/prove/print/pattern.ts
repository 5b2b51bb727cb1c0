import type { Pattern } from '../tree/tree.js';

/** A `Js.Pattern`, for a place where its type is known. */
export function patternText(pattern: Pattern): string {
  const applied = (...words: readonly (string | number | boolean)[]): string =>
    `(${[`.${pattern.kind}`, ...words].join(' ')})`;
  switch (pattern.kind) {
    case 'empty':
    case 'start':
    case 'finish':
      return applied();
    case 'unit':
      return applied(
        pattern.isInside,
        `[${pattern.ranges.map((one) => `(${one.join(', ')})`).join(', ')}]`,
      );
    case 'both':
    case 'either':
      return applied(patternText(pattern.first), patternText(pattern.second));
    case 'repeated': {
      const { inner, least, most, isGreedy } = pattern;
      return applied(
        patternText(inner),
        least,
        most === Infinity ? '.none' : `(.some ${most})`,
        isGreedy,
      );
    }
    case 'group':
      return applied(pattern.number, patternText(pattern.inner));
    case 'again':
      return applied(pattern.number);
    case 'boundary':
      return applied(pattern.isWanted);
    case 'ahead':
      return applied(pattern.isWanted, patternText(pattern.inner));
  }
}

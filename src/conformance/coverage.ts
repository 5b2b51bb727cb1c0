import { enumerate } from '../calculus/enumeration.js';
import { print } from '../calculus/notation.js';
import type { Line } from './fixture-set.js';

const OWN_LABELS = /"[ab]"/g;

/** Holds Lean's enumeration against our own. Terms with other labels are examples, and welcome. */
export function coverageChecker(
  maxSize: number,
): (path: string, terms: readonly Line<string>[]) => string[] {
  const expected = new Set(Array.from(enumerate(maxSize), print));
  return (path, terms) => {
    const faults: string[] = [];
    const seen = new Set<string>();
    for (const { place, value: term } of terms) {
      if (seen.has(term)) faults.push(`${place}: repeated term ${term}`);
      else if (!expected.has(term) && !term.replace(OWN_LABELS, '').includes('"')) {
        faults.push(
          `${place}: extra term ${term}, which is not in the enumeration to size ${maxSize}`,
        );
      }
      seen.add(term);
    }
    const missing = [...expected].filter((term) => !seen.has(term));
    if (missing.length > 0) {
      faults.push(
        `${path}: missing term ${missing[0]}${missing.length > 1 ? `, and ${missing.length - 1} more` : ''}`,
      );
    }
    return faults.slice(-5);
  };
}

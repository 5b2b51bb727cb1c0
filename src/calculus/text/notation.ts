import { quoteLabel } from './label.js';
import { LIMITS, overLimit } from '../limits.js';
import { toRuns } from '../power.js';
import type { Term } from '../term.js';

/** A longer run of equal wrappers prints as a power. */
export const LONGEST_WRITTEN_RUN = 1000n;

/** A term as the paper's case study prints it: `cap (named "Liar" self_ref)`. */
export function print(term: Term): string {
  const { runs, leaf } = toRuns(term);
  const openings: string[] = [];
  const quoted = new Map<string, string>();
  let depth = 0;
  let length = 0;
  for (const { kind, label, count } of runs) {
    const isPower = count > LONGEST_WRITTEN_RUN;
    const head = isPower ? `${kind}^${count}` : kind;
    if (label !== undefined && !quoted.has(label)) quoted.set(label, ` ${quoteLabel(label)} (`);
    const opening = head + (label === undefined ? ' (' : quoted.get(label)!);
    const times = isPower ? 1 : Number(count);
    length += (opening.length + 1) * times;
    if (length > LIMITS.characters) throw overLimit('printed, this term', 'characters');
    openings.push(opening.repeat(times));
    depth += times;
  }
  // The leaf takes no parentheses.
  return openings.join('').slice(0, -1) + leaf.kind + ')'.repeat(Math.max(depth - 1, 0));
}

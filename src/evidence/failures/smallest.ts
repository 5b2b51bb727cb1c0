import { compareTexts } from '../../system/collections.js';
import { shrinks } from '../../cases/inputs/shrink.js';
import { sizeOf } from '../../cases/inputs/size.js';
import { stringify } from '../../values/fold.js';
import { TRACE, type Type } from '../../values/type.js';
import { canonical, type Value } from '../../values/value.js';

/** Shrinking stops at any of these. They are counts, so that it ends the same on every machine. */
const MAX_CANDIDATES = 10_000;
const MAX_CHARACTERS = 30_000_000;
const MAX_STOPS = 6;

/** An input on which something went wrong. */
interface Failing {
  readonly input: Value;
  readonly outcome?: object;
  readonly kind?: string;
}

interface Rank {
  readonly length: number;
  readonly size: number;
  readonly text: string;
}

function rankOf(type: Type, input: Value): Rank {
  // One action fewer always makes a smaller trace.
  const length = type.kind === 'variant' && type.name === TRACE ? input[1]!.length : 0;
  return { length, size: sizeOf(type, input), text: stringify(input) };
}

/** Past 2^53 sizes are not exact, and the digits decide. */
function compare(a: Rank, b: Rank): number {
  return (
    a.length - b.length ||
    a.size - b.size ||
    a.text.length - b.text.length ||
    compareTexts(a.text, b.text)
  );
}

/** Without repeats, which traces become when they are cut at the same step. */
export function smallestFirst<Failed extends Failing>(
  type: Type,
  failures: readonly Failed[],
): Failed[] {
  const ranked = failures.map((failed) => ({ failed, rank: rankOf(type, failed.input) }));
  return ranked
    .sort((a, b) => compare(a.rank, b.rank))
    .filter(({ rank }, index, all) => rank.text !== all[index - 1]?.rank.text)
    .map(({ failed }) => failed);
}

/** A smaller failure of the same kind, if `failuresAmong` finds one. */
export async function shrunk<Failed extends Failing>(
  type: Type,
  start: Failed,
  failuresAmong: (inputs: readonly Value[]) => Promise<Failed[]>,
): Promise<Failed> {
  const seen = new Set<string>();
  let [best, characters, stops] = [start, 0, 0];
  const isSpent = (): boolean =>
    seen.size > MAX_CANDIDATES || characters > MAX_CHARACTERS || stops > MAX_STOPS;

  function* batches(): Generator<Value[], void> {
    const bound = rankOf(type, best.input);
    let batch: Value[] = [];
    let length = 16;
    for (const value of shrinks(type, best.input)) {
      if (isSpent()) break;
      const input = canonical(type, value);
      const rank = rankOf(type, input);
      characters += rank.text.length;
      if (compare(rank, bound) >= 0 || seen.has(rank.text)) continue;
      seen.add(rank.text);
      if (batch.push(input) < length) continue;
      yield batch;
      [batch, length] = [[], Math.min(length * 2, 256)];
    }
    yield batch;
  }

  for (let improved = true; improved;) {
    improved = false;
    for (const batch of batches()) {
      const all = await failuresAmong(batch);
      stops += all.filter(({ outcome = {} }) => 'tookProcess' in outcome).length;
      const failures = all.filter(({ kind }) => kind === start.kind);
      improved = failures.length > 0;
      if (!improved) continue;
      best = smallestFirst(type, failures)[0]!;
      break;
    }
  }
  return best;
}

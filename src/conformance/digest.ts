import type { System } from '../calculus/semantics.js';
import {
  isWrapped,
  type Rule,
  RULES,
  type State,
  type Term,
  type Wrapped,
} from '../calculus/term.js';
import { visitBlock } from './blocks.js';
import type { RuleCounts } from './ledger.js';

export const DIGEST_STEPS = 5;

/** A word, at 32 times the rank of a term five steps on, has to be exact in a double. */
export const MAX_SIZE = 15;

// The two halves of Digest.lean's multiplier. The low one is small, so its carry is easy to find.
const MULTIPLIER_HIGH = 0x9e3779b9 | 0;
const MULTIPLIER_LOW = 0x7c15;

function digit(term: Wrapped): number {
  if (term.kind === 'named') return term.label === 'a' ? 5 : term.label === 'b' ? 6 : 7;
  return term.kind === 'node' ? 2 : term.kind === 'cap' ? 3 : 4;
}

/** The position in the enumeration. A step shares much of its term, so the walk can stop early. */
function rank(term: Term, known: Term | undefined, knownRank: number): number {
  let total = 0;
  let scale = 1;
  let inner = term;
  for (; inner !== known && isWrapped(inner); inner = inner.body) {
    total += digit(inner) * scale;
    scale *= 5;
  }
  return total + scale * (inner === known ? knownRank : inner.kind === 'base' ? 0 : 1);
}

function stateCode(state: State): number {
  return state === 'Normal' ? 0 : state === 'Paradox' ? 8 : state === 'Integrate' ? 16 : 24;
}

function ruleCode(rule: Rule): number {
  return rule === 'Node'
    ? 4
    : rule === 'Named'
      ? 5
      : rule === 'Reentry'
        ? 3
        : rule === 'Integrate'
          ? 2
          : 1;
}

/** Digest.lean's `absorb`, on the low and high halves of a 64-bit number. */
function absorb(digest: Int32Array, word: number): void {
  const low = digest[0]! ^ word;
  const high = digest[1]! ^ (word / 2 ** 32);
  const carry = ((low >>> 16) * MULTIPLIER_LOW + (((low & 0xffff) * MULTIPLIER_LOW) >>> 16)) >>> 16;
  const mixedHigh = (Math.imul(high, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH) + carry) | 0;
  digest[0] = Math.imul(low, MULTIPLIER_LOW) ^ mixedHigh;
  digest[1] = mixedHigh;
}

/** The engine's digest of a block. It adds the rules that fired to `counts`. */
export function blockDigest({ classify, step }: System, block: number, counts: RuleCounts): string {
  const digest = Int32Array.of(1, 0);
  const fired = new Int32Array(RULES.length + 1);
  visitBlock(block, (start, startRank) => {
    let term = start;
    let termRank = startRank;
    for (let left = DIGEST_STEPS; ; left--) {
      const found = left > 0 ? step(term) : undefined;
      const code = found ? ruleCode(found.rule) : 0;
      absorb(digest, termRank * 32 + stateCode(classify(term)) + code);
      if (!found) return;
      fired[code]!++;
      termRank = rank(found.next, term, termRank);
      term = found.next;
    }
  });
  for (const rule of RULES) counts[rule] += fired[ruleCode(rule)]!;
  return [digest[1]!, digest[0]!]
    .map((half) => (half >>> 0).toString(16).padStart(8, '0'))
    .join('');
}

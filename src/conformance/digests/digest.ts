import type { System } from '../../calculus/reduction/semantics.js';
import {
  isWrapped,
  type Rule,
  RULES,
  type State,
  type Term,
  type Wrapped,
} from '../../calculus/term.js';
import { visitBlock } from './blocks.js';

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

/** The position in the enumeration. */
function rank(term: Term): number {
  let total = 0;
  let scale = 1;
  let inner = term;
  for (; isWrapped(inner); inner = inner.body) {
    total += digit(inner) * scale;
    scale *= 5;
  }
  return inner.kind === 'base' ? total : total + scale;
}

/** A step mostly adds or swaps one wrapper, and then the new rank follows from the old. */
function rankAfter(term: Term, before: Term, rankBefore: number): number {
  const { body } = term as Wrapped;
  if (body === before) return rankBefore * 5 + digit(term as Wrapped);
  const isSwap = body !== undefined && body === (before as Wrapped).body;
  return isSwap ? rankBefore - digit(before as Wrapped) + digit(term as Wrapped) : rank(term);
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

function absorbTrace(
  { classify, step }: System,
  digest: Int32Array,
  fired: Int32Array,
  start: Term,
  startRank: number,
): void {
  let term = start;
  // What lies under the outer labels, which is where the paper's rules act.
  let core: Term | undefined;
  let coreRank = 0;
  for (let left = DIGEST_STEPS; ; left--) {
    let labels = 0;
    let scale = 1;
    let inner = term;
    for (; inner.kind === 'named'; inner = inner.body) {
      labels += digit(inner) * scale;
      scale *= 5;
    }
    coreRank = core ? rankAfter(inner, core, coreRank) : (startRank - labels) / scale;
    core = inner;

    const found = left > 0 ? step(term) : undefined;
    const code = found ? ruleCode(found.rule) : 0;
    absorb(digest, (labels + scale * coreRank) * 32 + stateCode(classify(term)) + code);
    if (!found) return;
    fired[code]!++;
    term = found.next;
  }
}

export interface Digested {
  readonly digest: string;
  /** How often each of `RULES` fired. */
  readonly fired: readonly number[];
}

export function blockDigest(system: System, block: number): Digested {
  const digest = Int32Array.of(1, 0);
  const fired = new Int32Array(RULES.length + 1);
  visitBlock(block, (term, termRank) => absorbTrace(system, digest, fired, term, termRank));
  const hex = (half: number): string => (half >>> 0).toString(16).padStart(8, '0');
  return {
    digest: hex(digest[1]!) + hex(digest[0]!),
    fired: RULES.map((rule) => fired[ruleCode(rule)]!),
  };
}

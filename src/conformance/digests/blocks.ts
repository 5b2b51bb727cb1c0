import type { Semantics } from '../../calculus/reduction/semantics.js';
import { base, cap, cell, enter, node, selfRef, type Term } from '../../calculus/term.js';

/**
 * The enumeration over "a" and "b" in blocks, as in Enumeration.lean. Block 0 is every term to
 * size 5; block `k + 1` is five more wrappers on the term of rank `k`.
 */
export const FIXTURE_SIZE = 5;

const BLOCK_DEPTH = 5;

export interface BlockOf {
  readonly semantics: Semantics;
  readonly block: number;
}

const WRAPPERS: readonly ((body: Term) => Term)[] = [
  node,
  cap,
  enter,
  (body) => cell('named', 'a', body),
  (body) => cell('named', 'b', body),
];

function countTerms(maxSize: number): number {
  return (5 ** maxSize - 1) / 2;
}

/** How many blocks hold the terms up to a size. */
export function countBlocks(maxSize: number): number {
  return 1 + countTerms(Math.max(maxSize - BLOCK_DEPTH, 0));
}

export function blockLength(block: number): number {
  return block === 0 ? countTerms(FIXTURE_SIZE) : 5 ** BLOCK_DEPTH;
}

function termAt(rank: number): Term {
  if (rank < 2) return rank === 0 ? base : selfRef;
  return WRAPPERS[(rank - 2) % 5]!(termAt(Math.floor((rank - 2) / 5)));
}

type Visitor = (term: Term, rank: number) => void;

function visitWrappings(visit: Visitor, core: Term, rank: number, depth: number): void {
  if (depth === 0) return visit(core, rank);
  for (let i = 0; i < WRAPPERS.length; i++) {
    visitWrappings(visit, WRAPPERS[i]!(core), rank * 5 + 2 + i, depth - 1);
  }
}

export function visitBlock(block: number, visit: Visitor): void {
  if (block > 0) return visitWrappings(visit, termAt(block - 1), block - 1, BLOCK_DEPTH);
  for (let depth = 0; depth < FIXTURE_SIZE; depth++) {
    for (const rank of [0, 1]) visitWrappings(visit, termAt(rank), rank, depth);
  }
}

export function blockTerms(block: number): Term[] {
  const terms: Term[] = [];
  visitBlock(block, (term) => terms.push(term));
  return terms;
}

/** What an interrupted run loses: about a minute of the WebAssembly build's time. */
const BLOCKS_PER_BATCH = 200;

/** Blocks from `first` up to `end`, in batches that are the same on every run. */
export function* batches(
  semantics: Semantics,
  first: number,
  end: number,
  keep: (block: number) => boolean = () => true,
): Generator<BlockOf[], void> {
  let batch: BlockOf[] = [];
  for (let block = first; block < end; block++) {
    if (keep(block) && batch.push({ semantics, block }) === BLOCKS_PER_BATCH) {
      yield batch;
      batch = [];
    }
  }
  if (batch.length > 0) yield batch;
}

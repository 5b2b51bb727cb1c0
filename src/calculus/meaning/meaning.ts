import { type Four, informationLe } from './four.js';
import { toRuns } from '../power.js';
import type { Term } from '../term.js';

/** How far a value has come through the current cycle. */
export type Phase = 'settled' | 'contained' | 'reentered';

const PROGRESS: Readonly<Record<Phase, number>> = { settled: 0, contained: 1, reentered: 2 };

/** A truth value, the layers of structure built on it, and its phase. The design is our own. */
export interface Meaning {
  readonly value: Four;
  readonly depth: bigint;
  readonly phase: Phase;
}

/** The information order: told at least as much, and at least as far along. */
export function meaningLe(a: Meaning, b: Meaning): boolean {
  const isNoFurther =
    a.depth < b.depth || (a.depth === b.depth && PROGRESS[a.phase] <= PROGRESS[b.phase]);
  return informationLe(a.value, b.value) && isNoFurther;
}

/** What the outside is told: nothing, while the value is contained. */
export function observe({ value, phase }: Meaning): Four {
  return phase === 'contained' ? 'neither' : value;
}

/** A bare `self_ref` says nothing; a label on it closes the loop, and it says both. */
export function meaning(term: Term): Meaning {
  const { runs, leaf } = toRuns(term);
  const loop = runs.at(-1)?.kind === 'named' ? 'both' : 'neither';
  const start: Meaning = {
    value: leaf.kind === 'base' ? 'true' : loop,
    depth: 0n,
    phase: 'settled',
  };
  return runs.reduceRight((inner, { kind, count }): Meaning => {
    switch (kind) {
      case 'named':
        return inner;
      case 'cap':
        return { ...inner, phase: 'contained' };
      case 'enter':
        return { ...inner, phase: 'reentered' };
      case 'node':
        return { ...inner, depth: inner.depth + count, phase: 'settled' };
    }
  }, start);
}

import type { Fact, Move } from './moves/branch.js';
import type { Law } from './theory.js';

/** A move that the contradiction needs, and the proof of each of its cases. */
export interface Step extends Pick<Move, 'tactic' | 'law'> {
  readonly next: readonly Step[];
}

/** A contradiction, and the facts that it needs. */
export interface Proof {
  readonly step: Step;
  readonly uses: Set<Fact>;
}

/** A move and the proofs of its cases as one proof, which uses only facts from before the move. */
export function conclude({ tactic, law, premises, cases }: Move, proofs: readonly Proof[]): Proof {
  const uses = new Set(premises);
  for (const [index, proof] of proofs.entries()) {
    const { made } = cases[index]!;
    for (const fact of proof.uses) {
      const before = made.includes(fact) ? fact.origin : fact;
      if (before) uses.add(before);
    }
  }
  return { step: { tactic, law, next: proofs.map(({ step }) => step) }, uses };
}

/** Lean tactics that prove `False`, and the laws that they cite. */
export interface Script {
  readonly lines: readonly string[];
  readonly laws: ReadonlySet<Law>;
  readonly cases: number;
}

export function scriptOf(first: Step): Script {
  const lines: string[] = [];
  const laws = new Set<Law>();
  let cases = 0;
  const write = ({ tactic, law, next }: Step, prefix: string): void => {
    const indent = ' '.repeat(prefix.length);
    if (tactic) lines.push(prefix + tactic());
    if (law) laws.add(law);
    if (next.length === 0) cases++;
    for (const step of next) {
      write(step, next.length > 1 ? `${indent}· ` : tactic ? indent : prefix);
    }
  };
  write(first, '');
  return { lines, laws, cases };
}

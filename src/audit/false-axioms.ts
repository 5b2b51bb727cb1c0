import type { Problem } from './findings.js';
import type { Graph } from './graph.js';
import { STANDARD_AXIOMS, type Trust } from './trust.js';

/** The allowed axioms that the kernel refutes. Any other is a problem already. */
export function falseAxioms(graph: Graph, trust: Trust, allowed: readonly string[]): Problem[] {
  return graph.own
    .filter(({ kind, name }) => kind === 'axiom' && allowed.includes(name))
    .flatMap((axiom) =>
      axiom.warningSigns.flatMap((sign): Problem[] => {
        // If the refutation rests on another axiom, that one may be the false one.
        const isStandard = (name: string): boolean => {
          const lemma = graph.resolve(axiom.module, name);
          if (!lemma) return name !== 'sorryAx';
          return (
            trust.isSound(lemma) &&
            trust.axiomsOf(lemma).every((one) => STANDARD_AXIOMS.includes(one))
          );
        };
        if (sign.kind !== 'refuted' || !sign.uses.every(isStandard)) return [];
        const message = `the kernel refutes it${sign.witness && ` at ${sign.witness}`}, so anything can be proved from it`;
        return [
          { kind: 'false_axiom', declaration: axiom.userName, ...graph.place(axiom), message },
        ];
      }),
    );
}

import type { Semantics } from '../calculus/reduction/semantics.js';
import type { CatalogueEntry } from '../claims/catalogue.js';
import { parseClaim } from '../claims/language/parse.js';
import { toLean, vacuityToLean } from '../claims/language/to-lean.js';
import { LIBRARY } from '../conformance/exporter/development.js';
import type { Toolchain } from '../lean/toolchain.js';
import type { Module } from '../lean/project.js';
import { acceptedTheorems, generatedModule } from './generated.js';

export type Verdict = 'proved' | 'refuted' | 'vacuous';

/** A proposition that the kernel accepted one of our theorems as a proof of. */
export interface LeanVerdict {
  readonly id: string;
  readonly semantics: Semantics;
  readonly verdict: Verdict;
  readonly theorem: string;
  /** The proposition, as generated from the claim's text. */
  readonly statement: string;
  readonly axioms: readonly string[];
}

export type Attempt = Pick<LeanVerdict, 'id' | 'semantics' | 'verdict' | 'statement'>;

/** For each claim and semantics, every proposition that would settle it, the strongest first. */
export function attemptsFor(catalogue: readonly CatalogueEntry[]): Attempt[] {
  return catalogue.flatMap(({ id, text, semantics: scope }) => {
    const claim = parseClaim(text);
    return scope.flatMap((semantics): Attempt[] => [
      ...(claim.premises.length > 0
        ? [
            {
              id,
              semantics,
              verdict: 'vacuous' as const,
              statement: vacuityToLean(claim, semantics),
            },
          ]
        : []),
      { id, semantics, verdict: 'proved', statement: toLean(claim, semantics) },
      { id, semantics, verdict: 'refuted', statement: `¬(${toLean(claim, semantics)})` },
    ]);
  });
}

/** The theorem for one semantics, and the theorem for all. */
function theoremNames({ id, semantics }: Attempt): [string, string] {
  const general = `${LIBRARY}.Claims.${id.replace(/\W/g, '_')}`;
  return [`${general}.${semantics}`, general];
}

/** Offers our theorem as the whole proof of each proposition. Most offers are meant to fail. */
export function verdictsModule(attempts: readonly Attempt[]): Module {
  const theorems = attempts.map((attempt, index) => {
    const [special, general] = theoremNames(attempt);
    const proof = `by first | exact @${special} | exact @${general} .${attempt.semantics}`;
    return `theorem attempt_${index} : ${attempt.statement} := ${proof}`;
  });
  return generatedModule('Verdicts', LIBRARY, theorems);
}

/** The verdicts that Lean's kernel supports. A claim that it does not settle is left out. */
export async function deriveVerdicts(
  toolchain: Toolchain,
  root: string,
  catalogue: readonly CatalogueEntry[],
): Promise<LeanVerdict[]> {
  const attempts = attemptsFor(catalogue);
  const accepted = await acceptedTheorems(toolchain, root, verdictsModule(attempts));
  const verdicts = new Map<string, LeanVerdict>();
  for (const [index, attempt] of attempts.entries()) {
    const { id, semantics, verdict, statement } = attempt;
    const proof = accepted.get(`attempt_${index}`);
    if (!proof || verdicts.has(`${id} ${semantics}`)) continue;
    const theorem = theoremNames(attempt).find((name) =>
      proof.declaration.valueUses.includes(name),
    )!;
    verdicts.set(`${id} ${semantics}`, {
      id,
      semantics,
      verdict,
      theorem,
      statement,
      axioms: proof.axioms,
    });
  }
  return [...verdicts.values()];
}

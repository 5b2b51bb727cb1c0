import type { Semantics } from '../calculus/semantics.js';
import type { SearchResult } from '../claims/search.js';
import type { Claim } from '../claims/syntax.js';
import { leanName, leanValue, toLean, vacuityToLean } from '../claims/to-lean.js';
import { DEVELOPMENT } from '../conformance/exporter/development.js';
import { findToolchain, type LeanOptions } from '../lean/find-toolchain.js';
import { acceptedTheorems, generatedModule } from './generated.js';

export interface Conjecture {
  readonly claim: Claim;
  readonly semantics: Semantics;
  readonly result: SearchResult;
}

/** A theorem that the kernel accepted. It says what the search suggested: false, vacuous or true. */
export interface Certificate {
  readonly statement: string;
  readonly proof: string;
  readonly axioms: readonly string[];
}

export interface Certification {
  readonly toolchain: string;
  /** One for each conjecture, or `undefined` where no attempt succeeded. */
  readonly certificates: readonly (Certificate | undefined)[];
  readonly file: string;
}

const AUTOMATION = 'GodelMirror.Theorems.Automation';

/** In thousands of allocations, for each attempt: a few seconds of the WebAssembly build. */
const MAX_HEARTBEATS = 20_000;

/** The stock of tactics, cheapest first. */
function tactics({ variables }: Claim): string[] {
  if (variables.length === 0) return ['decide +kernel'];
  const intro = `intro ${variables.map(leanName).join(' ')}`;
  const [term, number] = (['Term', 'Nat'] as const).map((type) =>
    variables.find((variable) => variable.type === type),
  );
  const general = ['mirror_theorems', 'mirror_compute', 'mirror_grind'];
  const finish = '<;> mirror_compute <;> grind';
  const splits = [];
  if (term) {
    const t = leanName(term);
    const deeper = `rcases ${t} with _ | _ | t | t | t | ⟨_, t⟩ <;> (try cases t)`;
    splits.push(`cases ${t} ${finish}`, `${deeper} ${finish}`, `induction ${t} ${finish}`);
  }
  if (number) splits.push(`induction ${leanName(number)} ${finish}`);
  return [...general, ...splits].map((tactic) => `${intro}; ${tactic}`);
}

function attemptsFor({ claim, semantics, result }: Conjecture): Omit<Certificate, 'axioms'>[] {
  if (result.counterexample) {
    const instance = ['h', ...result.counterexample.map(({ value }) => leanValue(value))].join(' ');
    return [
      {
        statement: `¬(${toLean(claim, semantics)})`,
        proof: `fun h => absurd (${instance}) (by decide +kernel)`,
      },
    ];
  }
  const statement = (result.verdict === 'vacuous' ? vacuityToLean : toLean)(claim, semantics);
  return tactics(claim).map((tactic) => ({ statement, proof: `by ${tactic}` }));
}

function theorem(name: string, { statement, proof }: Omit<Certificate, 'axioms'>): string {
  return `theorem ${name} :\n    ${statement} :=\n  ${proof}\n`;
}

/** A Lean file of what was certified. What was not is left in a comment, for a person to prove. */
function certificateFile(
  conjectures: readonly Conjecture[],
  certificates: readonly (Certificate | undefined)[],
): string {
  const theorems = conjectures.map((conjecture, index) => {
    const certificate = certificates[index];
    const name = `conjecture_${index + 1}`;
    return certificate
      ? theorem(name, certificate)
      : `-- Not proved: theorem ${name} : ${attemptsFor(conjecture)[0]!.statement}\n`;
  });
  return generatedModule('Conjectures', AUTOMATION, theorems).source;
}

/** Tries to have the kernel confirm each search's result, all in one start of Lean. */
export async function certify(
  conjectures: readonly Conjecture[],
  options: LeanOptions = {},
): Promise<Certification> {
  const toolchain = await findToolchain(options);
  const attempts = conjectures.map(attemptsFor);
  // One theorem an attempt: `first` cannot recover when a tactic runs out of heartbeats.
  const theorems = attempts.flatMap((own, i) =>
    own.map((attempt, j) => theorem(`attempt_${i}_${j}`, attempt)),
  );
  const module = generatedModule('Conjectures', AUTOMATION, [
    `set_option maxHeartbeats ${MAX_HEARTBEATS}`,
    ...theorems,
  ]);
  const accepted = await acceptedTheorems(toolchain, DEVELOPMENT, module);
  const certificates = attempts.map(
    (own, i) =>
      own.flatMap((attempt, j) => {
        const axioms = accepted.get(`attempt_${i}_${j}`)?.axioms;
        return axioms ? [{ ...attempt, axioms }] : [];
      })[0],
  );
  return {
    toolchain: toolchain.description,
    certificates,
    file: certificateFile(conjectures, certificates),
  };
}

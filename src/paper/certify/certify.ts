import type { Semantics } from '../../calculus/reduction/semantics.js';
import { holdingCompiler } from '../../lean/build/compiler-pool.js';
import { findToolchain, type LeanOptions } from '../../lean/find-toolchain.js';
import type { Toolchain } from '../../lean/toolchain.js';
import { type Attempt, attemptsFor, type Conjecture, lengthOf, statementOf } from './attempts.js';
import { acceptedWithLaws, lawTheorem, standalone } from './laws.js';
import { survivors } from './survivors.js';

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

/** An attempt, with what it is to prove. */
interface Offer extends Attempt {
  readonly name: string;
  readonly statement: string;
  readonly semantics: Semantics;
}

/** In thousands of allocations, for each attempt: a few seconds of the WebAssembly build. */
const MAX_HEARTBEATS = 20_000;

/** In lines of a case split, which each take the WebAssembly build about a hundredth of a second. */
const LINES_PER_FILE = 6000;
const LINES_PER_TACTIC = 50;

/** The laws that the offers cite, then the offers. Only a tactic that searches needs a limit. */
function theorems(offers: readonly Offer[]): string[] {
  const cited = offers.flatMap(({ laws = [], semantics }) =>
    [...laws].map((law) => lawTheorem(semantics, law)),
  );
  const own = offers.map(
    ({ name, statement, proof, laws }) =>
      `set_option maxHeartbeats ${laws ? 0 : MAX_HEARTBEATS} in\n` +
      `theorem ${name} :\n    ${statement} :=\n  ${proof}\n`,
  );
  return ['set_option linter.unusedVariables false\n', ...new Set(cited), ...own];
}

type Accepted = Offer & Pick<Certificate, 'axioms'>;

/** Offers that are few enough for one file, since Lean's time limit is for a file. */
function batches(offers: readonly Offer[]): Offer[][] {
  const all: Offer[][] = [];
  let lines = Infinity;
  for (const offer of offers) {
    const cost = offer.laws ? lengthOf(offer) : LINES_PER_TACTIC;
    if (lines + cost > LINES_PER_FILE) lines = 0;
    if (lines === 0) all.push([]);
    all.at(-1)!.push(offer);
    lines += cost;
  }
  return all;
}

type Axioms = Map<string, Pick<Certificate, 'axioms'>>;

/** For each list of offers, the first that the kernel accepts. */
async function firstAccepted(
  toolchain: Toolchain,
  offers: readonly (readonly Offer[])[],
): Promise<(Accepted | undefined)[]> {
  const accepted: Axioms = new Map();
  const files = batches(offers.flat());
  // One theorem an attempt: `first` cannot recover when a tactic runs out of heartbeats.
  const check = (batch: readonly Offer[]): Promise<Axioms> =>
    acceptedWithLaws(toolchain, theorems(batch));
  for (const [index, batch] of files.entries()) {
    if (files.length > 1) toolchain.onProgress(`Certifying part ${index + 1} of ${files.length}`);
    for (const entry of await survivors(batch, check)) accepted.set(...entry);
  }
  return offers.map((own) => {
    const offer = own.find(({ name }) => accepted.has(name));
    return offer && { ...offer, axioms: accepted.get(offer.name)!.axioms };
  });
}

/** A Lean file of what was certified. What was not is left in a comment, for a person to prove. */
function certificateFile(
  conjectures: readonly Conjecture[],
  accepted: readonly (Accepted | undefined)[],
): string {
  const nameOf = (index: number): string => `conjecture_${index + 1}`;
  const proved = accepted.flatMap((one, index) => (one ? [{ ...one, name: nameOf(index) }] : []));
  const unproved = conjectures.flatMap((conjecture, index) =>
    accepted[index]
      ? []
      : [`-- Not proved: theorem ${nameOf(index)} : ${statementOf(conjecture)}\n`],
  );
  return standalone(
    [...theorems(proved), ...unproved],
    proved.some(({ laws }) => laws),
  );
}

/** Each round tries the next attempts of the conjectures that are still open. */
async function acceptedInRounds(
  toolchain: Toolchain,
  conjectures: readonly Conjecture[],
): Promise<(Accepted | undefined)[]> {
  const rounds = conjectures.map(attemptsFor);
  let accepted: (Accepted | undefined)[] = conjectures.map(() => undefined);
  for (let round = 0; rounds.some((own) => round < own.length); round++) {
    const offers = conjectures.map((conjecture, i) =>
      (accepted[i] ? [] : (rounds[i]![round] ?? [])).map((attempt, j) => ({
        ...attempt,
        name: `attempt_${i}_${j}`,
        statement: statementOf(conjecture),
        semantics: conjecture.semantics,
      })),
    );
    const fresh = await firstAccepted(toolchain, offers);
    accepted = accepted.map((earlier, i) => earlier ?? fresh[i]);
  }
  return accepted;
}

/** Tries to have the kernel confirm each search's result. */
export async function certify(
  conjectures: readonly Conjecture[],
  options: LeanOptions = {},
): Promise<Certification> {
  const toolchain = await findToolchain(options);
  const accepted = await holdingCompiler(() => acceptedInRounds(toolchain, conjectures));
  return {
    toolchain: toolchain.description,
    certificates: accepted.map(
      (one) => one && { statement: one.statement, proof: one.proof, axioms: one.axioms },
    ),
    file: certificateFile(conjectures, accepted),
  };
}

/** The part of a live check that asks for proofs, and puts them in the result. */
import type { Compared, ProofJob, Prover } from '../evidence/prover.js';
import type { Case } from '../values/model-function.js';
import type { Port } from '../pairing/bind.js';
import { isProved, type Proof, PROVED, type Proved } from '../prove/proof.js';
import type { TheoremCheck } from '../evidence/theorems/finding.js';

/** All functions' cases are in memory together, and Lean runs a translation on each. */
const MAX_CASES = 5000;

export function keptForProof(subject: Compared['subject'], cases: readonly Case[]): Compared {
  const stride = Math.ceil(cases.length / MAX_CASES);
  return { subject, cases: cases.filter((_, place) => place % stride === 0) };
}

function meets({ status }: Proof, required: Proved): boolean {
  return PROVED.slice(0, PROVED.indexOf(required) + 1).some((enough) => enough === status);
}

/** `unfit` names the theorems that are not proved in Lean itself, and the functions that a `where` narrows. */
function carriedOver(
  theorem: TheoremCheck,
  proofs: ReadonlyMap<string, Proof>,
  unfit: ReadonlySet<string>,
): TheoremCheck {
  const own = theorem.functions.map((name) => proofs.get(name));
  const holds =
    own.length > 0 &&
    own.every(isProved) &&
    ![theorem.name, ...theorem.functions].some((name) => unfit.has(name)) &&
    theorem.verdict !== 'broken';
  return holds
    ? {
        ...theorem,
        ofPort: PROVED.findLast((status) => own.some((proof) => proof.status === status)),
      }
    : theorem;
}

/** Gives each function of the comparison its proof, and says which theorems now hold of the port. */
export async function withProofs(
  prove: Prover,
  job: ProofJob,
  port: Port,
  theorems: readonly TheoremCheck[],
): Promise<{ theorems: TheoremCheck[]; notes: string[] }> {
  const { proofs, notes } = await prove(job);
  const { functions, problems } = job.comparison;
  for (const [place, found] of functions.entries()) {
    const proof = proofs.get(found.name) ?? {
      status: 'untranslated',
      reason: "its types do not match Lean's",
    };
    functions[place] = { ...found, proof };
    const required = port.requirementOf(found.name);
    if (required && !meets(proof, required)) {
      problems.push(
        `the config requires ${found.name} to be ${required}, and it is ${proof.status}: ${proof.reason}`,
      );
    }
  }
  const { graph, trust } = job.model.oracle.model;
  const unfit = new Set([
    ...graph.own
      .filter((one) => one.isProof && !trust.isSound(one))
      .map(({ userName }) => userName),
    ...job.compared.flatMap(({ subject: { paired } }) =>
      paired.entry?.hasWhere ? paired.name : [],
    ),
  ]);
  return { theorems: theorems.map((one) => carriedOver(one, proofs, unfit)), notes };
}

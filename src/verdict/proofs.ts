/** Which of the kernel's proofs stand beside the tests, and what follows from them for a machine. */
import type { FunctionEvidence } from '../evidence/evidence.js';
import { DIFFERS, isProved, type Proof, unproved, whichOnes } from '../prove/proof.js';

/** A trace is its steps, each from the state that the last one gave. */
function machineProof({ machine, scope }: FunctionEvidence, step: Proof | undefined): Proof {
  if (machine!.isStateful) {
    return { status: 'untranslated', reason: 'it uses a port that keeps its own state' };
  }
  if (!isProved(step)) return step ?? unproved('its step was not compared');
  if (!machine!.keepsStateAsGiven) {
    return unproved(
      'its step is proved, but may write the next state in a way that the proof does not cover as an argument',
    );
  }
  // A bound on one step says nothing of the states that a trace comes to.
  const unless = step.status === 'proved' ? '' : ', unless a number leaves the safe integers';
  const { status, assumptions } = step;
  return {
    status,
    reason: `for every trace${whichOnes(scope)}${unless}`,
    ...(assumptions && { assumptions }),
  };
}

/** `found` has what the prover made of each function that it was given. */
export function proofOf(
  evidence: FunctionEvidence,
  all: readonly FunctionEvidence[],
  found: ReadonlyMap<string, Proof>,
): Proof {
  const { counts, machine } = evidence;
  const step = machine && all.find((one) => one.counts.name === machine.step && !one.machine);
  const proof = machine
    ? machineProof(evidence, step && proofOf(step, all, found))
    : (found.get(counts.name) ?? {
        status: 'untranslated',
        reason: "its types do not match Lean's",
      });
  if (proof.status === 'untranslated') return proof;
  if (counts.failed + counts.known > 0) return unproved(DIFFERS);
  return counts.mismatch && isProved(proof) ? unproved('it was not checked') : proof;
}

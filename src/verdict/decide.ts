/** The one place that turns evidence into a verdict. It is pure, and every report only formats its result. */
import type { FunctionEvidence, TheoremEvidence } from '../evidence/evidence.js';
import type { Proof } from '../prove/proof.js';
import { type CompareOptions, PROVED, type Proved } from '../settings/options.js';
import { KnownFailures } from '../system/known-failures.js';
import { describeCase, fuelAdvice, whyNoCase } from '../values/case.js';
import { functionVerdict } from './function.js';
import { effectsOf, narrowingIn } from './limits.js';
import { proofOf } from './proofs.js';
import type { FunctionCheck, ModelCheck } from './result.js';
import { theoremVerdict } from './theorem.js';

/** Where Lean's answers came from, and what is wrong with that model or folder. */
export type Origin = Pick<ModelCheck, 'toolchain' | 'isLive' | 'settings' | 'problems' | 'notes'>;

export interface Evidence extends Origin, Pick<ModelCheck, 'leftOut'> {
  readonly functions: readonly FunctionEvidence[];
  readonly theorems: readonly TheoremEvidence[];
  /** By the function's name, if the prover was run. */
  readonly proofs?: ReadonlyMap<string, Proof>;
}

/** What the user asks of the evidence. */
export interface Policy extends Pick<
  CompareOptions,
  'strict' | 'knownFailures' | 'acceptFailures'
> {
  /** By the function's name, the least that has to be proved. */
  readonly required: ReadonlyMap<string, Proved>;
}

function whyUnchecked(
  found: FunctionCheck,
  { hasCases, knownFailing }: FunctionEvidence,
): string | undefined {
  if (found.mismatch) {
    const { message, names, adapter } = found.mismatch;
    const advice = names ? 'If these names mean the same, add this' : 'To check it, fill this in';
    const lines = (names ?? adapter).replace(/^/gm, '  ');
    return `${message}.\n${advice} under its pair in godel-mirror.config.ts:\n${lines}`;
  }
  const isMissing = found.outcome === 'missing' || knownFailing.length > 0;
  return hasCases || isMissing ? undefined : whyNoCase(found, narrowingIn(found.limits));
}

function problemsOf(found: FunctionCheck, evidence: FunctionEvidence, policy: Policy): string[] {
  const { name, proof, limits } = found;
  const [unchecked, required] = [whyUnchecked(found, evidence), policy.required.get(name)];
  const gaps = policy.strict ? limits.filter((limit) => effectsOf(limit).failsStrict) : [];
  const enough: readonly string[] = PROVED.slice(0, PROVED.indexOf(required!) + 1);
  return [
    ...(unchecked ? [`${name} was not checked: ${unchecked}`] : []),
    ...gaps.map(({ message }) => `${name} fails --strict: ${message}`),
    ...(required && proof && !enough.includes(proof.status)
      ? [
          `the config requires ${name} to be ${required}, and it is ${proof.status}: ${proof.reason}`,
        ]
      : []),
  ];
}

export function decide(evidence: Evidence, policy: Policy): ModelCheck {
  const { toolchain, isLive, settings, leftOut, proofs, functions: all } = evidence;
  const functions = all.map((one) =>
    functionVerdict(one, proofs && proofOf(one, all, proofs), policy.required.has(one.counts.name)),
  );
  const theorems = evidence.theorems.map((one) => theoremVerdict(one, functions));

  const list = new KnownFailures(policy.knownFailures ?? [], describeCase, policy.acceptFailures);
  for (const id of all.flatMap(({ knownPassing }) => knownPassing)) list.notePass(id);
  for (const id of all.flatMap(({ knownFailing }) => knownFailing)) list.noteFailure(id);
  const { problems: mended, known, stillKnown } = list.close();

  const problems = [
    ...evidence.problems,
    ...functions.flatMap((found, index) => problemsOf(found, all[index]!, policy)),
    ...mended,
  ];
  const isIdle =
    functions.every(({ checked }) => checked === 0) &&
    (functions.length === 0 || all.some(({ hasCases }) => hasCases));
  if (isIdle && problems.length === 0) problems.push('nothing was checked');

  const unverified = functions.filter(({ limits }) =>
    limits.some(({ kind }) => kind === 'unchecked-proof'),
  );
  const names = unverified.map(({ name }) => name).join(', ');
  const note = `without Lean, the proofs that the config requires were not checked: ${names}`;
  const starved = functions.flatMap((found) => {
    const advice = isLive && !settings.compiled && fuelAdvice(found.checked, found);
    return advice ? `fuel stopped ${found.name} on most of its inputs; ${advice}` : [];
  });
  return {
    passed:
      problems.length === 0 && [...functions, ...theorems].every(({ mark }) => mark !== 'fail'),
    toolchain,
    isLive,
    settings,
    functions,
    failures: all.flatMap(({ failures }) => failures),
    theorems,
    problems,
    leftOut,
    notes: [...evidence.notes, ...starved, ...(names ? [note] : [])],
    known,
    stillKnown,
  };
}

/** `model check --prove`: translates each function that was compared, and has Lean prove what it can. */
import type { Module } from '../lean/project.js';
import type { Compared, ProofJob, Prover } from '../evidence/prover.js';
import { adapterName } from '../port/code/user-code.js';
import { stepNameOf } from '../values/machine-step.js';
import type { Case } from '../values/model-function.js';
import { isProved, type Proof } from './proof.js';
import { readByHand, remarksOn } from './by-hand.js';
import { runOf } from './kernel/cases.js';
import { type Claim, Claims } from './statement/claim.js';
import { Unwritable } from './statement/writers.js';
import { assignmentsIn, inputsFrom } from './counterexamples.js';
import { Kernel } from './kernel/kernel.js';
import { refuseToOverwrite, save } from './save.js';
import { PortSource } from './translate/port.js';
import { objectionTo, provedBy, unproved, untranslated, whyUnproved } from './status.js';

const DIFFERS = 'it differs from the model';

const isMachine = ({ subject }: Compared): boolean => !!subject.paired.signature.state;

function differs({ comparison }: ProofJob, name: string): boolean {
  return comparison.functions.some(
    (found) => found.name === name && found.failed + found.known > 0,
  );
}

function claimOf(
  source: PortSource,
  claims: Claims,
  { subject: { paired } }: Compared,
): Claim | Proof {
  const { name, signature, shape, entry } = paired;
  const port =
    entry && paired.export === adapterName(entry.key)
      ? source.configured(entry.key, 'adapter')
      : source.exported(paired.export);
  if (typeof port !== 'string') return untranslated(port.what, [port]);
  const where = entry?.hasWhere ? source.configured(entry.key, 'where') : undefined;
  if (typeof where === 'object') return untranslated(`${where.what} in its \`where\``, [where]);
  try {
    return claims.add({ name, signature, shape, port, where });
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error;
    return untranslated(error.message, [{ ...source.definitions.get(port)!, what: error.message }]);
  }
}

/** The cases on which Node gives what the model does, asked again since a shard has seen only some. */
async function agreeing(job: ProofJob, { subject, cases }: Compared): Promise<Case[] | Proof> {
  const [{ comparison }, { paired, steering }] = [job, subject];
  const found = comparison.functions.find(({ name }) => name === paired.name)!;
  if (differs(job, paired.name)) return unproved(DIFFERS);
  const usable = await steering.domain.usable(cases);
  if (found.mismatch || usable.length === 0) {
    return unproved('it was not checked, so its translation cannot be');
  }
  const verdicts = await comparison.verdicts(paired, usable);
  return verdicts.length === usable.length && !verdicts.some(Boolean) ? usable : unproved(DIFFERS);
}

/** A trace is its steps, each from the state that the last one gave. */
function machineProof(
  { subject: { paired } }: Compared,
  proofs: ReadonlyMap<string, Proof>,
  claims: Claims,
): Proof {
  if (paired.signature.stored.machine!.isStateful) {
    return untranslated('a port that keeps its own state');
  }
  const name = stepNameOf(paired);
  const step = proofs.get(name) ?? unproved('its step was not compared');
  if (!isProved(step)) return step;
  const { isWhole, where } = claims.all.find((claim) => claim.name === name)!;
  if (!isWhole) {
    return unproved('its step is proved, but hands on properties that are not compared');
  }
  // A bound on one step says nothing of the states that a trace comes to.
  const unless = step.status === 'proved' ? '' : ', unless a number leaves the safe integers';
  return {
    status: step.status,
    reason: `for every trace${where ? ' that meets its `where`' : ''}${unless}`,
  };
}

/** Whether an input that a failed proof suggests shows a difference. */
async function refutes(
  { comparison }: ProofJob,
  { subject, cases }: Compared,
  failures: readonly string[],
): Promise<boolean> {
  const inputs = inputsFrom(subject.paired.signature.input, cases, assignmentsIn(failures));
  return (
    inputs.length > 0 &&
    comparison.tryMore(subject.paired, await subject.answer(inputs), subject.answer)
  );
}

/** What the kernel's answer comes to, once the translation has been held against Node. */
async function proofOf(job: ProofJob, kernel: Kernel, claim: Claim, one: Compared): Promise<Proof> {
  const objection = objectionTo(claim, kernel);
  if (objection) return objection;
  const [[theorem], failures] = [kernel.theoremsOf(claim), kernel.failuresOf(claim)];
  if (theorem?.statement !== claim.always && (await refutes(job, one, failures))) {
    return unproved(DIFFERS);
  }
  return theorem ? provedBy(theorem, claim) : whyUnproved(failures);
}

/** Puts in `proofs` those that get no further, and gives the others with the cases that agree. */
async function translateAll(
  job: ProofJob,
  proofs: Map<string, Proof>,
): Promise<{ claims: Claims; open: Map<Claim, Compared> }> {
  const source = await PortSource.open(job.options.impl, job.config);
  const [claims, open] = [new Claims(source.definitions), new Map<Claim, Compared>()];
  for (const one of job.compared.filter((each) => !isMachine(each))) {
    const claim = claimOf(source, claims, one);
    const cases = 'status' in claim ? claim : await agreeing(job, one);
    if ('status' in cases) proofs.set(one.subject.paired.name, cases);
    else open.set(claim as Claim, { ...one, cases });
  }
  return { claims, open };
}

export const prove: Prover = async (job) => {
  const { model, compared, options } = job;
  if (options.engine !== undefined) {
    const proof = untranslated('an engine, which has no TypeScript to read');
    return {
      proofs: new Map(compared.map(({ subject }) => [subject.paired.name, proof])),
      notes: [],
    };
  }
  const { toolchain, model: lean } = model.oracle;
  if (options.save !== undefined) refuseToOverwrite(options.save);
  const byHand = readByHand(options.proofs, lean.project);
  toolchain.onProgress('Translating the port to Lean');
  const proofs = new Map<string, Proof>();
  const { claims, open } = await translateAll(job, proofs);

  // Only these, so that a library's root can import the proofs without making a circle.
  const defines = ({ path }: Module): boolean =>
    compared.some(({ subject }) => subject.paired.file === path);
  const imports = lean.modules.filter(defines).map(({ name }) => name);
  const runs = new Map(Array.from(open, ([claim, { cases }]) => [claim, runOf(claim, cases)]));
  const kernel = new Kernel({
    project: lean.project,
    imports,
    claims,
    runs,
    attempted: [...open.keys()],
    byHand,
  });
  if (open.size > 0) await kernel.check(toolchain);
  for (const [claim, one] of open) proofs.set(claim.name, await proofOf(job, kernel, claim, one));
  for (const one of compared.filter(isMachine)) {
    const { name } = one.subject.paired;
    proofs.set(name, differs(job, name) ? unproved(DIFFERS) : machineProof(one, proofs, claims));
  }
  const saved = options.save === undefined ? [] : [save(options.save, kernel, proofs)];
  return { proofs, notes: [...remarksOn(kernel), ...saved] };
};

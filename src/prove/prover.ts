/** `model check --prove`: translates each function that was compared, and has Lean prove what it can. */
import type { Compared, ProofJob, Prover } from '../model/compare/prover.js';
import { adapterName } from '../model/implementation/user-code.js';
import { stepNameOf } from '../model/machines/step.js';
import type { Case } from '../model/mirror.js';
import { isProved, type Proof } from '../model/proof.js';
import { readByHand, remarksOn } from './by-hand.js';
import { runOf } from './cases.js';
import { type Claim, Claims } from './claims/claim.js';
import { Unwritable } from './claims/writers.js';
import { assignmentsIn, inputsFrom } from './counterexamples.js';
import { Kernel } from './kernel.js';
import { refuseToOverwrite, save } from './save.js';
import { PortSource } from './translate/port.js';
import { objectionTo, provedBy, unproved, untranslated, whyUnproved } from './verdict.js';

const DIFFERS = 'it differs from the model';

function claimOf(
  source: PortSource,
  claims: Claims,
  { subject: { ported } }: Compared,
): Claim | Proof {
  const { name, signature, shape, entry } = ported;
  const port =
    entry && ported.export === adapterName(entry.key)
      ? source.configured(entry.key, 'adapter')
      : source.exported(ported.export);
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
async function agreeing(
  { comparison }: ProofJob,
  { subject, cases }: Compared,
): Promise<Case[] | Proof> {
  const { ported, guide } = subject;
  const found = comparison.functions.find(({ name }) => name === ported.name)!;
  if (found.failed + found.known > 0) return unproved(DIFFERS);
  const usable = await guide.domain.usable(cases);
  if (found.mismatch || usable.length === 0) {
    return unproved('it was not checked, so its translation cannot be');
  }
  const verdicts = await comparison.verdicts(ported, usable);
  return verdicts.length === usable.length && !verdicts.some(Boolean) ? usable : unproved(DIFFERS);
}

/** A trace is its steps, each from the state that the last one gave. */
function machineProof(
  { subject: { ported } }: Compared,
  proofs: ReadonlyMap<string, Proof>,
  claims: Claims,
): Proof {
  if (ported.signature.stored.machine!.isStateful) {
    return untranslated('a port that keeps its own state');
  }
  const name = stepNameOf(ported);
  const step = proofs.get(name) ?? unproved('its step was not compared');
  if (!isProved(step)) return step;
  const { isWhole } = claims.all.find((claim) => claim.name === name)!;
  if (!isWhole) {
    return unproved('its step is proved, but hands on properties that are not compared');
  }
  // A bound on one step says nothing of the states that a trace comes to.
  const unless = step.status === 'proved' ? '' : ', unless a number leaves the safe integers';
  return { status: step.status, reason: `for every trace, as its step is${unless}` };
}

/** Whether an input that a failed proof suggests shows a difference. */
async function refutes(
  { comparison }: ProofJob,
  { subject, cases }: Compared,
  failures: readonly string[],
): Promise<boolean> {
  const inputs = inputsFrom(subject.ported.signature.input, cases, assignmentsIn(failures));
  return (
    inputs.length > 0 &&
    comparison.tryMore(subject.ported, await subject.answer(inputs), subject.answer)
  );
}

export const prove: Prover = async (job) => {
  const { model, compared, options, config } = job;
  if (options.save !== undefined) refuseToOverwrite(options.save);
  if (options.engine !== undefined) {
    return {
      proofs: new Map(
        compared.map(({ subject }) => [
          subject.ported.name,
          untranslated('an engine, which has no TypeScript to read'),
        ]),
      ),
      notes: [],
    };
  }
  const {
    toolchain,
    model: { project, modules },
  } = model.oracle;
  toolchain.onProgress('Translating the port to Lean');
  const source = await PortSource.open(options.impl, config);
  const claims = new Claims(source.definitions);
  const proofs = new Map<string, Proof>();
  const open = new Map<Claim, Compared>();
  const isMachine = ({ subject }: Compared): boolean => !!subject.ported.signature.state;
  for (const one of compared.filter((each) => !isMachine(each))) {
    const claim = claimOf(source, claims, one);
    const cases = 'status' in claim ? claim : await agreeing(job, one);
    if ('status' in cases) proofs.set(one.subject.ported.name, cases);
    else open.set(claim as Claim, { ...one, cases });
  }

  const imports = modules.map(({ name }) => name);
  const byHand = readByHand(options.proofs, project);
  const runs = new Map(Array.from(open, ([claim, { cases }]) => [claim, runOf(claim, cases)]));
  const kernel = new Kernel({
    project,
    imports,
    claims,
    runs,
    attempted: [...open.keys()],
    byHand,
  });
  if (open.size > 0) await kernel.check(toolchain);
  for (const [claim, one] of open) {
    const [theorem] = kernel.theoremsOf(claim);
    const failures = kernel.failuresOf(claim);
    const objection = objectionTo(claim, runs.get(claim)!, kernel, source.definitions);
    const isRefuted =
      !objection && theorem?.statement !== claim.always && (await refutes(job, one, failures));
    proofs.set(
      claim.name,
      objection ??
        (isRefuted
          ? unproved(DIFFERS)
          : theorem
            ? provedBy(theorem, claim)
            : whyUnproved(failures)),
    );
  }
  for (const one of compared.filter(isMachine)) {
    proofs.set(one.subject.ported.name, machineProof(one, proofs, claims));
  }
  const saved =
    options.save === undefined ? [] : [save(options.save, { imports, claims, kernel, proofs })];
  return { proofs, notes: [...remarksOn(byHand, kernel, claims.all), ...saved] };
};

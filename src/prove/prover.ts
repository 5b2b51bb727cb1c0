/** `model check --prove`: translates each function that was compared, and has Lean prove what it can. */
import type { Module } from '../lean/project.js';
import type { Oracle } from '../oracle/oracle.js';
import type { Sources } from '../port/code/load.js';
import { adapterName } from '../port/code/user-code.js';
import type { PairedFunction } from '../port/implementation.js';
import type { ProofOptions } from '../settings/options.js';
import type { Case } from '../values/case.js';
import type { Value } from '../values/value.js';
import { readByHand, remarksOn } from './by-hand.js';
import { assignmentsIn, inputsFrom } from './counterexamples.js';
import { runOf } from './kernel/cases.js';
import { Kernel } from './kernel/kernel.js';
import { type Proof, unproved } from './proof.js';
import { refuseToOverwrite, save } from './save.js';
import { type Claim, Claims } from './statement/claim.js';
import { Unwritable } from './statement/writers.js';
import { objectionTo, provedBy, untranslated, whyUnproved } from './status.js';
import { PortSource } from './translate/port.js';

export interface ProofTask {
  readonly paired: PairedFunction;
  /** Those on which Node gave what the model does. Or why no proof is to be attempted. */
  readonly cases: readonly Case[] | string;
}

export interface Proofs {
  /** By the function's name. */
  readonly proofs: ReadonlyMap<string, Proof>;
  /** By the function's name, inputs that a failed attempt points to. They may show a difference. */
  readonly suspects: ReadonlyMap<string, readonly Value[]>;
  readonly notes: readonly string[];
}

function claimOf(source: PortSource, claims: Claims, paired: PairedFunction): Claim | Proof {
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

/** What the kernel's answer comes to, once the translation has been held against Node. */
function outcomeOf(
  kernel: Kernel,
  claim: Claim,
  cases: readonly Case[],
): { proof: Proof; inputs: Value[] } {
  const objection = objectionTo(claim, kernel);
  if (objection) return { proof: objection, inputs: [] };
  const [[theorem], failures] = [kernel.theoremsOf(claim), kernel.failuresOf(claim)];
  const assignments = theorem?.statement === claim.always ? [] : assignmentsIn(failures);
  return {
    proof: theorem ? provedBy(theorem, claim) : whyUnproved(failures),
    inputs: inputsFrom(claim.signature.input, cases, assignments),
  };
}

export async function prove(
  { toolchain, model }: Oracle,
  sources: Sources,
  tasks: readonly ProofTask[],
  options: ProofOptions,
): Promise<Proofs> {
  if (options.save !== undefined) refuseToOverwrite(options.save);
  const byHand = readByHand(options.proofs, model.project);
  toolchain.onProgress('Translating the port to Lean');
  const source = await PortSource.open(sources.impl, sources.config);
  const claims = new Claims(source.definitions);
  const [proofs, suspects] = [new Map<string, Proof>(), new Map<string, Value[]>()];
  const attempted = new Map<Claim, readonly Case[]>();
  for (const { paired, cases } of tasks) {
    const claim = claimOf(source, claims, paired);
    if ('status' in claim) proofs.set(paired.name, claim);
    else if (typeof cases === 'string') proofs.set(paired.name, unproved(cases));
    else attempted.set(claim, cases);
  }

  // Only these, so that a library's root can import the proofs without making a circle.
  const defines = ({ path }: Module): boolean => tasks.some(({ paired }) => paired.file === path);
  const kernel = new Kernel({
    project: model.project,
    imports: model.modules.filter(defines).map(({ name }) => name),
    claims,
    runs: new Map(Array.from(attempted, ([claim, cases]) => [claim, runOf(claim, cases)])),
    attempted: [...attempted.keys()],
    byHand,
  });
  if (attempted.size > 0) await kernel.check(toolchain);
  for (const [claim, cases] of attempted) {
    const { proof, inputs } = outcomeOf(kernel, claim, cases);
    proofs.set(claim.name, proof);
    if (inputs.length > 0) suspects.set(claim.name, inputs);
  }
  const saved = options.save === undefined ? [] : [save(options.save, kernel, proofs)];
  return { proofs, suspects, notes: [...remarksOn(kernel), ...saved] };
}

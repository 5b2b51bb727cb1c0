/** `model check --prove`: translates each function that was compared, and has Lean prove what it can. */
import { isModuleFile, type Module, writtenName } from '../lean/project.js';
import type { Oracle } from '../oracle/oracle.js';
import type { Sources } from '../port/code/load.js';
import type { PairedFunction } from '../port/implementation.js';
import type { ProofOptions } from '../settings/options.js';
import { obstacleTo } from '../shapes/limits.js';
import type { Case } from '../values/case.js';
import type { Value } from '../values/value.js';
import { readByHand, remarksOn } from './by-hand.js';
import { claimsFor } from './claims.js';
import { assignmentsIn, inputsFrom } from './counterexamples.js';
import { runOf } from './kernel/cases.js';
import { Kernel } from './kernel/kernel.js';
import { type Proof, unproved } from './proof.js';
import { save } from './save.js';
import { refuseToOverwrite } from './saved-file.js';
import type { Claim } from './statement/claim.js';
import { objectionTo, provedBy, whyUnproved } from './status.js';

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

/** What the kernel's answers for a function's claims come to, once its translation has been held against Node. */
function outcomeOf(
  kernel: Kernel,
  own: readonly Claim[],
  cases: readonly Case[],
): { proof: Proof; inputs: Value[] } {
  const objection = own.map((claim) => objectionTo(claim, kernel)).find(Boolean);
  if (objection) return { proof: objection, inputs: [] };
  const found = own.map((claim) => [claim, kernel.theoremsOf(claim)[0]!] as const);
  const [open] = found.find(([, theorem]) => !theorem) ?? [];
  const [claim, theorem] = found[0]!;
  const assignments =
    theorem?.statement === claim.always ? [] : assignmentsIn(kernel.failuresOf(claim));
  return {
    proof: open ? whyUnproved(open, kernel.failuresOf(open)) : provedBy(found),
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
  const moduleOf = ({ file }: PairedFunction): string | undefined => {
    const found = model.modules.find(({ path }) => path === file);
    return found && isModuleFile(found) ? writtenName(found.name) : undefined;
  };
  const { claims, stated } = await claimsFor(
    sources,
    tasks.map(({ paired }) => paired),
    moduleOf,
  );
  const [proofs, suspects] = [new Map<string, Proof>(), new Map<string, Value[]>()];
  const attempted = new Map<readonly Claim[], readonly Case[]>();
  for (const { paired, cases } of tasks) {
    const own = stated.get(paired)!;
    if ('status' in own) proofs.set(paired.name, own);
    else if (typeof cases === 'string') proofs.set(paired.name, unproved(cases));
    else attempted.set(own, cases);
  }

  // Only these, so that a library's root can import the proofs without making a circle.
  const defines = ({ path }: Module): boolean =>
    tasks.some(({ paired }) => [paired.file, paired.precondition?.predicate.file].includes(path));
  const runs = [...attempted].flatMap(([own, cases]) =>
    own.map((claim) => {
      const fitting = claim.spelling
        ? cases.filter(({ input }) => !obstacleTo(claim.shape.input, input))
        : cases;
      return [claim, runOf(claim, fitting)] as const;
    }),
  );
  const kernel = new Kernel({
    project: model.project,
    imports: model.modules.filter(defines).map(({ name }) => name),
    claims,
    runs: new Map(runs),
    attempted: runs.map(([claim]) => claim),
    byHand,
  });
  if (attempted.size > 0) await kernel.check(toolchain);
  for (const [own, cases] of attempted) {
    const [{ name }, { proof, inputs }] = [own[0]!, outcomeOf(kernel, own, cases)];
    proofs.set(name, proof);
    if (inputs.length > 0) suspects.set(name, inputs);
  }
  const saved = options.save === undefined ? [] : [save(options.save, kernel, proofs)];
  return { proofs, suspects, notes: [...remarksOn(kernel), ...saved] };
}

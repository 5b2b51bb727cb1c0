import type { ProofAudit } from '../audit/findings.js';
import { AUDIT_RULES, auditSoundness, type SoundnessOptions } from '../audit/proofs.js';
import { findTargets } from '../lean/load/targets.js';
import { checkArgument, checkOptions, FLAG, listOf, TEXT } from '../system/options.js';

export interface ProofAuditOptions extends SoundnessOptions {
  /** Also try variants of each definition against the theorems. This never changes the status. */
  readonly strength?: boolean;
}

/**
 * Audits Lean files or project folders. This runs their code: it guards against mistakes, not
 * against a hostile author.
 * @throws InputError for a path that cannot be read; RunError if Lean cannot be run.
 */
export async function auditProofs(
  paths: readonly string[],
  options: ProofAuditOptions = {},
): Promise<ProofAudit> {
  checkArgument('the paths', paths, listOf(TEXT));
  checkOptions('auditProofs', options, { ...AUDIT_RULES, strength: FLAG });
  const targets = findTargets(paths);
  const audit = await auditSoundness(targets, options);
  if (!options.strength) return audit;
  const { strength, notes } = await (await import('./strength.js')).strengthOf(targets, options);
  return { ...audit, notes: [...audit.notes, ...notes], strength };
}

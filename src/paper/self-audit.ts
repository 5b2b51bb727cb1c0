import { join } from 'node:path';
import { asShipped, sourceHash } from '../conformance/exporter/development.js';
import { FIXTURES, readManifest } from '../conformance/fixtures/set.js';
import type { Toolchain } from '../lean/toolchain.js';
import { RunError } from '../system/errors.js';
import { describeProblem } from '../audit/findings.js';
import { auditTargets } from '../audit/proofs.js';
import { findTargets } from '../lean/load/targets.js';

const LOCK = 'statements.lock.json';

export interface DevelopmentAudit {
  readonly theorems: number;
  readonly problems: readonly string[];
}

/** The audit of our own development, with its statements pinned, as a list of what is wrong. */
export async function auditDevelopment(
  toolchain: Toolchain,
  root: string,
): Promise<DevelopmentAudit> {
  const lock = join(root, LOCK);
  const audit = await auditTargets(
    findTargets([root]).map((target) => ({
      target: { ...target, project: asShipped(target.project.values()) },
      toolchain,
    })),
    { lock },
  );
  // Only its own Lean can compare all of the lock. It did before it exported from these very sources.
  const wasCompared = (): boolean => readManifest(FIXTURES).sourceHash === sourceHash(root);
  const limit = audit.unjudged.find(({ file }) => file !== lock || !wasCompared());
  if (limit && audit.problems.length === 0) {
    throw new RunError('lean-failed', `${limit.file}:${limit.line}: ${limit.reason}`);
  }
  return { theorems: audit.theorems.length, problems: audit.problems.map(describeProblem) };
}

import { join } from 'node:path';
import { asShipped } from '../conformance/exporter/development.js';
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
  const audit = await auditTargets(
    findTargets([root]).map((target) => ({
      target: { ...target, project: asShipped(target.project.values()) },
      toolchain,
    })),
    { lock: join(root, LOCK) },
  );
  const [limit] = audit.unjudged;
  if (limit && audit.problems.length === 0) {
    throw new RunError('lean-failed', `${limit.file}:${limit.line}: ${limit.reason}`);
  }
  return { theorems: audit.theorems.length, problems: audit.problems.map(describeProblem) };
}

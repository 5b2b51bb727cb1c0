export {
  auditClaims,
  type AuditedClaim,
  type ClaimAudit,
  type ClaimAuditOptions,
} from './paper/claims.js';
export type {
  AuditedTheorem,
  Limitation,
  LimitationCause,
  Problem,
  ProblemKind,
  ProofAudit,
  Strength,
  Warning,
  WarningKind,
} from './audit/findings.js';
export { type FixturesOptions, type FixturesResult, regenerateFixtures } from './paper/fixtures.js';
export { auditProofs, type ProofAuditOptions } from './strength/audit.js';
export * from './calculus/index.js';
export * from './claims/index.js';
export { conform, type ConformOptions } from './conformance/conform.js';
export type { CaseId, Conformance, Failure, FailureGroup } from './conformance/ledger.js';
export type { LeanOptions } from './lean/find-toolchain.js';
export { type LeanMessage, type LeanRun, runLean } from './paper/run-lean.js';
export { RunError, type RunErrorCode } from './system/errors.js';

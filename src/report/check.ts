import type { Certificate, Conjecture } from '../paper/certify.js';
import { type Evidence, evidenceOf } from '../paper/evidence.js';
import type { Semantics } from '../calculus/semantics.js';
import { evidenceLines } from './evidence.js';
import { safeLines, tick } from './terminal.js';

export interface CheckResult extends Omit<Evidence, 'verdict'> {
  readonly claim: string;
  readonly semantics: Semantics;
  readonly verdict: Evidence['verdict'] | 'proved';
  /** Whether Lean's kernel confirmed the verdict. */
  readonly certified: boolean;
  readonly certificate?: Certificate;
  readonly toolchain?: string;
}

export function checkResult(
  { claim, semantics, result }: Conjecture,
  toolchain?: string,
  certificate?: Certificate,
): CheckResult {
  return {
    claim: claim.text.trim(),
    semantics,
    ...evidenceOf(claim, semantics, result),
    verdict: certificate && result.verdict === 'unrefuted' ? 'proved' : result.verdict,
    certified: certificate !== undefined,
    certificate,
    toolchain,
  };
}

export function checkLines(result: CheckResult): string[] {
  const { verdict, certificate, toolchain } = result;
  const details = [
    ...evidenceLines(result),
    ...(verdict === 'vacuous'
      ? ['the premises never held, so the conclusion was never tested']
      : []),
    ...(toolchain ? [`Lean: ${toolchain}`] : []),
    ...(certificate ? [`the kernel accepts: ${certificate.statement}`] : []),
    ...(toolchain && !certificate
      ? ['not certified: the kernel accepted none of the attempts']
      : []),
    ...(verdict === 'unrefuted' && !toolchain
      ? ['this is not a proof; --certify asks Lean for one']
      : []),
  ];
  const heading = `${verdict} under ${result.semantics}: ${safeLines(result.claim, '  ')}`;
  return [
    tick(verdict === 'proved' || verdict === 'unrefuted', heading),
    ...details.map((line) => `  ${line}`),
  ];
}

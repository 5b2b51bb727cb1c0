import type { Conjecture } from '../paper/certify/attempts.js';
import type { Certificate } from '../paper/certify/certify.js';
import { type Evidence, evidenceOf } from '../paper/evidence.js';
import type { Semantics } from '../calculus/reduction/semantics.js';
import { evidenceLines } from './evidence.js';
import { paint, safeLines, shortened, tick } from './terminal.js';
import { counted } from './words.js';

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
  const isProved = certificate && ['unrefuted', 'unsettled'].includes(result.verdict);
  return {
    claim: claim.text.trim(),
    semantics,
    ...evidenceOf(claim, semantics, result),
    verdict: isProved ? 'proved' : result.verdict,
    settled: result.settled || certificate !== undefined,
    certified: certificate !== undefined,
    certificate,
    toolchain,
  };
}

/** Fewer cases than this in which the premises held are hardly a test. */
const FEW_CASES = 100;

/** What the verdict rests on, where the verdict alone could mislead. It is said first. */
function caveat(result: CheckResult): string | undefined {
  const { verdict, settled, tried, premiseHeld, undecided } = result;
  if (verdict === 'vacuous') {
    return settled
      ? 'the premises are shown impossible: no terms meet them all'
      : 'the premises were never met in the cases tried, though they may be in others';
  }
  if (verdict === 'unsettled') {
    return tried === 0
      ? 'nothing was tried; give it more --seconds'
      : `a quantifier could not be decided in ${counted(undecided, 'case')}`;
  }
  if (verdict !== 'unrefuted') return undefined;
  if (settled) return 'it holds for every term: all the cases close';
  return premiseHeld < Math.min(FEW_CASES, tried)
    ? `the premises held in only ${counted(premiseHeld, 'case')}, so this says little`
    : 'no counterexample was found, but the cases do not close';
}

/** A tick is for what is known of every term. */
function marked({ verdict, settled }: CheckResult, heading: string): string {
  const isOpen = verdict === 'unsettled' || (verdict === 'unrefuted' && !settled);
  if (isOpen) return `${paint('yellow', '?')} ${heading}`;
  return tick(verdict === 'proved' || verdict === 'unrefuted', heading);
}

export function checkLines(result: CheckResult): string[] {
  const { verdict, certificate, toolchain } = result;
  const details = [
    caveat(result),
    ...evidenceLines(result),
    toolchain && `Lean: ${toolchain}`,
    certificate && `the kernel accepts: ${shortened(certificate.statement)}`,
    toolchain && !certificate && 'not certified: the kernel accepted none of the attempts',
    verdict === 'unrefuted' && !toolchain && 'Lean has not checked this; --certify asks it to',
  ];
  const heading = `${verdict} under ${result.semantics}: ${safeLines(result.claim, '  ')}`;
  return [marked(result, heading), ...details.flatMap((line) => (line ? [`  ${line}`] : []))];
}

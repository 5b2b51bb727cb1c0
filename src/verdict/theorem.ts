/** What may be claimed of one theorem, given the verdicts of its functions. */
import type { TheoremEvidence } from '../evidence/evidence.js';
import { PROVED, type Proved } from '../settings/options.js';
import { effectsOf, type Limit, limitIf } from './limits.js';
import type { FunctionCheck, TheoremCheck, TheoremOutcome } from './result.js';

function inherited({ name, outcome, limits }: FunctionCheck, evidence: TheoremEvidence): Limit[] {
  const bearsOnIt = ({ kind }: Limit): boolean =>
    kind !== 'error' || evidence.withErrorRead.includes(name);
  return [
    ...limitIf(outcome === 'differs', 'differs', 'it differs from Lean'),
    ...limits.filter(bearsOnIt),
  ].map(({ kind, message }) => ({ kind, message, from: name }));
}

function ownLimits({ uncompared, atOtherTypes, handovers, isUnsound }: TheoremEvidence): Limit[] {
  return [
    ...uncompared.map((name): Limit => ({
      kind: 'uncompared',
      message: `it reaches ${name}, which the port has and which was not compared`,
    })),
    ...atOtherTypes.map((name): Limit => ({
      kind: 'other-type',
      message: `it uses ${name} at a type or an instance that the port is not compared at`,
    })),
    ...handovers.map(({ from, to, type }): Limit => ({
      kind: 'handover',
      message: `${from} may write ${type} in a way that is not covered as an argument of ${to}`,
    })),
    ...limitIf(isUnsound, 'unsound', 'Lean does not prove it on the standard axioms'),
  ];
}

/** The weakest level among them, if every one is proved. */
function provedLevel(functions: readonly (FunctionCheck | undefined)[]): Proved | undefined {
  const levels = functions.map((one) => one?.level);
  if (levels.some((level) => !level || level === 'tested')) return undefined;
  return PROVED.findLast((level) => levels.includes(level));
}

export function theoremVerdict(
  evidence: TheoremEvidence,
  all: readonly FunctionCheck[],
): TheoremCheck {
  const { finding, restsOnKnownFailure } = evidence;
  const named = finding.functions.map((name) => all.find((one) => one.name === name));
  const functions = named.filter((one) => !!one);
  const limits = [
    ...(named.length > 0 ? ownLimits(evidence) : []),
    ...functions.flatMap((one) => inherited(one, evidence)),
  ];
  const isBroken = finding.verdict === 'broken';
  const mayCarryOver = !isBroken && !limits.some((limit) => effectsOf(limit).stopsTheorems);
  const ofPort = mayCarryOver ? provedLevel(named) : undefined;
  // A list names the failing cases, and a theorem may call the same mistake at further inputs.
  const isExpected =
    restsOnKnownFailure ||
    (functions.some(({ known }) => known > 0) && functions.every(({ failed }) => failed === 0));
  const outcome: TheoremOutcome = ofPort
    ? 'held'
    : isBroken && isExpected
      ? 'known'
      : finding.verdict;
  const level = ofPort ?? (outcome === 'held' ? 'tested' : undefined);
  const isOpen = !level || limits.some((limit) => effectsOf(limit).opens);
  const mark = outcome === 'broken' ? 'fail' : isOpen ? 'open' : 'pass';
  return { ...finding, ...(ofPort && { ofPort }), outcome, ...(level && { level }), limits, mark };
}

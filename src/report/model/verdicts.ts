/** A verdict in words, as every report has it. */
import { describeBindings } from '../../evidence/theorems/finding.js';
import type { FunctionCheck, ModelCheck, TheoremCheck } from '../../model.js';
import { groupedBy } from '../../system/collections.js';
import { effectsOf, type Limit, type LimitKind } from '../../verdict/limits.js';
import type { Verdict } from '../../verdict/result.js';
import { shortened } from '../terminal.js';
import { counted, grouped, listed } from '../words.js';
import { branchNotes } from './branches.js';
import { coverageNotes, reach } from './coverage.js';
import { classesText } from './failures.js';

const SHOWN_UNRUN = 4;

/** One word for a verdict, on the page and in JUnit. */
export function gradeOf({ level, outcome }: Verdict): string {
  return level ?? outcome;
}

function has({ limits }: Verdict, kind: LimitKind): boolean {
  return limits.some((limit) => limit.kind === kind);
}

function isProvedAtAll({ level }: Verdict): boolean {
  return level !== undefined && level !== 'tested';
}

/** A proof says nothing of the other numbers, and its own line has to say so. */
function integersOnly(verdict: Verdict): string {
  return has(verdict, 'integers') ? ' (integers only: no NaN or fraction)' : '';
}

/** The limit that a title has room for. */
function headlineLimit({ outcome, limits }: FunctionCheck): Limit | undefined {
  const isAgreeing = outcome === 'agrees' || outcome === 'known';
  return limits.find((limit) => isAgreeing && effectsOf(limit).failsStrict);
}

export function functionTitle(found: FunctionCheck): string {
  const { name, outcome, checked, failed, known, proof } = found;
  const expected = known > 0 ? `; ${counted(known, 'known failure')}` : '';
  if (outcome === 'missing') return `${name} is in the folder, and the port lacks it`;
  if (outcome === 'differs') {
    const only = found.differsOnlyOn ? `, only ${classesText(found.differsOnlyOn)}` : '';
    return `${name} differs on ${grouped(failed)} of ${counted(checked, 'case')}${only}${expected}`;
  }
  if (isProvedAtAll(found)) return `${name} is proved ${proof!.reason}${integersOnly(found)}`;
  if (found.mismatch?.isMiscalled) return `${name}: its types do not say how to call it`;
  if (found.mismatch) return `${name}: its types do not match Lean's`;
  if (checked === 0) return `${name}: no case was checked${expected}`;
  const limit = headlineLimit(found);
  const but = limit ? `, but ${shortened(limit.message)}` : '';
  const agrees = `agrees on ${counted(checked - known, 'case')}`;
  if (outcome === 'known') return `${name} ${agrees}${but}${expected}`;
  return `${name} ${proof ? 'is tested, and ' : ''}${agrees}${reach(found)}${but}`;
}

/** Under a tested function, the readings and the coverage tell the other limits. */
const TOLD_WHEN_TESTED: readonly LimitKind[] = [
  'given',
  'excluded',
  'caveat',
  'skipped',
  'unanswered',
  'unreached',
  'untold',
  'refusals',
  'unseen',
  'unchecked-proof',
];
/** The title of a proof tells these. */
const IN_A_PROOFS_TITLE: readonly LimitKind[] = [
  'where',
  'given',
  'excluded',
  'narrowed',
  'integers',
];

/** What the title leaves unsaid. */
export function functionNotes(found: FunctionCheck): string[] {
  const { level, proof, limits } = found;
  const messages = (isTold: (limit: Limit) => boolean): string[] =>
    limits.filter(isTold).map(({ message }) => shortened(message));
  if (isProvedAtAll(found)) return messages(({ kind }) => !IN_A_PROOFS_TITLE.includes(kind));
  const prefix = proof?.status === 'untranslated' ? 'not translated: ' : '';
  return [
    ...(level && proof ? [prefix + proof.reason] : []),
    ...branchNotes(found),
    ...messages(
      (one) => TOLD_WHEN_TESTED.includes(one.kind) && !one.places && one !== headlineLimit(found),
    ),
    ...coverageNotes(found),
  ];
}

export function theoremTitle(theorem: TheoremCheck): string {
  const { name, outcome, level, premisesHeld, tried, reason, because, at = {} } = theorem;
  if (isProvedAtAll(theorem)) {
    const range = level === 'proved-in-range' ? ', while its numbers are safe' : '';
    return `theorem ${name} holds of the port${range}${integersOnly(theorem)}`;
  }
  if (outcome === 'held') {
    return `theorem ${name} held on ${counted(premisesHeld, 'input')}${premisesHeld < tried ? `, of ${grouped(tried)} tried` : ''}`;
  }
  if (!because) return `theorem ${name} is ${outcome}: ${reason}`;
  const where = Object.keys(at).length > 0 ? ` at ${shortened(describeBindings(at))}` : '';
  const expected = outcome === 'known' ? ', through a known failure' : '';
  return `${because.declaration} breaks theorem \`${name}\`${where}${expected}`;
}

/** The limits that took its tick away, and after a run with proofs, those that kept it from the port. */
export function theoremNotes(
  { limits, because }: TheoremCheck,
  { functions }: ModelCheck,
): string[] {
  const hasProofs = functions.some(({ proof }) => proof);
  return (because ? [] : limits)
    .filter((limit) => effectsOf(limit).opens ?? (hasProofs && effectsOf(limit).stopsTheorems))
    .map(({ from, message }) => shortened(from ? `${from}: ${message}` : message));
}

/** One that speaks of no function that is compared. A large project has many. */
export function isUnrun({ functions }: TheoremCheck): boolean {
  return functions.length === 0;
}

export function unrunLines(theorems: readonly TheoremCheck[]): string[] {
  const groups = [...groupedBy(theorems.filter(isUnrun), ({ reason }) => reason)];
  const lines = groups.map(
    ([reason, group]) => `${listed(group.map(({ name }) => name))}: ${reason}`,
  );
  const rest = groups.slice(SHOWN_UNRUN).flatMap(([, group]) => group);
  return [
    ...lines.slice(0, SHOWN_UNRUN).map((line) => `did not run ${line}`),
    ...(rest.length > 0
      ? [`did not run ${counted(rest.length, 'more theorem')}; --json and --html list them all`]
      : []),
  ];
}

/** Each once, however many functions it bears on. */
export function readingsIn({ functions }: Pick<ModelCheck, 'functions'>): string[] {
  return [...new Set(functions.flatMap(({ readings }) => readings))];
}

function proofSummary({
  functions,
  theorems,
}: Pick<ModelCheck, 'functions' | 'theorems'>): string[] {
  if (!functions.some(({ proof }) => proof)) return [];
  const inRange = functions.filter(({ level }) => level === 'proved-in-range').length;
  const carried = theorems.filter(isProvedAtAll).length;
  return [
    `${counted(functions.filter(isProvedAtAll).length, 'function')} proved${inRange > 0 ? `, ${grouped(inRange)} of them in range` : ''}`,
    ...(carried > 0
      ? [`${counted(carried, 'theorem')} ${carried === 1 ? 'holds' : 'hold'} of the port`]
      : []),
  ];
}

export function modelSummary({
  passed,
  functions,
  theorems,
  known,
  problems,
}: Pick<ModelCheck, 'passed' | 'functions' | 'theorems' | 'known' | 'problems'>): string {
  const failing = functions.filter(({ mark }) => mark === 'fail').length;
  const unread = functions.filter(({ mismatch }) => mismatch).length;
  const limitedBy = (kind: LimitKind, what: string): string | false => {
    const { length } = functions.filter((found) => found.mark === 'open' && has(found, kind));
    return length > 0 && `${counted(length, 'function')} with ${what}`;
  };
  const agreeing = functions.reduce(
    (sum, found) => sum + found.checked - found.failed - found.known,
    0,
  );
  const head =
    failing > 0
      ? `${grouped(failing)} of ${counted(functions.length, 'function')} ${failing === 1 ? 'differs' : 'differ'} from Lean`
      : `${counted(functions.length - unread, 'function')} and ${counted(agreeing, 'case')} ${passed ? 'agree with Lean' : 'checked'}`;
  const tested = groupedBy(
    theorems.filter((one) => !isProvedAtAll(one)),
    ({ verdict }) => verdict,
  );
  const extras = [
    unread > 0 && `${counted(unread, 'function')} not checked`,
    limitedBy('unreached', 'branches not reached'),
    limitedBy('refusals', 'no case that the model accepts'),
    limitedBy('unseen', 'code that was not seen'),
    limitedBy('unanswered', 'an input that neither side answers'),
    ...proofSummary({ functions, theorems }),
    ...Array.from(tested, ([verdict, group]) => `${counted(group.length, 'theorem')} ${verdict}`),
    known > 0 && counted(known, 'known failure'),
    problems.length > 0 && counted(problems.length, 'problem'),
  ];
  return [head, ...extras.filter(Boolean)].join('; ');
}

export function provenanceOf({ toolchain, isLive }: ModelCheck): string {
  return `Lean: ${toolchain}${isLive ? '' : ', as exported'}`;
}

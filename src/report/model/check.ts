import type { FunctionCheck, ModelCheck, ModelFailure, TheoremCheck } from '../../model.js';
import { NOT_EXPORTED } from '../../evidence/kinds.js';
import { describeBindings } from '../../evidence/theorems/finding.js';
import { groupedBy } from '../../system/collections.js';
import { type Check, problemChecks, type Suite } from '../ci/suite.js';
import {
  noticeLines,
  paint,
  problemLines,
  safeLines,
  shellWord,
  shortened,
  tick,
} from '../terminal.js';
import { counted, grouped, listed } from '../words.js';
import { branchChecks, branchNotes, openBranches } from './branches.js';
import { carriedTitle, gradeOf, proofNotes, proofSummary } from './proofs.js';
import { indented, leftOutLines, noteLines, reach } from './coverage.js';

/** The arguments of a command that checks one definition again. */
export type Replay = (checked: FunctionCheck) => readonly string[];

const SHOWN_UNRUN = 4;

export function replayCommand(replay: Replay, found: FunctionCheck): string {
  return `godel-mirror ${replay(found).map(shellWord).join(' ')}`;
}

function traceLines({ trace, difference, actual }: ModelFailure): string[] {
  const path = difference?.path.replace(/^\[\d+\]/, '');
  const wrong =
    difference &&
    `${path && `${path} is `}${shortened(difference.actual)}, where Lean has ${shortened(difference.expected)}`;
  return [
    `start:      ${shortened(trace!.start)}`,
    ...trace!.steps.map(
      ({ action, expected }, index) =>
        `${`${index + 1}.`.padEnd(12)}${shortened(action)} ⟶ ${shortened(expected)}`,
    ),
    `TypeScript: at the last step, ${wrong ?? `it ${actual}`}`,
  ];
}

export function theoremTitle(theorem: TheoremCheck): string {
  const { name, verdict, premisesHeld, tried, reason, at = {} } = theorem;
  const carried = carriedTitle(theorem);
  if (carried) return carried;
  if (verdict === 'held') {
    return `theorem ${name} held on ${counted(premisesHeld, 'input')}${premisesHeld < tried ? `, of ${grouped(tried)} tried` : ''}`;
  }
  if (verdict !== 'broken') return `theorem ${name} is ${verdict}: ${reason}`;
  const where = Object.keys(at).length > 0 ? ` at ${shortened(describeBindings(at))}` : '';
  return `breaks theorem \`${name}\`${where}`;
}

/** One that speaks of no function that is compared. A large project has many. */
const isUnrun = ({ functions }: TheoremCheck): boolean => functions.length === 0;

function unrunLines(theorems: readonly TheoremCheck[]): string[] {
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

export function functionNotes(found: FunctionCheck): string[] {
  // A proof covers what no case reached.
  if (gradeOf(found) === 'proved') return [...found.caveats];
  return [...proofNotes(found), ...branchNotes(found), ...noteLines(found)];
}

function theoremLines(theorem: TheoremCheck): string[] {
  const { because } = theorem;
  const verdict = theorem.ofPort ? 'held' : theorem.verdict;
  const title = safeLines(
    because ? `${because.declaration} ${theoremTitle(theorem)}` : theoremTitle(theorem),
    '  ',
  );
  const isOpen = verdict === 'untested' || verdict === 'unevaluable';
  return [
    isOpen ? `${paint('yellow', '?')} ${title}` : tick(verdict === 'held', title),
    ...indented(because ? failureLines(because) : []),
  ];
}

function failureLines(failure: ModelFailure): string[] {
  const { call, expected, actual, typescript, difference, hint } = failure;
  const isAnswer = difference !== undefined;
  if (failure.trace) return traceLines(failure);
  return [
    `Lean:       ${shortened(call)} = ${shortened(expected)}`,
    `TypeScript: ${shortened(typescript.call)} ${isAnswer ? `= ${shortened(typescript.actual)}` : actual}`,
    ...(difference?.path
      ? [
          `differs at  ${difference.path}: ${shortened(difference.actual)}, where Lean has ${shortened(difference.expected)}`,
        ]
      : []),
    ...(hint ? [`hint:       ${hint}`] : []),
  ];
}

export function isUnchecked({ checked, mismatch }: FunctionCheck): boolean {
  return checked === 0 || mismatch !== undefined;
}

/** An exported folder has it, and the port does not. */
export function isMissing({ failedBy }: FunctionCheck): boolean {
  return NOT_EXPORTED in failedBy;
}

export function hintForMissing({ hint }: ModelFailure): string {
  return hint ?? "Port it, or name the others with --decl or a pair's `declarations`.";
}

export function functionTitle(found: FunctionCheck): string {
  const { name, checked, failed, known } = found;
  const expected = known > 0 ? `; ${counted(known, 'known failure')}` : '';
  if (found.mismatch && failed === 0) return `${name}: its types do not match Lean's`;
  if (isMissing(found)) return `${name} is in the folder, and the port lacks it`;
  if (checked === 0) return `${name}: no case was checked${expected}`;
  if (failed > 0) {
    return `${name} differs on ${grouped(failed)} of ${counted(checked, 'case')}${expected}`;
  }
  if (gradeOf(found) === 'proved') return `${name} is proved ${found.proof!.reason}`;
  const open = openBranches(found);
  const but = open
    ? `, but ${found.branches.uncounted === undefined ? open : 'its branches were not counted'}`
    : '';
  return `${name} ${gradeOf(found) === 'tested' ? 'is tested, and ' : ''}agrees on ${counted(checked - known, 'case')}${known > 0 ? but + expected : reach(found) + but}`;
}

export function smallestOfEachKind(
  failures: readonly ModelFailure[],
  { name }: FunctionCheck,
): ModelFailure[] {
  const own = failures.filter(({ declaration }) => declaration === name);
  return Array.from(groupedBy(own, ({ kind }) => kind).values(), ([first]) => first!);
}

export function kindTitle({ failedBy }: FunctionCheck, { kind }: ModelFailure): string {
  return `it ${kind} on ${counted(failedBy[kind]!, 'case')}`;
}

/** Each once, however many functions it bears on. */
export function readingsIn({ functions }: Pick<ModelCheck, 'functions'>): string[] {
  return [...new Set(functions.flatMap(({ readings }) => readings))];
}

function detailLines(result: ModelCheck, found: FunctionCheck, replay: Replay): string[] {
  const kinds = smallestOfEachKind(result.failures, found);
  if (kinds.length === 0) return [];
  if (isMissing(found)) return [`hint:       ${hintForMissing(kinds[0]!)}`];
  const lines = kinds.flatMap((failure) =>
    kinds.length > 1
      ? [`${kindTitle(found, failure)}:`, ...failureLines(failure).map((line) => `  ${line}`)]
      : failureLines(failure),
  );
  return [...lines, `replay:     ${replayCommand(replay, found)}`];
}

export function modelSummary({
  passed,
  functions,
  theorems,
  known,
  problems,
}: Pick<ModelCheck, 'passed' | 'functions' | 'theorems' | 'known' | 'problems'>): string {
  const failing = functions.filter(({ failed }) => failed > 0).length;
  const unread = functions.filter(({ mismatch }) => mismatch).length;
  const open = functions.filter((found) => found.failed === 0 && openBranches(found)).length;
  const agreeing = functions.reduce(
    (sum, found) => sum + found.checked - found.failed - found.known,
    0,
  );
  const head =
    failing > 0
      ? `${grouped(failing)} of ${counted(functions.length, 'function')} ${failing === 1 ? 'differs' : 'differ'} from Lean`
      : `${counted(functions.length - unread, 'function')} and ${counted(agreeing, 'case')} ${passed ? 'agree with Lean' : 'checked'}`;
  const verdicts = [
    ...groupedBy(
      theorems.filter(({ ofPort }) => !ofPort),
      ({ verdict }) => verdict,
    ),
  ].map(([verdict, group]) => `${counted(group.length, 'theorem')} ${verdict}`);
  const extras = [
    unread > 0 && `${counted(unread, 'function')} not checked`,
    open > 0 && `${counted(open, 'function')} with branches not reached`,
    ...proofSummary({ functions, theorems }),
    ...verdicts,
    known > 0 && counted(known, 'known failure'),
    problems.length > 0 && counted(problems.length, 'problem'),
  ];
  return [head, ...extras.filter(Boolean)].join('; ');
}

export function provenanceOf({ toolchain, isLive }: ModelCheck): string {
  return `Lean: ${toolchain}${isLive ? '' : ', as exported'}`;
}

export function modelCheckLines(result: ModelCheck, replay: Replay): string[] {
  const functions = result.functions.flatMap((found) => {
    const title = safeLines(functionTitle(found));
    const place = found.failed > 0 ? paint('dim', safeLines(`  ${found.file}:${found.line}`)) : '';
    const isOpen = (isUnchecked(found) || !!openBranches(found)) && found.failed === 0;
    return [
      isOpen ? `${paint('yellow', '?')} ${title}` : tick(found.failed === 0, title) + place,
      ...indented(detailLines(result, found, replay)),
      ...indented(functionNotes(found), true),
    ];
  });
  return [
    safeLines(provenanceOf(result)),
    ...noticeLines(result.notes),
    ...readingsIn(result).map((line) => paint('dim', safeLines(`~ ${shortened(line)}`))),
    ...functions,
    ...result.theorems.filter((one) => !isUnrun(one)).flatMap(theoremLines),
    ...unrunLines(result.theorems).map((line) => paint('dim', safeLines(`- ${line}`, '  '))),
    ...leftOutLines(result.leftOut),
    ...problemLines(result.problems),
    tick(result.passed, modelSummary(result)),
  ];
}

export function modelSuite(name: string, result: ModelCheck, replay: Replay): Suite {
  const checks = result.functions.map((found): Check => {
    const [title, grade] = [functionTitle(found), gradeOf(found)];
    const detail = [...detailLines(result, found, replay), ...functionNotes(found)].join('\n');
    const level = found.failed > 0 ? 'failure' : isUnchecked(found) ? 'skipped' : 'warning';
    // A line of the port that was not reached has a warning of its own.
    const isPass = level === 'warning' && (!openBranches(found) || !!found.branches.port);
    return {
      scope: 'model',
      name: found.name,
      ...(grade && { grade: { name: grade, detail: [title, ...proofNotes(found)].join('\n') } }),
      finding: isPass ? undefined : { level, title, detail, place: found },
    };
  });
  const theorems = result.theorems
    .filter((one) => !isUnrun(one))
    .map((place): Check => {
      const detail = place.because ? failureLines(place.because).join('\n') : (place.reason ?? '');
      const finding = {
        level: place.because ? 'failure' : 'skipped',
        title: theoremTitle(place),
        detail,
        place,
      } as const;
      return {
        scope: 'theorem',
        name: place.name,
        ...(place.ofPort && { grade: { name: 'proved', detail: finding.title } }),
        finding: place.verdict === 'held' || place.ofPort ? undefined : finding,
      };
    });
  const detail = unrunLines(result.theorems).join('\n');
  const title = `${counted(result.theorems.length - theorems.length, 'theorem')} not run`;
  const unrun: Check = {
    scope: 'theorem',
    name: 'the others',
    finding: { level: 'skipped', title, detail },
  };
  return {
    name,
    checks: [
      ...checks,
      ...branchChecks(result.functions),
      ...theorems,
      ...(detail ? [unrun] : []),
      ...problemChecks(name, result.problems),
    ],
  };
}

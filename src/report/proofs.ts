import {
  type AuditedTheorem,
  describeProblem,
  type Limitation,
  type Problem,
  type ProofAudit,
  type Warning,
} from '../audit/findings.js';
import { groupedBy } from '../system/collections.js';
import type { Check, Suite } from './ci/suite.js';
import { strengthLines } from './strength.js';
import { paint, problemLines, safeLines, tick } from './terminal.js';
import { counted, listed } from './words.js';

/** Past this, the list of theorems would bury the problems. */
const MAX_LISTED = 20;
const SHOWN_PER_CAUSE = 3;
const SHOWN_LINES = 12;

const PROOFS = { checked: '', failed: 'its proof failed; ', unjudged: 'not judged; ' } as const;

export function describeAxioms({ axioms, trustsLibrary, proof }: AuditedTheorem): string {
  const caveat = trustsLibrary
    ? ' (maybe more, inside library lemmas whose proofs this Lean lacks)'
    : '';
  return `${PROOFS[proof]}axioms: ${axioms.join(', ') || 'none'}${caveat}`;
}

function theoremLines(theorem: AuditedTheorem): string[] {
  const { name, file, line, statement } = theorem;
  return [
    `${paint('bold', safeLines(name))}  ${paint('dim', safeLines(`${file}:${line}`))}`,
    `  ${safeLines(statement, '  ')}`,
    paint('dim', safeLines(`  ${describeAxioms(theorem)}`)),
  ];
}

function question(text: string): string {
  return `${paint('yellow', '?')} ${safeLines(text, '  ')}`;
}

function limitationLine({ file, line, column, reason }: Limitation): string {
  return question(`${file}:${line}:${column}: not judged: ${reason}`);
}

/** Each root cause once, the widest first, with the names of what else suffers from it. */
function rootCauseLines(problems: readonly Problem[]): string[] {
  const rootOf = ({ kind, chain, declaration }: Problem): string =>
    kind === 'unimported' ? '' : (chain?.at(-1) ?? declaration);
  const groups = groupedBy(problems, (problem) => `${problem.kind} ${rootOf(problem)}`);
  return [...groups.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((group) => {
      const root = group.find((problem) => problem.declaration === rootOf(problem)) ?? group[0]!;
      const others = [
        ...new Set(
          group.filter((problem) => problem !== root).map(({ declaration }) => declaration),
        ),
      ];
      const [first, ...rest] = describeProblem(root).split('\n');
      const text = [
        first,
        ...rest.slice(0, SHOWN_LINES),
        ...(rest.length > SHOWN_LINES ? ['…'] : []),
      ].join('\n');
      return [
        ...problemLines([text]),
        ...(others.length > 0
          ? [safeLines(`  and ${group.length - 1} more from this cause: ${listed(others)}`)]
          : []),
      ];
    });
}

function causeLines(unjudged: readonly Limitation[]): string[] {
  return [...groupedBy(unjudged, ({ cause }) => cause)].flatMap(([cause, group]) => [
    ...group.slice(0, SHOWN_PER_CAUSE).map(limitationLine),
    ...(group.length > SHOWN_PER_CAUSE
      ? [`  and ${group.length - SHOWN_PER_CAUSE} more of the cause ${cause}`]
      : []),
  ]);
}

function warningLines(warnings: readonly Warning[], most: number): string[] {
  const lines = warnings
    .slice(0, most)
    .map((warning) => `${paint('yellow', '!')} ${safeLines(describeProblem(warning), '  ')}`);
  return warnings.length > most
    ? [...lines, `  and ${counted(warnings.length - most, 'more warning')}`]
    : lines;
}

export function proofAuditSummary({
  status,
  warnings,
  theorems,
  problems,
  unjudged,
  files,
}: ProofAudit): string {
  const judged = theorems.filter(({ proof }) => proof !== 'unjudged').length;
  const where = files.length > MAX_LISTED ? ` in ${counted(files.length, 'file')}` : '';
  const totals = `${counted(judged, 'theorem')}${where}, ${problems.length > 0 ? counted(problems.length, 'problem') : 'no problems'}${warnings.length > 0 ? `, ${counted(warnings.length, 'warning')}` : ''}`;
  if (status !== 'incomplete') return totals;
  const affected =
    judged < theorems.length
      ? `, and with that ${counted(theorems.length - judged, 'theorem')}`
      : '';
  return `Incomplete: ${counted(unjudged.length, 'place')} not judged${affected}. In the rest: ${totals}`;
}

export function proofAuditLines(audit: ProofAudit, showsAll = false): string[] {
  const { status, toolchain, notes, leftOut, theorems, problems, unjudged } = audit;
  const isWhole =
    showsAll || Math.max(theorems.length, problems.length, unjudged.length) <= MAX_LISTED;
  const skipped = [...groupedBy(leftOut, ({ reason }) => reason)].map(([reason, group]) => {
    const files = group.map(({ file }) => file);
    return paint(
      'dim',
      safeLines(`- left out ${showsAll ? files.join(', ') : listed(files)}: ${reason}`),
    );
  });
  return [
    `Lean: ${toolchain}`,
    ...notes.map((note) => question(`Note: ${note}`)),
    '',
    ...(isWhole && theorems.length > 0 ? [...theorems.flatMap(theoremLines), ''] : []),
    ...(isWhole ? problemLines(problems.map(describeProblem)) : rootCauseLines(problems)),
    ...(isWhole ? unjudged.map(limitationLine) : causeLines(unjudged)),
    ...warningLines(audit.warnings, showsAll ? Infinity : MAX_LISTED),
    ...(audit.strength
      ? strengthLines(audit.strength, showsAll || audit.strength.length <= MAX_LISTED)
      : []),
    ...skipped,
    ...(isWhole ? [] : [paint('dim', '--all lists every theorem and every finding.')]),
    status === 'incomplete'
      ? question(proofAuditSummary(audit))
      : tick(status === 'sound', proofAuditSummary(audit)),
  ];
}

/** A check for each finding, and one for each file that has none. */
export function proofAuditSuite(
  name: string,
  { files, theorems, problems, warnings, unjudged, leftOut }: ProofAudit,
  isStrict = false,
): Suite {
  const findings: Check[] = [
    ...[...problems, ...warnings].map((place, index): Check => ({
      scope: place.file,
      name: `${place.declaration} (line ${place.line})`,
      finding: {
        level: isStrict || index < problems.length ? 'failure' : 'warning',
        title: `${place.kind} in ${place.declaration}`,
        detail: place.message,
        place,
      },
    })),
    // Not `skipped`: an audit that is incomplete does not pass.
    ...unjudged.map((place): Check => ({
      scope: place.file,
      name: `line ${place.line}`,
      finding: { level: 'error', title: 'not judged', detail: place.reason, place },
    })),
    ...leftOut.map(({ file, reason }): Check => ({
      scope: file,
      name: 'left out',
      finding: { level: 'skipped', title: `${file} is left out`, detail: reason },
    })),
  ];
  const byFile = groupedBy(theorems, ({ file }) => file);
  const faulty = new Set(findings.map(({ scope }) => scope));
  const passed = files
    .filter((file) => !faulty.has(file))
    .map((file): Check => {
      const own = byFile.get(file) ?? [];
      const open = own.filter(({ proof }) => proof !== 'checked').map((theorem) => theorem.name);
      const finding = {
        level: 'skipped',
        title: 'not judged',
        detail: `what was not judged is used by ${listed(open)}`,
      } as const;
      return {
        scope: file,
        name: counted(own.length, 'theorem'),
        finding: open.length > 0 ? finding : undefined,
      };
    });
  return { name, checks: [...findings, ...passed] };
}

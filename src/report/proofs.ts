import { describeProblem, type Limitation, type ProofAudit } from '../audit/findings.js';
import { paint, problemLines, safeLines, tick } from './terminal.js';
import { counted } from './words.js';

function limitationLine(label: string, { file, line, column, reason }: Limitation): string {
  return `${paint('yellow', '?')} ${safeLines(`${file}:${line}:${column}: ${label}: ${reason}`, '  ')}`;
}

export function proofAuditLines({
  status,
  toolchain,
  trustsLibrary,
  theorems,
  problems,
  unjudged,
}: ProofAudit): string[] {
  const listed = theorems.flatMap(({ name, file, line, statement, axioms }) => [
    `${paint('bold', safeLines(name))}  ${paint('dim', safeLines(`${file}:${line}`))}`,
    `  ${safeLines(statement, '  ')}`,
    paint('dim', safeLines(`  axioms: ${axioms.join(', ') || 'none'}`)),
  ]);
  const totals = `${counted(theorems.length, 'theorem')}, ${problems.length > 0 ? counted(problems.length, 'problem') : 'no problems'}`;
  return [
    `Lean: ${toolchain}`,
    ...(trustsLibrary
      ? [
          paint(
            'dim',
            'Library lemmas are taken as proved; axioms used only inside them are not listed.',
          ),
        ]
      : []),
    '',
    ...(listed.length > 0 ? [...listed, ''] : []),
    ...problemLines(problems.map(describeProblem)),
    ...unjudged.map((limitation) => limitationLine('not judged', limitation)),
    status === 'incomplete'
      ? `${paint('yellow', '?')} Incomplete: ${counted(unjudged.length, 'place')} not judged. In the rest: ${totals}`
      : tick(status === 'sound', totals),
  ];
}

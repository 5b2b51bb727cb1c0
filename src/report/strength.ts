import type { Strength } from '../audit/findings.js';
import { groupedBy } from '../system/collections.js';
import { paint, safeLines } from './terminal.js';
import { counted, listed } from './words.js';

const VERDICTS = ['loose', 'constrained', 'unmentioned', 'unjudged'] as const;

export function describeStrength(found: Strength): string {
  switch (found.verdict) {
    case 'loose':
      return `another function meets ${listed(found.theorems)} on every input that was tried`;
    case 'constrained':
      return found.variants === 1
        ? 'the one variant that differs broke a theorem'
        : `each of ${found.variants} variants that differ broke a theorem`;
    case 'unmentioned':
      return 'no theorem speaks of it';
    case 'unjudged':
      return found.reason;
  }
}

export function differenceOf({
  call,
  answer,
  rivalAnswer,
}: Extract<Strength, { verdict: 'loose' }>): string {
  return `${call} = ${answer}, and the rival gives ${rivalAnswer}`;
}

function linesOf(found: Strength): string[] {
  const line = safeLines(`${found.name} is ${found.verdict}: ${describeStrength(found)}`, '  ');
  if (found.verdict !== 'loose') return [paint('dim', `- ${line}`)];
  return [
    `${paint('yellow', '~')} ${line}  ${paint('dim', safeLines(`${found.file}:${found.line}`))}`,
    safeLines(`  rival:   ${found.rival}`, '    '),
    safeLines(`  differs: ${differenceOf(found)}`, '    '),
  ];
}

/** Unless `showsAll`, only the loose ones get a line each. */
export function strengthLines(all: readonly Strength[], showsAll: boolean): string[] {
  const groups = groupedBy(all, ({ verdict }) => verdict);
  const present = VERDICTS.filter((verdict) => groups.has(verdict));
  const counts = present.map((verdict) => `${groups.get(verdict)!.length} ${verdict}`).join(', ');
  return [
    ...present.flatMap((verdict) => {
      const group = groups.get(verdict)!;
      if (verdict === 'loose' || showsAll) return group.flatMap(linesOf);
      return paint('dim', safeLines(`- ${verdict}: ${listed(group.map(({ name }) => name))}`));
    }),
    `Strength of ${counted(all.length, 'definition')}${counts && `: ${counts}`}`,
  ];
}

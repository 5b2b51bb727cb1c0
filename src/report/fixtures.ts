import type { FixturesResult } from '../paper/fixtures.js';
import { printable } from '../calculus/text/printable.js';
import { problemLines, tick } from './terminal.js';
import { counted } from './words.js';

export function fixturesLines({
  toolchain,
  folder,
  written,
  theorems,
  cases,
  rechecked,
  problems,
}: FixturesResult): string[] {
  const heading = `Lean: ${toolchain}`;
  if (cases === 0) {
    return [
      heading,
      ...problemLines(problems),
      tick(false, 'The Lean development has problems, so nothing was exported'),
    ];
  }
  return [
    heading,
    tick(true, `${counted(theorems, 'theorem')} checked, audited and pinned`),
    tick(
      true,
      `${counted(cases, 'case')} exported and validated; the kernel re-checked ${counted(rechecked, 'step')}`,
    ),
    ...(written ? [tick(true, `Written to ${printable(folder)}`)] : []),
    ...(written || problems.length > 0
      ? problemLines(problems)
      : [tick(true, 'The stored fixtures are what Lean exports')]),
  ];
}

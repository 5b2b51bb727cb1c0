import type { Conformance } from '../conformance/ledger.js';
import { failureLines, failuresOf, groupTitle } from './conformance.js';
import { safeLines } from './terminal.js';

function annotation(title: string, message: string): string {
  const encode = (text: string, special: RegExp): string =>
    safeLines(text).replace(special, encodeURIComponent);
  return `::error title=${encode(title, /[%\n:,]/g)}::${encode(message, /[%\n]/g)}`;
}

/** GitHub Actions workflow commands: one for each group's smallest failure, and each problem. */
export function githubAnnotations(result: Conformance): string[] {
  return [
    ...result.groups.map((group) =>
      annotation(groupTitle(group), failureLines(failuresOf(result, group)[0]!).join('\n')),
    ),
    ...result.problems.map((problem) => annotation('godel-mirror conform', problem)),
  ];
}

import type { FunctionExport, ModelExport } from '../../model.js';
import { skipNotes } from '../../values/case.js';
import { noticeLines, problemLines, safeLines, tick } from '../terminal.js';
import { counted } from '../words.js';
import { coverageNotes, indented, leftOutLines, reach } from './coverage.js';

function notesOf(found: FunctionExport): string[] {
  return [...found.caveats, ...skipNotes(found.skippedBecause), ...coverageNotes(found)];
}

export function modelExportLines({
  toolchain,
  folder,
  written,
  functions,
  leftOut,
  notes,
  problems,
  passed,
}: ModelExport): string[] {
  const cases = functions.reduce((sum, found) => sum + found.cases, 0);
  const totals = `${counted(functions.length, 'function')} and ${counted(cases, 'case')}`;
  const ending = written
    ? `${totals} written to ${folder}`
    : `${folder} is what Lean gives: ${totals}`;
  return [
    `Lean: ${toolchain}`,
    ...noticeLines(notes),
    ...(written ? functions : []).flatMap((found) => [
      tick(
        true,
        safeLines(
          `${found.name}${`.${found.name}`.endsWith(`.${found.export}`) ? '' : ` as ${found.export}`}: ${counted(found.cases, 'case')}${reach(found)}`,
        ),
      ),
      ...indented(notesOf(found), true),
    ]),
    ...leftOutLines(leftOut),
    ...problemLines(problems),
    tick(
      passed,
      safeLines(passed ? ending : `${counted(problems.length, 'problem')}; nothing was written`),
    ),
  ];
}

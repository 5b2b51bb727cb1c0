/** The result of `model check` as lines for a terminal. */
import type { FunctionCheck, ModelCheck, TheoremCheck } from '../../model.js';
import type { Mark } from '../../verdict/result.js';
import { noticeLines, paint, problemLines, safeLines, shortened, tick } from '../terminal.js';
import { indented, leftOutLines } from './coverage.js';
import { detailLines, failureLines, type Replay } from './failures.js';
import {
  functionNotes,
  functionTitle,
  isUnrun,
  modelSummary,
  provenanceOf,
  readingsIn,
  theoremNotes,
  theoremTitle,
  unrunLines,
} from './verdicts.js';

function marked(mark: Mark, title: string): string {
  const text = safeLines(title, '  ');
  return mark === 'open' ? `${paint('yellow', '?')} ${text}` : tick(mark === 'pass', text);
}

function functionLines(found: FunctionCheck, result: ModelCheck, replay: Replay): string[] {
  const place =
    found.mark === 'fail' ? paint('dim', safeLines(`  ${found.file}:${found.line}`)) : '';
  return [
    marked(found.mark, functionTitle(found)) + place,
    ...indented(detailLines(result, found, replay)),
    ...indented(functionNotes(found), true),
  ];
}

function theoremLines(theorem: TheoremCheck, result: ModelCheck): string[] {
  return [
    marked(theorem.mark, theoremTitle(theorem)),
    ...indented(theorem.because ? failureLines(theorem.because) : []),
    ...indented(theoremNotes(theorem, result), true),
  ];
}

export function modelCheckLines(result: ModelCheck, replay: Replay): string[] {
  return [
    safeLines(provenanceOf(result)),
    ...noticeLines(result.notes),
    ...readingsIn(result).map((line) => paint('dim', safeLines(`~ ${shortened(line)}`))),
    ...result.functions.flatMap((found) => functionLines(found, result, replay)),
    ...result.theorems.filter((one) => !isUnrun(one)).flatMap((one) => theoremLines(one, result)),
    ...unrunLines(result.theorems).map((line) => paint('dim', safeLines(`- ${line}`, '  '))),
    ...leftOutLines(result.leftOut),
    ...problemLines(result.problems),
    tick(result.passed, modelSummary(result)),
  ];
}

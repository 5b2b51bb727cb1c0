/** What was and was not tried, as both `model check` and `model export` say it. */
import type { FunctionCheck, FunctionExport, LeftOut } from '../../model.js';
import { namesIn, whyLeftOut } from '../../pairing/names.js';
import { groupedBy } from '../../system/collections.js';
import { narrowingIn } from '../../verdict/limits.js';
import { paint, safeLines } from '../terminal.js';
import { counted, grouped, listed } from '../words.js';

export function reach({
  exhaustedSize,
  isComplete,
  isMachine,
}: FunctionCheck | FunctionExport): string {
  if (isMachine) {
    return `, with ${isComplete ? 'every action from every state' : `a search to ${counted(exhaustedSize ?? 0, 'action')} deep`}`;
  }
  if (isComplete) return ', which is every input';
  return exhaustedSize === null ? '' : `, with every input up to size ${grouped(exhaustedSize)}`;
}

/** Which inputs did not become cases though nothing went wrong, and which answers no case had. */
export function coverageNotes(found: FunctionCheck | FunctionExport): string[] {
  const { rejected, turnedAway = 0, avoided, skipped } = found;
  const cases = 'cases' in found ? found.cases : found.checked;
  const share = Math.floor((100 * rejected) / (rejected + skipped + cases));
  const narrowing = 'limits' in found ? narrowingIn(found.limits) : 'its `given`';
  const isConstant = found.isComplete && cases === 1;
  return [
    ...(avoided > 0
      ? [`${counted(avoided, 'larger input')} not tried, since Lean's work grows with them`]
      : []),
    ...(rejected > 0 ? [`its precondition rejected ${share || 'under 1'}% of the inputs`] : []),
    ...(turnedAway > 0 ? [`${narrowing} turned away ${counted(turnedAway, 'input')}`] : []),
    ...('unproduced' in found && found.unproduced.length > 0 && !isConstant
      ? [`no case produced ${listed(found.unproduced)}`]
      : []),
  ];
}

export function indented(lines: readonly string[], isNote = false): string[] {
  return lines.map(
    (line) => `  ${isNote ? paint('dim', safeLines(line, '  ')) : safeLines(line, '  ')}`,
  );
}

export function leftOutReason(leftOut: LeftOut): string {
  return whyLeftOut(leftOut) + (leftOut.suggestion ? `; did you mean ${leftOut.suggestion}?` : '');
}

export function leftOutLines(leftOut: readonly LeftOut[]): string[] {
  return Array.from(groupedBy(leftOut, leftOutReason), ([reason, group]) =>
    paint('dim', safeLines(`- left out ${listed(namesIn(group))}: ${reason}`, '  ')),
  );
}

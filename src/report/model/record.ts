import type { FunctionRecording, Recording } from '../../check/record/record.js';
import { paint, problemLines, safeLines, shortened, tick } from '../terminal.js';
import { counted } from '../words.js';
import { indented } from './coverage.js';

function functionLines({ name, calls, unread, examples, reason }: FunctionRecording): string[] {
  if (calls + unread === 0) {
    return [paint('dim', safeLines(`- ${name}: ${reason ?? 'no test called it'}`))];
  }
  const rest = unread > 0 ? `, and ${counted(unread, 'call')} with no Lean value` : '';
  return [
    tick(calls > 0, safeLines(`${name}: ${counted(calls, 'call')}${rest}`)),
    ...indented(examples.map(shortened), true),
  ];
}

export function recordingLines({ passed, functions, problems }: Recording): string[] {
  const calls = functions.reduce((sum, one) => sum + one.calls, 0);
  const files = [...new Set(functions.map(({ file }) => file))].join(', ');
  return [
    ...functions.flatMap(functionLines),
    ...problemLines(problems),
    tick(
      passed,
      safeLines(passed ? `${counted(calls, 'call')} written to ${files}` : 'nothing was written'),
    ),
  ];
}

import type { Stop } from '../system/processes/line-process.js';
import type { Fault } from './outcome.js';

/** What an implementation did that took its process with it. */
export function stoppedOutcome({ timedOut, ending, output }: Stop): Fault {
  const words = output
    .split('\n')
    .filter((line) => line.trim() && !/^\s+at |^Node\.js v/.test(line));
  const tail = words.length > 0 ? `, after writing: ${words.slice(-3).join(' ').slice(-300)}` : '';
  return timedOut
    ? { fault: `hung: it ${ending}`, kind: 'hung', tookProcess: true }
    : { fault: ending + tail, kind: 'ended its process', tookProcess: true };
}

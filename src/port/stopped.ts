import type { Stop } from '../system/processes/line-process.js';
import type { Fault } from './outcome.js';

const OUT_OF_MEMORY =
  /heap out of memory|node::OOMErrorHandler|Fatal JavaScript (?:invalid size|out of memory)/;

/** What an implementation did that took its process with it. */
export function stoppedOutcome({ timedOut, ending, output }: Stop): Fault {
  if (!timedOut && OUT_OF_MEMORY.test(output)) {
    return { fault: 'ran out of memory', kind: 'ended its process', tookProcess: true };
  }
  const words = output
    .split('\n')
    .filter((line) => line.trim() && !/^\s+at |^Node\.js v/.test(line));
  const tail = words.length > 0 ? `, after writing: ${words.slice(-3).join(' ').slice(-300)}` : '';
  return timedOut
    ? { fault: `hung: it ${ending}`, kind: 'hung', tookProcess: true }
    : { fault: ending + tail, kind: 'ended its process', tookProcess: true };
}

import type { Stop } from '../../system/processes/line-process.js';
import type { Case, Mirror } from '../mirror.js';
import type { Integers } from '../shapes/write.js';
import type { Answer, Outcome } from './outcome.js';

/** The other side of the mirror. */
export interface Implementation {
  /** `undefined` for an engine, which cannot be asked. */
  readonly exports: () => Promise<readonly string[] | undefined>;
  /** In order. It breaks off after an outcome that took the process with it. */
  readonly answer: (
    mirror: Mirror,
    cases: readonly Case[],
    integers: Integers,
    seconds: number,
  ) => Promise<Answer[]>;
  readonly close: () => void;
}

export function stoppedOutcome({ timedOut, ending, output }: Stop): Outcome {
  const words = output
    .split('\n')
    .filter((line) => line.trim() && !/^\s+at |^Node\.js v/.test(line));
  const tail = words.length > 0 ? `, after writing: ${words.slice(-3).join(' ').slice(-300)}` : '';
  return { fault: timedOut ? `hung: it ${ending}` : ending + tail, tookProcess: true };
}

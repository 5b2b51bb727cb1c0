/** What `model record` and the processes of the user's tests agree on. */
import type { Declared } from '../../typescript/types/port-type.js';

/** It names a folder, which has the targets and gets a log from each thread. */
export const FOLDER_VARIABLE = 'GODEL_MIRROR_RECORD';

export const TARGETS = 'targets.json';

/** A log has a line for each call: its target's place, and its arguments serialized, or `!` and why they cannot be. */
export const LOG_ENDING = '.log';

export interface Target extends Declared {
  /** How many arguments it takes in all, if it is curried. */
  readonly arity: number;
}

/** The global through which a test's copy of the port reports its calls. */
export const RECORDER = '__godelMirrorRecorder';

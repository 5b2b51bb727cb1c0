import { test } from 'vitest';
import { expectOnlyMeaningToTrip } from '../support/lock-edits.js';

test('of generated edits, just those that change a meaning trip the lock', () =>
  expectOnlyMeaningToTrip('native'));

import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { clearProgress, progress } from '../../src/cli/progress.js';

let written;

/** A stand-in for standard error. `watch.lean.test.ts` has a real terminal. */
function stream(settings) {
  const stderr = { ...settings, write: (text) => written.push(text) };
  vi.spyOn(process, 'stderr', 'get').mockReturnValue(stderr);
}

beforeEach(() => {
  written = [];
  vi.useFakeTimers();
});

afterEach(() => {
  clearProgress();
  vi.useRealTimers().restoreAllMocks();
});

test('a terminal gets one line that fits it, with a clock that runs while nothing else happens', () => {
  stream({ isTTY: true, columns: 16 });
  progress('Lean is starting the oracle');
  vi.advanceTimersByTime(3000);
  clearProgress();
  expect(written.map((text) => text.replace('\r\x1b[K', '|'))).toEqual([
    '|Lean is starti…',
    '|Lean is st… 2 s',
    '|Lean is st… 3 s',
    '|',
  ]);
});

test('a log gets nothing from quick work, and a line now and then from long work', () => {
  stream({});
  progress('Preparing');
  vi.advanceTimersByTime(1000);
  for (let step = 1; step <= 20; step++) {
    progress(`Function ${step}`);
    vi.advanceTimersByTime(1000);
  }
  expect(written).toEqual(['Function 1…\n', 'Function 16…\n']);
});

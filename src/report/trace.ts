import { obstacle } from '../calculus/reduction/fate.js';
import {
  print,
  SEMANTICS,
  type Semantics,
  type Term,
  trace,
  type TraceEntry,
} from '../calculus/engine.js';
import { displayWidth } from '../calculus/text/printable.js';
import { sideBySide } from './side-by-side.js';
import { pad, paint } from './terminal.js';
import { counted, OBSTACLES } from './words.js';

function describeEnd({ term, end }: TraceEntry, step: number): string {
  if (end === 'stuck') return `stuck at step ${step}: ${OBSTACLES[obstacle(term)]}`;
  return end === 'value'
    ? 'a value: base has no step'
    : `stopped after ${counted(step, 'step')}; there are more`;
}

/** Line by line, so that a long trace needs no memory. */
export function* traceLines(
  semantics: Semantics,
  term: Term,
  steps: bigint,
): Generator<string, void> {
  const row = (step: string, rule: string, state: string, text: string): string =>
    `${step.padStart(4)}  ${rule.padEnd(9)}  ${state.padEnd(9)}  ${text}`;
  yield paint('dim', row('step', 'by rule', 'state', `term (${semantics})`));
  let step = 0;
  let previous: TraceEntry | undefined;
  for (const entry of trace(semantics, term, steps)) {
    yield row(String(step), previous?.rule ?? '', entry.state, print(entry.term));
    if (entry.end) yield paint(entry.end === 'stuck' ? 'yellow' : 'dim', describeEnd(entry, step));
    previous = entry;
    step++;
  }
}

/** The first rows set the columns' widths. */
const MEASURED_STEPS = 20n;

export function* sideBySideLines(term: Term, steps: bigint): Generator<string, void> {
  const textOf = (entry: TraceEntry | undefined): string => (entry ? print(entry.term) : '-');
  const measured = [...sideBySide(term, steps < MEASURED_STEPS ? steps : MEASURED_STEPS)];
  const widths = SEMANTICS.map((name, column) =>
    Math.max(name.length, ...measured.map(({ entries }) => displayWidth(textOf(entries[column])))),
  );
  const row = (step: string, cells: readonly string[]): string =>
    `${step.padStart(5)}  ${cells.map((cell, column) => pad(cell, widths[column]!)).join('   ')}`.trimEnd();
  yield paint('dim', row('step', SEMANTICS));
  const notes: string[] = [];
  for (const { step, entries, parting } of sideBySide(term, steps)) {
    const line = row(`${parting.length > 0 ? '≠ ' : ''}${step}`, entries.map(textOf));
    yield parting.length > 0 ? paint('yellow', line) : line;
    notes.push(...parting.map((semantics) => `≠ ${semantics} parts from intended at step ${step}`));
    for (const [column, entry] of entries.entries()) {
      if (entry?.end && entry.end !== 'limit') {
        notes.push(`${SEMANTICS[column]}: ${describeEnd(entry, step)}`);
      }
    }
  }
  yield* notes.length > 0 ? notes : ['the three semantics agree this far'];
}

/** One JSON object, in pieces. */
export function* traceJson(
  semantics: Semantics,
  term: Term,
  steps: bigint,
): Generator<string, void> {
  yield `{"semantics":"${semantics}","steps":[`;
  for (const { term: current, state, rule, end } of trace(semantics, term, steps)) {
    yield JSON.stringify({ term: print(current), state, rule });
    yield end
      ? `],${JSON.stringify({ end, obstacle: end === 'stuck' ? obstacle(current) : undefined }).slice(1)}\n`
      : ',';
  }
}

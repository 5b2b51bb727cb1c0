/** The sources, with the lines that no case reached marked. */
import type { FunctionCheck } from '../../model.js';
import { sourceLines } from '../../typescript/disk.js';
import { type Markup, markup } from '../markup.js';
import { excusedPlaces, linesByFile, unreachedPlaces } from '../model/branches.js';
import { shortened } from '../terminal.js';
import { counted } from '../words.js';

/** So many are shown on each side of a line that is marked. */
const CONTEXT_LINES = 8;

function listing(file: string, missed: readonly number[], excused: readonly number[]): Markup {
  const [lines, marked] = [sourceLines(file), [...missed, ...excused]];
  const isShown = (line: number): boolean =>
    marked.some((other) => Math.abs(other - line) <= CONTEXT_LINES);
  const rows = lines.map((text, index) => {
    const line = index + 1;
    if (!isShown(line)) return isShown(line - 1) && markup`<tr><th>⋮</th><td></td><td></td></tr>`;
    const state = missed.includes(line) ? 'not reached' : excused.includes(line) ? 'excused' : '';
    return markup`<tr class="${state.replace(' ', '-')}"><th>${line}</th><td>${state}</td><td><code>${shortened(text)}</code></td></tr>`;
  });
  return markup`<details class="source"${missed.length > 0 && markup` open`}><summary><code>${file}</code>
    <small>${counted(missed.length, 'line')} with a branch that was not reached</small></summary>
    <div><table>${rows}</table></div></details>`;
}

export function sourceListings(functions: readonly FunctionCheck[]): Markup[] {
  const missed = linesByFile(functions.flatMap(unreachedPlaces));
  const excused = linesByFile(functions.flatMap(excusedPlaces));
  return Array.from(new Set([...missed.keys(), ...excused.keys()]), (file) =>
    listing(file, missed.get(file) ?? [], excused.get(file) ?? []),
  );
}

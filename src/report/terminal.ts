import { displayWidth, printable } from '../calculus/text/printable.js';

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export type Style = keyof typeof CODES;

export function paint(style: Style, text: string): string {
  const { NO_COLOR, TERM } = process.env;
  return process.stdout.isTTY && !NO_COLOR && TERM !== 'dumb'
    ? `\x1b[${CODES[style]}m${text}\x1b[0m`
    : text;
}

/** Text from outside, of one line or more, made safe to show and indented after its first line. */
export function safeLines(text: string, indent = ''): string {
  return text.split('\n').map(printable).join(`\n${indent}`);
}

/** GitHub obeys `::` at the start of a line, indented or not, and `##[` anywhere. Both stay JSON. */
export function inert(text: string): string {
  return text.replace(/^([^\S\n]*):(?=:)/gm, '$1\\u003a').replaceAll('##[', '#\\u0023[');
}

export function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(width - displayWidth(text), 0));
}

export type Cell = string | readonly [Style, string];

/** Aligned columns, the first row a heading. */
export function table(rows: readonly (readonly Cell[])[]): string[] {
  const textOf = (cell: Cell | undefined): string =>
    typeof cell === 'object' ? cell[1] : (cell ?? '');
  const widths = rows[0]!.map((_, column) =>
    Math.max(...rows.map((row) => displayWidth(textOf(row[column])))),
  );
  return rows.map((row, index) => {
    const cells = row.map((cell, column) => {
      const style = index === 0 ? 'dim' : typeof cell === 'object' ? cell[0] : undefined;
      const gap = pad(textOf(cell), widths[column]!).slice(textOf(cell).length);
      return (style ? paint(style, textOf(cell)) : textOf(cell)) + gap;
    });
    return cells.join('  ').trimEnd();
  });
}

export function tick(holds: boolean, text: string): string {
  return `${holds ? paint('green', '✓') : paint('red', '✗')} ${text}`;
}

export function noticeLines(notes: readonly string[]): string[] {
  return notes.map((note) => `${paint('yellow', '!')} ${safeLines(note)}`);
}

export function problemLines(problems: readonly string[]): string[] {
  return problems.map((problem) => tick(false, safeLines(problem, '  ')));
}

/** One word for a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w./=-]+$/.test(text) ? text : `'${printable(text).replaceAll("'", "'\\''")}'`;
}

const MAX_SHOWN = 600;

/** The two ends of a text that would fill a screen. `--json` has the whole of it. */
export function shortened(text: string): string {
  if (text.length <= MAX_SHOWN) return text;
  const [start, end] = [text.slice(0, MAX_SHOWN / 2), text.slice(-MAX_SHOWN / 4)];
  const hidden = text.length - start.length - end.length;
  return `${start} … ${hidden} more characters … ${end}`.toWellFormed();
}

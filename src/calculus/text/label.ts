import { errorAt } from './place.js';
import { printable } from './printable.js';

/** A label as a Lean string literal. */
export function quoteLabel(label: string): string {
  return `"${printable(label.replace(/["\\]/g, '\\$&'))}"`;
}

const ESCAPES = new Map([
  ['\\', '\\'],
  ['"', '"'],
  ["'", "'"],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

const CODE_ESCAPE = /x[\da-fA-F]{2}|u[\da-fA-F]{4}/y;
const GAP = /\r?\n\s*/y;

export function opensLabel(character: string | undefined): boolean {
  return character === '"' || character === '“' || character === '”' || character === '„';
}

/** The match of a sticky or global pattern from `offset` on. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function readEscape(text: string, backslash: number): { value: string; end: number } {
  const simple = ESCAPES.get(text[backslash + 1] ?? '');
  if (simple) return { value: simple, end: backslash + 2 };
  const gap = matchAt(GAP, text, backslash + 1)?.[0];
  if (gap) return { value: '', end: backslash + 1 + gap.length };
  const code = matchAt(CODE_ESCAPE, text, backslash + 1)?.[0];
  if (!code) {
    const known = 'the escapes are \\\\ \\" \\\' \\n \\r \\t \\xHH and \\uHHHH';
    throw errorAt(text, backslash, 'unknown escape', known);
  }
  return {
    value: String.fromCharCode(parseInt(code.slice(1), 16)),
    end: backslash + 1 + code.length,
  };
}

function wellFormed(piece: string, text: string, offset: number): string {
  if (piece.isWellFormed()) return piece;
  const advice = 'write the character itself';
  throw errorAt(text, offset, 'a label cannot hold half of a surrogate pair', advice);
}

/** Reads the label whose opening quote is at `start`. */
export function readLabel(text: string, start: number): { label: string; end: number } {
  // Inside straight quotes, typographic ones are ordinary characters.
  const stops = text[start] === '"' ? '"\\' : '"“”\\';
  let label = '';
  for (let offset = start + 1; ;) {
    let stop = offset;
    while (stop < text.length && !stops.includes(text[stop]!)) stop++;
    if (stop === text.length) {
      throw errorAt(text, start, 'this label is not closed', 'end it with "');
    }
    label += wellFormed(text.slice(offset, stop), text, offset);
    if (text[stop] !== '\\') return { label, end: stop + 1 };
    const { value, end } = readEscape(text, stop);
    label += wellFormed(value, text, stop);
    offset = end;
  }
}

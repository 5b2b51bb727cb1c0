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

// Inside straight quotes, typographic ones are ordinary characters.
const STOP_IN_STRAIGHT = /["\\]/g;
const STOP_IN_TYPOGRAPHIC = /["“”\\]/g;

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

/** Reads the label whose opening quote is at `start`. */
export function readLabel(text: string, start: number): { label: string; end: number } {
  const stops = text[start] === '"' ? STOP_IN_STRAIGHT : STOP_IN_TYPOGRAPHIC;
  let label = '';
  for (let offset = start + 1; ;) {
    const stop = matchAt(stops, text, offset)?.index;
    if (stop === undefined) throw errorAt(text, start, 'this label is not closed', 'end it with "');
    const plain = text.slice(offset, stop);
    const escape = text[stop] === '\\' ? readEscape(text, stop) : undefined;
    for (const [piece, at] of [
      [plain, offset],
      [escape?.value ?? '', stop],
    ] as const) {
      if (/\p{Surrogate}/u.test(piece)) {
        const advice = 'write the character itself';
        throw errorAt(text, at, 'a label cannot hold half of a surrogate pair', advice);
      }
      label += piece;
    }
    if (!escape) return { label, end: stop + 1 };
    offset = escape.end;
  }
}

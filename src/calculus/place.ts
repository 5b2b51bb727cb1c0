import { InputError, type InputErrorCode } from '../system/errors.js';
import { displayWidth, printable } from './printable.js';

const CONTEXT = 40;

/** An error that points at `offset` in `text`. */
export function errorAt(
  text: string,
  offset: number,
  message: string,
  suggestion?: string,
  code: InputErrorCode = 'syntax',
): InputError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const before = lines.at(-1)!;
  const after = text.slice(offset, offset + CONTEXT + 1).split(/[\r\n]/)[0]!;
  const show = (part: string): string => printable(part.replaceAll('\t', ' ').toWellFormed());
  const left = (before.length > CONTEXT ? '…' : '') + show(before.slice(-CONTEXT));
  const right = show(after.slice(0, CONTEXT)) + (after.length > CONTEXT ? '…' : '');
  const place = {
    line: lines.length,
    column: before.replace(/[\ud800-\udbff]/g, '').length + 1,
    excerpt: `${left}${right}\n${' '.repeat(displayWidth(left))}^`,
  };
  return new InputError(code, message, place, suggestion);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/** "did you mean …?", if one of `known` is close to `word`. */
export function didYouMean(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 40).toLowerCase();
  const [best] = known
    .map((name) => ({ name, distance: editDistance(typed, name.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  return best && best.distance <= 2 ? `did you mean ${best.name}?` : undefined;
}

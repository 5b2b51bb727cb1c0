import { InputError, type InputErrorCode } from '../../system/errors.js';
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

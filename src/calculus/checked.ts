/** Checks of arguments for what the package exports. Our own code calls the engine directly. */
import { InputError } from '../system/errors.js';
import { FOUR } from './meaning/four.js';
import { SEMANTICS } from './reduction/semantics.js';

/** What an argument has to be, in words, and the test of that. */
export type Check = readonly [wanted: string, test: (value: unknown) => boolean];

export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

/** Looks at the outermost constructor only, so that it takes constant time. */
export function looksLikeTerm(value: unknown): boolean {
  const { kind, label, body } = fieldsOf(value);
  if (kind === 'base' || kind === 'self_ref') return true;
  const isWrapper =
    kind === 'named'
      ? typeof label === 'string'
      : kind === 'node' || kind === 'cap' || kind === 'enter';
  return isWrapper && typeof fieldsOf(body).kind === 'string';
}

function oneOf(choices: readonly string[]): Check {
  return [`one of ${choices.join(', ')}`, (value) => choices.includes(value as string)];
}

export const A_TERM: Check = ['a term, such as parse or fromJson gives', looksLikeTerm];
export const A_SEMANTICS = oneOf(SEMANTICS);
export const A_FOUR = oneOf(FOUR);
export const A_STRING: Check = ['a string', (value) => typeof value === 'string'];
export const A_FUNCTION: Check = ['a function', (value) => typeof value === 'function'];
export const A_SIZE: Check = [
  'a whole number',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
];
export const LABELS: Check = [
  'a list of strings',
  (value) => value === undefined || (Array.isArray(value) && value.every(A_STRING[1])),
];
export const A_MEANING: Check = ['a meaning', (value) => typeof fieldsOf(value).depth === 'bigint'];
export const A_SENTENCE: Check = [
  'a sentence',
  (value) => oneOf(['atom', 'not', 'and', 'or'])[1](fieldsOf(value).kind),
];
export const A_SYSTEM: Check = [
  `${A_SEMANTICS[0]}, or a system`,
  (value) =>
    A_SEMANTICS[1](value) || [fieldsOf(value).step, fieldsOf(value).classify].every(A_FUNCTION[1]),
];

export function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 60))}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise';
  return Array.isArray(value)
    ? 'an array'
    : `an object with ${Object.keys(value).slice(0, 5).join(', ') || 'nothing'}`;
}

/** The same function, which throws an `InputError` for arguments that it would misread. */
export function checked<F extends (...args: never[]) => unknown>(
  name: string,
  plain: F,
  ...checks: readonly Check[]
): F {
  return ((...args: never[]) => {
    for (let index = 0; index < checks.length; index++) {
      if (checks[index]![1](args[index])) continue;
      const message = `argument ${index + 1} of ${name} must be ${checks[index]![0]}, not ${describe(args[index])}`;
      throw new InputError('usage', message);
    }
    return plain(...args);
  }) as F;
}

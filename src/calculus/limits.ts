import { InputError } from '../system/errors.js';

/** What the library accepts. Past any of these it throws an `InputError` with the code `limit`. */
export const LIMITS = {
  /** Constructors in a term as it is written out; a power such as `node^5000` counts once. */
  constructors: 4_000_000,
  /** Characters in the text of one term. */
  characters: 100_000_000,
  /** Digits in an exponent or a number of steps. */
  digits: 1000,
} as const;

export function overLimit(what: string, limit: keyof typeof LIMITS): InputError {
  const amount = LIMITS[limit].toLocaleString('en');
  return new InputError('limit', `${what} is over the limit of ${amount} ${limit}`);
}

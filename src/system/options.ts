import { inspect } from 'node:util';
import { didYouMean, InputError } from './errors.js';

/** What an option has to be, in words, and the test of that. */
export type Rule = readonly [wanted: string, test: (value: unknown) => boolean];

/** A rule for every option, so that the compiler notices one that has none. */
export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

export const TEXT: Rule = ['a string', (value) => typeof value === 'string'];
export const FLAG: Rule = ['a boolean', (value) => typeof value === 'boolean'];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const OBJECT: Rule = ['an object', (value) => typeof value === 'object' && value !== null];
/** A timer takes no more than about 2,000,000 s. */
export const SECONDS: Rule = [
  'a number of seconds, above 0 and up to 1000000',
  (value) => typeof value === 'number' && value > 0 && value <= 1e6,
];

export function wholeNumber(least: number, most: number): Rule {
  const isWithin = (value: number): boolean => value >= least && value <= most;
  return [
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && isWithin(value as number),
  ];
}

export function oneOf(...choices: readonly string[]): Rule {
  return [`one of ${choices.join(', ')}`, (value) => choices.includes(value as string)];
}

export function listOf([wanted, test]: Rule, least = 0): Rule {
  return [
    `${least > 0 ? 'a list that is not empty' : 'a list'}, each item ${wanted}`,
    (value) => Array.isArray(value) && value.length >= least && value.every(test),
  ];
}

export function checkArgument(name: string, value: unknown, [wanted, test]: Rule): void {
  if (test(value)) return;
  const found = inspect(value, {
    depth: 1,
    maxArrayLength: 5,
    maxStringLength: 80,
    breakLength: Infinity,
  });
  throw new InputError('usage', `${name} must be ${wanted}, not ${found}`);
}

/** An option that was ignored could leave something unchecked, so none is. */
export function checkOptions<Options>(
  caller: string,
  options: Options,
  rules: Rules<Options>,
  nameOf = (option: string): string => `the option ${option}`,
): void {
  const isPlain = (value: unknown): boolean =>
    Object.prototype.toString.call(value) === '[object Object]';
  checkArgument(`the options of ${caller}`, options, ['an object', isPlain]);
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(rules, name)) {
      const names = Object.keys(rules);
      const advice = didYouMean(name, names) ?? `its options are ${names.join(', ')}`;
      throw new InputError('usage', `${caller} has no option ${name}`, undefined, advice);
    }
    if (value !== undefined) {
      checkArgument(nameOf(name), value, rules[name as keyof Options]);
    }
  }
}

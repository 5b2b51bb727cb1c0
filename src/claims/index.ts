import { A_SEMANTICS, A_STRING, type Check, checked, fieldsOf } from '../calculus/checked.js';
import type { Semantics } from '../calculus/reduction/semantics.js';
import { parseClaim as parse } from './language/parse.js';
import { search as plainSearch, type SearchOptions, type SearchResult } from './search.js';
import type { Claim } from './language/syntax.js';
import { toLean as translate } from './language/to-lean.js';

export { CATALOGUE, type CatalogueEntry } from './catalogue.js';
export type { Binding, SearchOptions, SearchResult } from './search.js';
export type { Claim } from './language/syntax.js';

const A_CLAIM: Check = [
  'a claim, as parseClaim gives',
  (value) => Array.isArray(fieldsOf(value).premises),
];

/** The least that each option of a search may be. */
const LEAST: Readonly<Record<string, number>> = {
  budget: 1,
  samples: 0,
  seconds: 0,
  seed: -Infinity,
};

const OPTIONS: Check = [
  'an object with any of the numbers budget (from 1), samples, seed and seconds',
  (value = {}) =>
    typeof value === 'object' &&
    Object.entries(fieldsOf(value)).every(
      ([name, number = Infinity]) => typeof number === 'number' && number >= LEAST[name]!,
    ),
];

export const parseClaim = checked('parseClaim', parse, A_STRING);
export const search: (claim: Claim, semantics: Semantics, options?: SearchOptions) => SearchResult =
  checked('search', plainSearch, A_CLAIM, A_SEMANTICS, OPTIONS);
export const toLean = checked('toLean', translate, A_CLAIM, A_SEMANTICS);

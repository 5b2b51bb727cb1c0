export { CATALOGUE, type CatalogueEntry } from './catalogue.js';
export { parseClaim } from './parse.js';
export { type Binding, search, type SearchOptions, type SearchResult } from './search.js';
export type { Claim } from './syntax.js';
export { toLean } from './to-lean.js';

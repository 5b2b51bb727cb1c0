import type { StoredSignature } from '../values/type.js';

/** What each reply of the host starts with. */
export const MARKER = '\x1e';

/** Any other line is a list of inputs for the function that was selected last, and gets a list. */
export type HostRequest =
  | { readonly do: 'load' }
  | { readonly do: 'select'; readonly name: string; readonly signature: StoredSignature }
  | { readonly do: 'inputs'; readonly seed: number; readonly count: number };

import type { CaseLine } from '../mirror.js';
import type { Integers } from '../shapes/write.js';
import type { StoredSignature } from '../values/type.js';
import type { Value } from '../values/value.js';

/** What each reply of the host starts with. */
export const MARKER = '\x1e';

/** `call` and `confirm` are for the function that was selected last, and get a list of answers. */
export type HostRequest =
  | { readonly do: 'load' }
  | {
      readonly do: 'select';
      readonly name: string;
      readonly signature: StoredSignature;
      readonly integers: Integers;
    }
  | { readonly do: 'call'; readonly inputs: readonly Value[] }
  | { readonly do: 'confirm'; readonly lines: readonly CaseLine[] }
  | { readonly do: 'inputs'; readonly seed: number; readonly count: number };

import { deserialize, serialize } from 'node:v8';
import type { InputErrorCode } from '../../system/errors.js';
import type { CaseLine } from '../../values/case.js';
import type { Value } from '../../values/value.js';
import type { Questions } from '../implementation.js';
import type { Sources } from '../code/load.js';
import type { Inquiry } from '../code/testimony.js';

/** What each reply of the host starts with. */
export const MARKER = '\x1e';

/** The first request to a host, which has it load a user's code. */
export type Opening =
  | { readonly do: 'settings'; readonly path: string }
  | { readonly do: 'load'; readonly sources: Sources }
  | { readonly do: 'load probed'; readonly sources: Sources }
  | { readonly do: 'testify'; readonly questions: Inquiry };

/** Those after `select` are about the function that was selected last. */
export type HostRequest =
  | Opening
  | { readonly do: 'reload probed' }
  | { readonly do: 'select'; readonly packed: string }
  | { readonly do: 'call'; readonly waitMs: number; readonly inputs: readonly Value[] }
  | { readonly do: 'confirm'; readonly waitMs: number; readonly lines: readonly CaseLine[] }
  | { readonly do: 'observe'; readonly inputs: readonly Value[]; readonly isDetailed: boolean }
  | { readonly do: 'reach'; readonly inputs: readonly Value[]; readonly lines: readonly CaseLine[] }
  | { readonly do: 'ask'; readonly topic: keyof Questions; readonly packed: string };

/** In place of any reply. */
export interface HostRefusal {
  readonly refusal: {
    readonly code: InputErrorCode;
    readonly message: string;
    readonly suggestion?: string;
  };
}

/** Shapes and types hold themselves, which JSON cannot say. */
export function packed(data: unknown): string {
  return serialize(data).toString('base64');
}

export function unpacked<T>(text: string): T {
  return deserialize(Buffer.from(text, 'base64')) as T;
}

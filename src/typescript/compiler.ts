import { createRequire } from 'node:module';
import type TS from 'typescript';

/**
 * Our own copy of the compiler; a user's may be version 7, which is a native program. It is
 * required, because importing it would first scan its 9 MB for the names of its exports.
 */
export const ts = createRequire(import.meta.url)('typescript') as typeof TS;

export type { TS };

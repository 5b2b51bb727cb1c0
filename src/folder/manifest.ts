import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../system/hash.js';
import { readText } from '../system/files/read-text.js';
import { readDocument } from '../system/schemas.js';
import type { Choice, Coverage, Witnesses } from '../values/case.js';
import type { LeftOut, StoredFunction } from '../values/model-function.js';
import type { Settings } from '../settings/options.js';
import type { TheoremTest, TheoremUses } from '../values/theorem.js';

export const MANIFEST = 'manifest.json';
export const TYPES = 'types.ts';

export interface ExportedFunction extends StoredFunction {
  /** Its files are `STEM.jsonl` and `STEM.schema.json`. */
  readonly stem: string;
  readonly cases: number;
  readonly coverage: Coverage;
  readonly witnesses?: Witnesses;
  readonly choices?: readonly Choice[];
  /** Why the model may have choices beside those. */
  readonly untold?: string;
  /** Inputs on which Lean panicked or reached a `sorry`, written as a case's `arguments` are. */
  readonly unanswered?: readonly { readonly arguments: unknown; readonly reason: string }[];
}

/** A theorem as Lean's own answers left it. */
export interface StoredTheorem extends TheoremTest {
  /** Of `premisesHeld`, how often every integer of every call was safe as a number. */
  readonly safelyHeld?: number;
  readonly uses?: TheoremUses;
}

export interface Hashed {
  /** From the manifest's folder. */
  readonly path: string;
  readonly sha256: string;
}

export interface Manifest {
  readonly toolchain: string;
  readonly settings: Settings;
  /** What `--decl` named. */
  readonly declarations: readonly string[];
  readonly machines: readonly string[];
  /** With Lean's own answers. The calls that they made are among the cases. */
  readonly theorems: readonly StoredTheorem[];
  readonly sources: readonly Hashed[];
  readonly files: readonly Hashed[];
  readonly functions: readonly ExportedFunction[];
  readonly leftOut: readonly LeftOut[];
}

/** Line ends, blank lines and spaces at the end of a line make no difference. */
export function hashText(text: string): string {
  const isTidy = !/[ \t\n]\n/.test(text);
  return sha256((isTidy ? text : `${text}\n`.replace(/(?<![ \t\n])[ \t\n]*\n/g, '\n')).trim());
}

export function readManifest(folder: string): Manifest {
  return readDocument('model-manifest', join(folder, MANIFEST));
}

/** Whether a file is as the manifest has it; `undefined` if it is not there. */
export function isUnchanged(folder: string, { path, sha256: hash }: Hashed): boolean | undefined {
  return existsSync(join(folder, path))
    ? hashText(readText(join(folder, path))) === hash
    : undefined;
}

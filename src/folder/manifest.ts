import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../system/hash.js';
import { readText } from '../system/files/read-text.js';
import { readDocument } from '../system/schemas.js';
import type { Coverage, LeftOut, StoredFunction } from '../values/model-function.js';
import type { Settings } from '../settings/options.js';
import type { StoredVerdict } from '../evidence/theorems/finding.js';

export const MANIFEST = 'manifest.json';
export const TYPES = 'types.ts';

export interface ExportedFunction extends StoredFunction {
  /** Its files are `STEM.jsonl` and `STEM.schema.json`. */
  readonly stem: string;
  readonly cases: number;
  readonly coverage: Coverage;
  /** For each of the model's branches, the places of some cases that take it. */
  readonly witnesses?: readonly string[];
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
  readonly theorems: readonly StoredVerdict[];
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

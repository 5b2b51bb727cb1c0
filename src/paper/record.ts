import type { CatalogueEntry } from '../claims/catalogue.js';
import { formatDocument, readDocument } from '../system/schemas.js';
import { sourceHash } from '../conformance/exporter/development.js';
import { hashOf } from '../system/hash.js';
import { packagePath } from '../system/package.js';
import { writeFiles } from '../system/files/write-files.js';
import { attemptsFor, type LeanVerdict } from './verdicts.js';

export const RECORD = packagePath('fixtures/verdicts.json');

/** What Lean last said of the claims, for machines without one and to notice a change. */
export interface VerdictRecord {
  readonly toolchain: string;
  readonly sourceHash: string;
  readonly verdicts: readonly LeanVerdict[];
}

/** Covers the Lean sources and the propositions that the claims translate to. */
export function recordHash(root: string, catalogue: readonly CatalogueEntry[]): string {
  return hashOf([
    sourceHash(root),
    ...attemptsFor(catalogue).flatMap(({ id, statement }) => [id, statement]),
  ]);
}

export function readRecord(path: string): VerdictRecord {
  return readDocument('verdicts', path);
}

export function writeRecord(path: string, record: VerdictRecord): void {
  writeFiles([[path, formatDocument('verdicts', record)]]);
}

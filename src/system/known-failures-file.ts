import { existsSync } from 'node:fs';
import { InputError } from './errors.js';

export interface KnownFailureList<Id> {
  readonly schema: string;
  readonly read: (path: string) => readonly Id[];
}

/** Runs a comparison with the list that a file holds, and rewrites the file if it is told to. */
export async function withKnownFailures<Id, Result extends { stillKnown: readonly Id[] }>(
  {
    knownFailures: path,
    updateKnownFailures: updates,
  }: { knownFailures?: string; updateKnownFailures?: boolean },
  { schema, read }: KnownFailureList<Id>,
  run: (options: { knownFailures: readonly Id[]; acceptFailures?: boolean }) => Promise<Result>,
): Promise<Result> {
  if (updates && !path) {
    throw new InputError('usage', 'name the file to update with --known-failures');
  }
  const knownFailures = path && (!updates || existsSync(path)) ? read(path) : [];
  const result = await run({ knownFailures, acceptFailures: updates });
  if (path && updates) {
    const { formatDocument } = await import('./schemas.js');
    const { writeFiles } = await import('./files/write-files.js');
    writeFiles([[path, formatDocument(schema, { failures: result.stillKnown })]]);
  }
  return result;
}

export type InputErrorCode = 'syntax' | 'type' | 'limit' | 'encoding' | 'file' | 'format' | 'usage';

/** Where in a text an error lies. Lines and columns count from 1, columns in characters. */
export interface Place {
  readonly line: number;
  readonly column: number;
  /** The text around the place, safe for a terminal, with a caret on a second line. */
  readonly excerpt: string;
}

/** Input that cannot be used. Commands exit with status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly code: InputErrorCode,
    message: string,
    readonly place?: Place,
    readonly suggestion?: string,
  ) {
    super(message);
  }
}

export type RunErrorCode = 'no-lean' | 'lean-failed' | 'timeout' | 'engine-failed';

/** Lean or an outside engine could not be run to the end. Commands exit with status 3. */
export class RunError extends Error {
  override readonly name = 'RunError';

  constructor(
    readonly code: RunErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Whether it is one of our two errors, and not a bug. */
export function isExpected(error: unknown): error is InputError | RunError {
  return error instanceof InputError || error instanceof RunError;
}

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause of a failure in plain words. */
export function causeOf(error: unknown): string {
  return FILE_ERRORS[errorCode(error) ?? ''] ?? (error as Error).message;
}

export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/** "did you mean …?", if one of `known` is close to `word`. */
export function didYouMean(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 40).toLowerCase();
  const [best] = known
    .map((name) => ({ name, distance: editDistance(typed, name.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  return best && best.distance <= 2 ? `did you mean ${best.name}?` : undefined;
}

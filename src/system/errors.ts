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

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause of a failure in plain words. */
export function causeOf(error: unknown): string {
  return FILE_ERRORS[errorCode(error) ?? ''] ?? (error as Error).message;
}

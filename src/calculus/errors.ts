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

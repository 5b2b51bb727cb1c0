import { inert, safeLines } from '../report/terminal.js';
import { causeOf, InputError, RunError } from '../system/errors.js';
import { EXIT } from './output.js';
import { clearProgress } from './progress.js';

/** Where in a file the text at fault came from. */
export interface Origin {
  readonly file: string;
  readonly line: number;
}

function describe({ message, place, suggestion }: InputError, origin?: Origin): string {
  const inFile = origin && `${origin.file}:${origin.line}${place ? `:${place.column}` : ''}: `;
  const where = inFile ?? (place ? `line ${place.line}, column ${place.column}: ` : '');
  return [where + message, place?.excerpt, suggestion].filter(Boolean).join('\n');
}

export function describeError(error: unknown, origin?: Origin): string {
  if (error instanceof InputError) return describe(error, origin);
  const { message, stack, syscall, path } = error as NodeJS.ErrnoException;
  if (syscall && path) return `cannot ${syscall} ${path}: ${causeOf(error)}`;
  return error instanceof RunError || syscall ? message : `${stack}`;
}

/** Says what went wrong on standard error, and sets the exit status. */
export function reportError(error: unknown, origin?: Origin): void {
  clearProgress();
  process.stderr.write(`error: ${inert(safeLines(describeError(error, origin), '  '))}\n`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.couldNotRun;
}

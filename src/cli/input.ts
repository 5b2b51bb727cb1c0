import { InputError } from '../system/errors.js';
import { skipSpace } from '../calculus/text/parse.js';
import { type Origin, reportError } from './errors.js';

export interface Input<T> {
  readonly value: T;
  readonly origin?: Origin;
}

/**
 * What was given on the command line, or each line of `--file`. A bad line is reported and the
 * rest still run, so that one pass finds every fault.
 */
export async function readInputs<T>(
  noun: string,
  argument: string | undefined,
  path: string | undefined,
  parse: (text: string) => T,
): Promise<Iterable<Input<T>>> {
  if (argument !== undefined && path === undefined) return [{ value: parse(argument) }];
  if (path === undefined || argument !== undefined) {
    throw new InputError('usage', `give either a ${noun} or --file PATH`);
  }
  const { readStandardInput, readText } = await import('../system/files/read-text.js');
  const file = path === '-' ? 'standard input' : path;
  const lines = (path === '-' ? await readStandardInput() : readText(path)).split('\n');
  const isBlank = (line: string): boolean => skipSpace(line, 0) === line.length;
  if (lines.every(isBlank)) throw new InputError('file', `${file} holds no ${noun}`);
  return (function* () {
    for (const [index, line] of lines.entries()) {
      const origin = { file, line: index + 1 };
      try {
        if (!isBlank(line)) yield { value: parse(line), origin };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        reportError(error, origin);
      }
    }
  })();
}

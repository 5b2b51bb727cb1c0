import { InputError } from '../system/errors.js';
import { print } from '../calculus/text/notation.js';
import { parse } from '../calculus/text/parse.js';
import type { CaseId } from './ledger.js';
import { readDocument } from '../system/schemas.js';

/** Terms may be written in any way that `parse` reads. */
export function readKnownFailures(path: string): CaseId[] {
  const { failures } = readDocument<{ failures: CaseId[] }>('known-failures', path);
  return failures.map(({ semantics, term }, index) => {
    try {
      // A case about logic is named by its JSON, not by a term.
      return {
        semantics,
        term: /^[["]/.test(term) && semantics === 'any' ? term : print(parse(term)),
      };
    } catch (error) {
      throw new InputError(
        'format',
        `${path}: failure ${index + 1} is not a term: ${(error as Error).message}`,
      );
    }
  });
}

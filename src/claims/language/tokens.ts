import { InputError } from '../../system/errors.js';
import { matchAt, opensLabel, readLabel } from '../../calculus/text/label.js';
import { LIMITS, overLimit } from '../../calculus/limits.js';
import { skipSpace } from '../../calculus/text/parse.js';
import { errorAt } from '../../calculus/text/place.js';
import { printable } from '../../calculus/text/printable.js';

export interface Token {
  readonly kind: 'symbol' | 'name' | 'number' | 'label' | 'end';
  /** A symbol in its Unicode spelling; a label without its quotes and escapes. */
  readonly text: string;
  readonly offset: number;
}

const SPELLINGS = new Map([
  ['forall', '∀'],
  ['exists', '∃'],
  ['not', '¬'],
  ['<->', '↔'],
  ['->', '→'],
  ['/\\', '∧'],
  ['\\/', '∨'],
  ['!=', '≠'],
  ['<=', '≤'],
  ['>=', '≥'],
  ['~>', '⟶'],
  ['~>*', '⟶*'],
]);

const FOREIGN = new Map([
  ['&&', '/\\'],
  ['||', '\\/'],
  ['==', '='],
  ['=>', '->'],
  ['!', 'not'],
  ['->*', '~>*'],
  ['→*', '~>*'],
]);

const SYMBOL = /<->|(?:[-~]>|[→⟶])\*?|\/\\|\\\/|[!<>]=|&&|\|\||=[=>]|[!∀∃¬↔∧∨≠≤≥=<>+^(),:]/y;
const NAME = /[\p{L}_.][\p{L}\p{N}\p{M}_'.]*/uy;
const NUMBER = /\d+/y;

/** Claims are parsed by recursion, and Lean's parser has to read them too. */
const MAX_TOKENS = 1000;

function readToken(text: string, offset: number): { token: Token; end: number } {
  if (opensLabel(text[offset])) {
    const { label, end } = readLabel(text, offset);
    return { token: { kind: 'label', text: label, offset }, end };
  }
  for (const [kind, pattern] of [
    ['symbol', SYMBOL],
    ['number', NUMBER],
    ['name', NAME],
  ] as const) {
    const found = matchAt(pattern, text, offset)?.[0];
    if (!found) continue;
    const instead = FOREIGN.get(found);
    if (instead) {
      throw errorAt(text, offset, `'${found}' is not in the claim language`, `write ${instead}`);
    }
    if (kind === 'number' && found.length > LIMITS.digits) throw overLimit('a number', 'digits');
    const symbol = SPELLINGS.get(found);
    return {
      token: { kind: symbol ? 'symbol' : kind, text: symbol ?? found, offset },
      end: offset + found.length,
    };
  }
  const character = printable(String.fromCodePoint(text.codePointAt(offset)!));
  throw errorAt(text, offset, `'${character}' is not in the claim language`);
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = skipSpace(text, 0); offset < text.length;) {
    const { token, end } = readToken(text, offset);
    if (tokens.push(token) > MAX_TOKENS) {
      throw new InputError(
        'limit',
        `this claim is over the limit of ${MAX_TOKENS} words and symbols`,
      );
    }
    offset = skipSpace(text, end);
  }
  return [...tokens, { kind: 'end', text: '', offset: text.length }];
}

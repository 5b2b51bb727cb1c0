import { didYouMean, type InputError } from '../../system/errors.js';
import { matchAt, opensLabel, readLabel } from './label.js';
import { LIMITS, overLimit } from '../limits.js';
import { LONGEST_WRITTEN_RUN } from './notation.js';
import { errorAt } from './place.js';
import { fromRuns, type Run, sameWrapper } from '../power.js';
import { printable } from './printable.js';
import { base, selfRef, type Term } from '../term.js';

const CONSTRUCTORS = ['base', 'self_ref', 'node', 'cap', 'enter', 'named'] as const;

const SPACE_OR_COMMENT = /[\s\u200b]+|--[^\r\n]*/y;
const WORD = /[\p{L}\p{N}_.]+/uy;
const DIGITS = /\d+/y;

/** The offset of the next character that is neither white space nor in a comment. */
export function skipSpace(text: string, from: number): number {
  let offset = from;
  for (let gap; (gap = matchAt(SPACE_OR_COMMENT, text, offset));) offset += gap[0].length;
  return offset;
}

/** A name without the prefix that Lean lets a constructor have. */
export function withoutPrefix(word: string): string {
  return word.replace(/^(?:MirrorSystem|(?:GodelMirror\.)?Term)?\./, '');
}

/** No constructor has two subterms, so a count of open parentheses stands in for a stack. */
class TermReader {
  private offset = 0;
  private open = 0;

  constructor(private readonly text: string) {}

  read(): Term {
    const runs: Run[] = [];
    for (let written = 1; written <= LIMITS.constructors;) {
      this.open += this.takeAll('(');
      const kind = this.constructorName();
      if (kind === 'base' || kind === 'self_ref') {
        this.close();
        return fromRuns(runs, kind === 'base' ? base : selfRef);
      }
      const count = this.exponent();
      const run = { kind, count, label: kind === 'named' ? this.label() : undefined };
      const last = runs.at(-1);
      if (last && sameWrapper(last, run)) last.count += count;
      else runs.push(run);
      written += count > LONGEST_WRITTEN_RUN ? 1 : Number(count);
    }
    throw overLimit('this term', 'constructors');
  }

  private peek(): string | undefined {
    // Most tokens follow at once or after one space, and that needs no pattern.
    if (this.text[this.offset] === ' ') this.offset++;
    const code = this.text.charCodeAt(this.offset);
    if (!(code > 32 && code < 127 && code !== 45)) this.offset = skipSpace(this.text, this.offset);
    return this.text[this.offset];
  }

  private takeAll(character: string, most = Infinity): number {
    let count = 0;
    for (; count < most && this.peek() === character; count++) this.offset++;
    return count;
  }

  private expected(what: string, suggestion: string): InputError {
    const found = this.text.codePointAt(this.offset);
    const word = matchAt(WORD, this.text, this.offset)?.[0].slice(0, 40);
    const seen =
      found === undefined ? 'the end' : `'${word ?? printable(String.fromCodePoint(found))}'`;
    return errorAt(this.text, this.offset, `expected ${what}, found ${seen}`, suggestion);
  }

  private constructorName(): Term['kind'] {
    const word = matchAt(WORD, this.text, this.offset)?.[0] ?? '';
    const name = word.includes('.') ? withoutPrefix(word) : word;
    const kind = CONSTRUCTORS.find((known) => known === name);
    if (!kind) {
      const forms = 'a term is base, self_ref, node T, cap T, enter T or named "label" T';
      throw this.expected('a term', (name && didYouMean(name, CONSTRUCTORS)) || forms);
    }
    this.offset += word.length;
    return kind;
  }

  private exponent(): bigint {
    if (!this.takeAll('^', 1)) return 1n;
    this.peek();
    const digits = matchAt(DIGITS, this.text, this.offset)?.[0] ?? '0';
    if (digits.length > LIMITS.digits) throw overLimit('an exponent', 'digits');
    if (BigInt(digits) === 0n) throw this.expected('a count from 1 up', 'as in node^5 base');
    this.offset += digits.length;
    return BigInt(digits);
  }

  private label(): string {
    const opened = this.takeAll('(');
    if (!opensLabel(this.peek())) {
      const advice = `in a shell, put single quotes around the term: 'named "Liar" self_ref'`;
      throw this.expected('a label in double quotes', advice);
    }
    const { label, end } = readLabel(this.text, this.offset);
    this.offset = end;
    const stillOpen = opened - this.takeAll(')', opened);
    if (stillOpen && !this.takeAll(',', 1)) throw this.expected("','", 'as in named("a", base)');
    this.open += stillOpen;
    return label;
  }

  private close(): void {
    const missing = this.open - this.takeAll(')', this.open);
    const next = this.peek();
    if (next === undefined && missing) throw this.expected("')'", `add ${missing} at the end`);
    if (next === ')') throw this.expected('the end of the term', "remove this ')'");
    if (next !== undefined) {
      throw this.expected(missing ? "')'" : 'the end of the term', 'a leaf takes no argument');
    }
  }
}

/**
 * Reads a term as `print` writes it, in call style, or with Lean's prefixes.
 * @throws InputError with the place of the fault and a suggestion.
 */
export function parse(text: string): Term {
  if (text.length > LIMITS.characters) throw overLimit('this term', 'characters');
  return new TermReader(text).read();
}

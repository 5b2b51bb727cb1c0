import fc from 'fast-check';
import { addNew } from '../../system/collections.js';
import type { SourceWords } from '../../typescript/probes/probes.js';
import { type Literals, literalLeaves } from '../inputs/leaves.js';
import { type Leaves, remembered } from '../inputs/generators/sources.js';
import type { Dialect } from '../../values/dialect.js';
import { edgesOf } from './patterns.js';

const MATCHES_PER_PATTERN = 12;
const MAX_WORD_LENGTH = 200;

/** Strings that a regular expression, as it would be written, matches. */
function matchesOf(pattern: string, seed: number): string[] {
  // fast-check has no word boundaries or look-arounds. Without them a match is still a near miss.
  const source = pattern
    .slice(1, pattern.lastIndexOf('/'))
    .replace(/\\[^]|\(\?<?[=!][^()]*\)/g, (part) => (/^(?:\\[bB]|\(.*)$/s.test(part) ? '' : part));
  try {
    const flags = /[uv][a-z]*$/.test(pattern) ? 'u' : '';
    const matching = fc.stringMatching(new RegExp(source, flags), { size: 'xsmall' });
    return fc.sample(matching, { seed, numRuns: MATCHES_PER_PATTERN, unbiased: true });
  } catch {
    return [];
  }
}

const isUsable = (word: string): boolean => word.length <= MAX_WORD_LENGTH && word.isWellFormed();

/** The literals of both sides, and strings that the port's regular expressions match. */
export class Vocabulary {
  leaves: Leaves = () => [];
  private readonly numbers = new Set<string>();
  private readonly floats = new Set<string>();
  private readonly strings = new Set<string>();
  private readonly edged = new Set<string>();
  private readonly matches = new Map<string, string[]>();

  constructor(
    model: Literals,
    private readonly dialect: Dialect,
    private readonly seed: number,
  ) {
    this.learn(model);
  }

  /** Gives those that were new. */
  learn({ numbers, floats, strings }: Literals): Literals {
    const fresh = (known: Set<string>, words: readonly string[]): string[] =>
      words.filter((word) => isUsable(word) && addNew(known, word));
    const learnt = {
      numbers: fresh(this.numbers, numbers),
      floats: fresh(
        this.floats,
        floats.map((text) => String(Number(text))),
      ),
      strings: fresh(this.strings, strings),
    };
    const all = {
      numbers: [...this.numbers],
      floats: [...this.floats],
      strings: [...this.strings],
    };
    this.leaves = remembered((type) => literalLeaves(type, all, this.dialect));
    return learnt;
  }

  learnPort({ numbers, strings, patterns }: SourceWords): Literals {
    const isWhole = (text: string): boolean => /^\d+$/.test(text);
    return this.learn({
      numbers: numbers.filter(isWhole),
      floats: numbers.filter((text) => !isWhole(text)),
      strings: [...strings, ...patterns.flatMap((pattern) => this.matchesOf(pattern))],
    });
  }

  /** The edges of each pattern that has not been asked about under this key. */
  newEdges(key: string | number, patterns: readonly string[]): string[] {
    return patterns.filter((pattern) => addNew(this.edged, `${key} ${pattern}`)).flatMap(edgesOf);
  }

  matchesOf(pattern: string): string[] {
    if (!this.matches.has(pattern)) {
      this.matches.set(pattern, matchesOf(pattern, this.seed).filter(isUsable));
    }
    return this.matches.get(pattern)!;
  }

  /** Whether it is written in the code of either side, and not worked out from the input. */
  isLiteral(word: string): boolean {
    const unsigned = word.replace(/^-/, '');
    return this.strings.has(word) || this.numbers.has(unsigned) || this.floats.has(unsigned);
  }
}

/** Warnings that take a theorem's text as well as what Lean made of it. */
import { type Module, withoutComments } from '../../lean/project.js';
import { type WarningSign, linesIn } from '../../lean/report.js';
import { editDistance } from '../../system/errors.js';
import type { Warning } from '../findings.js';
import { type Declaration, type Graph, isAuthored } from '../graph.js';

export interface Found extends Pick<Warning, 'kind' | 'message'> {
  /** It rests only on a likeness of names, so a file that does it often is taken to mean it. */
  readonly isGuess?: boolean;
}

type Wording = Extract<WarningSign, { kind: 'wording' }>;

/** What each of the library's symbols puts into a statement. */
const SYMBOLS: Readonly<Record<string, string>> = {
  ...{
    '=': 'Eq',
    '≠': 'Ne',
    '<': 'LT.lt',
    '≤': 'LE.le',
    '>': 'GT.gt',
    '≥': 'GE.ge',
    '∈': 'Membership.mem',
  },
  ...{ '∧': 'And', '∨': 'Or', '↔': 'Iff', '¬': 'Not', True: 'True', False: 'False' },
  ...{ '+': 'HAdd.hAdd', '-': 'HSub.hSub', '*': 'HMul.hMul', '/': 'HDiv.hDiv', '%': 'HMod.hMod' },
};

const NOTATION =
  /^\s*(?:@\[.*\] *)?(?:(?:local|scoped) +)?(?:notation|infix[lr]?|prefix|postfix|macro)\b[^"\n]*"([^"\n]*)"[^"\n]*=>/gm;
const SHORTEST_TYPO = 3;
/** Such as `maxSupply` and `MAX_SUPPLY`. Variables are seldom given two whole words. */
const CONSTANT_LIKE = /^\p{L}\p{Ll}{2,}(?:\p{Lu}|_\p{L})\p{L}{2}|^\p{Lu}{3,}(?:_|$)/u;

const escaped = (text: string): string =>
  text.replace(/[^\p{L}\p{N}_' ]/gu, (c) => `\\u{${c.codePointAt(0)!.toString(16)}}`);
const word = (text: string): string =>
  String.raw`(?<![\p{L}\p{N}_'.])${escaped(text)}(?![\p{L}\p{N}_'])`;

/** A module's text, without comments, and the library's symbols that it gives another meaning. */
export class Source {
  readonly lines: readonly string[];
  readonly symbols: readonly string[];
  readonly variables: string;
  /** Each part of each namespace that it opens anywhere. */
  readonly opened: readonly string[];

  constructor({ source }: Module) {
    const text = withoutComments(source);
    this.lines = text.split('\n');
    this.symbols = Array.from(text.matchAll(NOTATION), ([, token]) => token!.trim()).filter(
      (token) => Object.hasOwn(SYMBOLS, token),
    );
    this.variables = text.match(/^\s*variable\b.*(?:\n +.*)*/gm)?.join('\n') ?? '';
    this.opened =
      text
        .match(/(?<=^\s*open\b).*/gm)
        ?.join(' ')
        .split(/[\s.]+/) ?? [];
  }

  statementOf({ range }: Declaration): string {
    return linesIn(this.lines, range!).split(/:=\s*by\b|:=\s*$/m)[0]!;
  }
}

export function autoBound(
  graph: Graph,
  theorem: Declaration,
  { binders }: Wording,
  source: Source,
): Found[] {
  const text = source.statementOf(theorem);
  return binders.flatMap(([name, isImplicit, isProof]): Found[] => {
    const binder = new RegExp(
      String.raw`(?:[({⦃]|[∀∃] )[^:(){}⦃⦄,]*${word(name)}[^:(){}⦃⦄,]*[:}⦄]`,
      'u',
    );
    const isWritten = new RegExp(word(name), 'u').test(text);
    if (
      !isImplicit ||
      isProof ||
      name.length < SHORTEST_TYPO ||
      !isWritten ||
      binder.test(text) ||
      binder.test(source.variables)
    ) {
      return [];
    }
    const visible = graph.declarations.filter(
      (one) => isAuthored(one) && !one.isProof && graph.sees(theorem.module, one.module),
    );
    const around = [...theorem.userName.split('.'), ...source.opened];
    const declared = visible
      .filter(({ userName }) =>
        userName
          .split('.')
          .slice(0, -1)
          .every((part) => around.includes(part)),
      )
      .map(({ userName }) => ({ whole: userName, last: userName.split('.').at(-1)! }));
    // `hstop` is a hypothesis about `stop`.
    const bound = binders
      .filter(([other, isHidden]) => !isHidden && other !== `h${name}`)
      .map(([other]) => ({ whole: other, last: other }));
    // `rule'` and `rule₂` are other variables by design.
    const stem = (any: string): string => any.replace(/[\d₀-₉']+$/, '');
    const letters = (any: string): string => [...any].sort().join('');
    const isLike = ({ last }: { last: string }): boolean =>
      last.length > SHORTEST_TYPO &&
      stem(last) !== stem(name) &&
      editDistance(name, last) <= (last.length > 7 || letters(last) === letters(name) ? 2 : 1);
    const meant = [...declared, ...bound].find(isLike);
    const isConstantLike = CONSTANT_LIKE.test(name);
    const advice = meant ? `did you mean ${meant.whole}?` : 'nothing of that name is declared';
    const message = `${name} was bound automatically, so this is about every ${name}; ${advice}`;
    return meant || isConstantLike
      ? [{ kind: 'auto_bound', message, isGuess: !isConstantLike }]
      : [];
  });
}

export function hiddenByNotation(
  theorem: Declaration,
  { shown }: Wording,
  text: string,
  symbols: readonly string[],
): Found[] {
  const isUsed = (symbol: string): boolean =>
    new RegExp(String.raw`(?:^|[\s(])${escaped(symbol)}(?![^\s\p{L}\p{N}()])`, 'u').test(text);
  const symbol = symbols.find((one) => isUsed(one) && !theorem.typeUses.includes(SYMBOLS[one]!));
  const message = `${symbol} is your own notation here, and not the library's; without notation it says: ${shown}`;
  return symbol === undefined ? [] : [{ kind: 'notation', message }];
}

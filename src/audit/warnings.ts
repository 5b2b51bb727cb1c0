import { groupedBy } from '../system/grouping.js';
import { type Module, withoutComments } from '../lean/project.js';
import { type Doubt, linesIn } from '../lean/report.js';
import { editDistance } from '../system/errors.js';
import type { Warning } from './findings.js';
import { type Declaration, type Graph, isAuthored, isAuthoredTheorem } from './graph.js';
import type { Trust } from './trust.js';

type Found = Pick<Warning, 'kind' | 'message'>;
type Wording = Extract<Doubt, { kind: 'wording' }>;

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
const SILENCED = /--\s*audit: ignore\b(.*)/;
const SHORTEST_TYPO = 3;
const MOST_SLIPS = 2;

const escaped = (text: string): string =>
  text.replace(/[^\p{L}\p{N}_' ]/gu, (c) => `\\u{${c.codePointAt(0)!.toString(16)}}`);
const word = (text: string): string =>
  String.raw`(?<![\p{L}\p{N}_'.])${escaped(text)}(?![\p{L}\p{N}_'])`;

/** A module's text, without comments, and the library's symbols that it gives another meaning. */
class Source {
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

function autoBound(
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
    const message = `${name} was bound automatically, so this is about every ${name}; did you mean ${meant?.whole}?`;
    return meant ? [{ kind: 'auto_bound', message }] : [];
  });
}

function hiddenByNotation(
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

function worded(doubt: Exclude<Doubt, Wording>): string {
  switch (doubt.kind) {
    case 'vacuous':
      return doubt.isProved
        ? 'its premises cannot hold, as the kernel confirms, so it says nothing'
        : `none of ${doubt.tried} generated inputs met its premises, so it may say nothing`;
    case 'trivial':
      return doubt.functions
        ? `its proof goes through whatever ${doubt.functions.join(' and ')} may be, so it says nothing of your code`
        : 'it states only True';
    case 'instance':
      return `it uses your instance ${doubt.name} of ${doubt.class}, and not the library's: ${doubt.shown}`;
    case 'truncation':
      return `${doubt.shown}, by truncation`;
  }
}

/** By `-- audit: ignore` in it or on the line above, with the kinds to ignore or with none for all. */
function isSilenced({ module, range }: Declaration, kind: string): boolean {
  const lines = module.source.split('\n');
  const above = lines[range!.start.line - 2]?.trimStart().startsWith('--') ? 2 : 1;
  const kinds = SILENCED.exec(
    lines.slice(range!.start.line - above, range!.end.line).join('\n'),
  )?.[1]?.match(/\w+|^\s*$/g);
  return !!kinds && (!kinds[0].trim() || kinds.includes(kind));
}

/** A name that a file binds automatically again and again is meant to be a variable. */
function withoutHabits(warnings: readonly Warning[]): Warning[] {
  const keyOf = ({ file, message }: Warning): string => `${file} ${message}`;
  const uses = groupedBy(warnings, keyOf);
  return warnings.filter(
    (one) => one.kind !== 'auto_bound' || uses.get(keyOf(one))!.length <= MOST_SLIPS,
  );
}

export function warningsOf(graph: Graph, trust: Trust): Warning[] {
  const sources = new Map(
    Array.from(graph.reports.keys(), (module) => [module, new Source(module)]),
  );
  const theorems = graph.own.filter(
    (one) => isAuthoredTheorem(one) && trust.proofOf(one) === 'checked',
  );
  const warnings = theorems.flatMap((theorem) => {
    const source = sources.get(theorem.module)!;
    const symbols = [...sources].flatMap(([module, { symbols: own }]) =>
      graph.sees(theorem.module, module) ? own : [],
    );
    const found = theorem.doubts.flatMap((doubt): Found[] =>
      doubt.kind === 'wording'
        ? [
            ...autoBound(graph, theorem, doubt, source),
            ...hiddenByNotation(theorem, doubt, source.statementOf(theorem), symbols),
          ]
        : [{ kind: doubt.kind, message: worded(doubt) }],
    );
    return found
      .filter(({ kind }) => !isSilenced(theorem, kind))
      .map(({ kind, message }) => ({
        kind,
        declaration: theorem.userName,
        ...graph.place(theorem),
        message,
      }));
  });
  return withoutHabits(warnings);
}

import type { WarningSign } from '../../lean/report.js';
import { groupedBy } from '../../system/collections.js';
import type { Warning } from '../findings.js';
import { type Declaration, type Graph, isAuthoredTheorem } from '../graph.js';
import type { Trust } from '../trust.js';
import { autoBound, type Found, hiddenByNotation, Source } from './wording.js';

const SILENCED = /--\s*audit: ignore\b(.*)/;
const MOST_SLIPS = 2;

function whyTrivial({
  why,
  functions,
  shown,
  witness,
}: Extract<WarningSign, { kind: 'trivial' }>): string {
  switch (why) {
    case 'true':
      return 'it states only True';
    case 'unfolds':
      return `${shown} unfolds to True, whatever it is given`;
    case 'assumed':
      return 'its conclusion is among its premises';
    case 'escapes':
      return `its ∃ is met by anything for which ${shown} is false${witness ? `, such as ${witness}` : ''}; did you mean ∧ for →?`;
    case 'inhabited':
      return `it states only that there is some ${shown}`;
    case 'unconditional':
      return `${shown} holds without its premises, as the kernel confirms, so they rule nothing out`;
    case 'general':
      return `it holds whatever ${functions!.join(' and ')} may be, so it says nothing of your code`;
  }
}

function worded(sign: Exclude<WarningSign, { kind: 'wording' | 'refuted' }>): string {
  switch (sign.kind) {
    case 'vacuous':
      return `${sign.isOfType ? 'there are no values for its arguments' : 'its premises cannot hold'}, as the kernel confirms, so it says nothing${sign.shown ? `: ${sign.shown}` : ''}`;
    case 'trivial':
      return whyTrivial(sign);
    case 'instance':
      return `it uses your instance ${sign.name} of ${sign.class}, and not the library's: ${sign.shown}`;
    case 'truncation':
      return `${sign.shown}, by truncation`;
  }
}

/** From `sorry`, or from an axiom, anything can be shown. */
function isShown(graph: Graph, trust: Trust, theorem: Declaration, sign: WarningSign): boolean {
  if (sign.kind === 'trivial' && sign.why === 'general' && !trust.isSound(theorem)) return false;
  const lemmas = 'uses' in sign ? (sign.uses ?? []) : [];
  return lemmas.every((name) => {
    const lemma = graph.resolve(theorem.module, name);
    return name !== 'sorryAx' && (!lemma || trust.isSound(lemma));
  });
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
function withoutHabits(warnings: readonly (Warning & Found)[]): Warning[] {
  const keyOf = ({ file, message }: Warning): string => `${file} ${message}`;
  const uses = groupedBy(warnings, keyOf);
  return warnings.flatMap(({ isGuess, ...warning }) =>
    isGuess && uses.get(keyOf(warning))!.length > MOST_SLIPS ? [] : warning,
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
    const found = theorem.warningSigns
      .filter((sign) => sign.kind !== 'refuted')
      .filter((sign) => isShown(graph, trust, theorem, sign))
      .flatMap((sign): Found[] =>
        sign.kind === 'wording'
          ? [
              ...autoBound(graph, theorem, sign, source),
              ...hiddenByNotation(theorem, sign, source.statementOf(theorem), symbols),
            ]
          : [{ kind: sign.kind, message: worded(sign) }],
      );
    return found
      .filter(({ kind }) => !isSilenced(theorem, kind))
      .map(({ kind, message, isGuess }) => ({
        kind,
        declaration: theorem.userName,
        ...graph.place(theorem),
        message,
        isGuess,
      }));
  });
  return withoutHabits(warnings);
}

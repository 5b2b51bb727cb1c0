import type {
  ConfigCheck,
  FunctionCheck,
  ModelCheck,
  ModelFailure,
  PairCheck,
  TheoremCheck,
} from '../../model.js';
import { describeBindings } from '../../evidence/theorems/finding.js';
import type { Mark, Verdict } from '../../verdict/result.js';
import { type Content, type Markup, markup } from '../markup.js';
import { branchSummary } from '../model/branches.js';
import { configSummary, pairTitle } from '../model/config.js';
import { leftOutReason } from '../model/coverage.js';
import {
  earlierCalls,
  exclusionFor,
  hintForMissing,
  kindTitle,
  type Replay,
  replayCommand,
  smallestOfEachKind,
} from '../model/failures.js';
import {
  functionNotes,
  functionTitle,
  gradeOf,
  modelSummary,
  provenanceOf,
  readingsIn,
  theoremTitle,
} from '../model/verdicts.js';
import { shortened } from '../terminal.js';
import { grouped } from '../words.js';
import {
  banner,
  code,
  entries,
  type Entry,
  field,
  list,
  page,
  problemBox,
  section,
  type Tone,
} from './parts.js';
import { sourceListings } from './source.js';

/** After the smallest, so many of a function's failures are listed. */
const FURTHER_FAILURES = 5;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+|[^]/gu) ?? [];

/** Two texts, one above the other, with what lies between their common start and end marked. */
function diff(expected: string, actual: string): Markup {
  const [lean, own] = [wordsOf(expected), wordsOf(actual)];
  const most = Math.min(lean.length, own.length);
  let [start, end] = [0, 0];
  while (start < most && lean[start] === own[start]) start++;
  while (start + end < most && lean.at(-1 - end) === own.at(-1 - end)) end++;
  const marked = (words: string[]): Markup => {
    const part = (from: number, to?: number): string => shortened(words.slice(from, to).join(''));
    const stop = words.length - end;
    return markup`${part(0, start)}<mark>${part(start, stop)}</mark>${part(stop)}`;
  };
  return markup`<dl class="diff"><dt>Lean</dt><dd class="proved">${code(marked(lean))}</dd>
    <dt>Port</dt><dd class="refuted">${code(marked(own))}</dd></dl>`;
}

function traceFields({ trace, difference, actual }: ModelFailure): Content {
  const steps = trace!.steps.map(
    ({ action, expected }) =>
      markup`<li>${code(markup`<b>${shortened(action)}</b> ⟶ ${shortened(expected)}`)}</li>`,
  );
  const path = difference?.path.replace(/^\[\d+\]/, '');
  return [
    field('Start', code(shortened(trace!.start))),
    field('Trace', markup`<ol>${steps}</ol>`),
    field(
      'Last step',
      difference
        ? [code(path), diff(difference.expected, difference.actual)]
        : `The port ${shortened(actual)}`,
    ),
  ];
}

function failureFields(failure: ModelFailure): Content {
  const { call, expected, typescript, difference, hint } = failure;
  const earlier = field(
    failure.after ? 'Only after' : 'Note',
    code(earlierCalls(failure).join('\n')),
  );
  if (failure.trace) return [traceFields(failure), earlier];
  return [
    field('In Lean', code(`${shortened(call)} = ${shortened(expected)}`)),
    field('The call', code(shortened(typescript.call))),
    earlier,
    field('Answers', diff(typescript.expected, typescript.actual)),
    field('Differs at', code(difference?.path)),
    field('Hint', hint),
  ];
}

const TONES: Readonly<Record<Mark, Tone>> = { pass: 'good', open: 'open', fail: 'bad' };

function badgeOf(verdict: Verdict): Pick<Entry, 'tone' | 'outcome'> {
  return { tone: TONES[verdict.mark], outcome: gradeOf(verdict) };
}

function limitsField({ limits }: Verdict, told: readonly string[] = []): Markup {
  const lines = limits.map(({ from, message }) =>
    shortened(from ? `${from}: ${message}` : message),
  );
  return field('Limits', list(lines.filter((line) => !told.includes(line))));
}

function functionEntry(
  found: FunctionCheck,
  failures: readonly ModelFailure[],
  replay: Replay,
): Entry {
  const kinds = smallestOfEachKind(failures, found);
  const others = failures.filter((one) => one.declaration === found.name && !kinds.includes(one));
  const further = others.slice(0, FURTHER_FAILURES).map(({ call }) => shortened(call));
  const unlisted = found.failed - kinds.length - further.length;
  if (unlisted > 0) further.push(`and ${grouped(unlisted)} more`);
  const notes = functionNotes(found).filter((line) => !line.startsWith('branches reached'));
  const note = functionTitle(found).slice(found.name.length).replace(/^:? /, '');
  const heading = { ...badgeOf(found), name: found.name, note };
  const place = field('Defined at', `${found.file}:${found.line}`);
  const [advice, exclusion] = exclusionFor(found) ?? [];
  if (found.outcome === 'missing') {
    return { ...heading, fields: [place, field('Hint', hintForMissing(kinds[0]!))] };
  }
  return {
    ...heading,
    fields: [
      place,
      field('Paired with', code(found.export)),
      field('Branches', branchSummary(found)),
      kinds.map((failure) => [
        kinds.length > 1 && field('Failure', markup`<b>${kindTitle(found, failure)}</b>`),
        failureFields(failure),
      ]),
      field('Also fails', code(further.join('\n'))),
      field('To leave out', advice && [advice, code(exclusion)]),
      field('Replay', kinds.length > 0 && code(replayCommand(replay, found))),
      field('Notes', list(notes)),
      limitsField(found, notes),
    ],
  };
}

function theoremEntry(theorem: TheoremCheck): Entry {
  const { name, file, line, because, at = {} } = theorem;
  return {
    ...badgeOf(theorem),
    name,
    note: `${file}:${line}`,
    fields: because
      ? [
          field('Broken by', code(because.declaration)),
          field('At', code(shortened(describeBindings(at)))),
          failureFields(because),
        ]
      : [field('Outcome', theoremTitle(theorem)), limitsField(theorem)],
  };
}

function modelSections(result: ModelCheck, replay: Replay): Content {
  const { functions, failures, theorems, problems, leftOut, notes } = result;
  return [
    problemBox('Problems', problems),
    section('Functions', entries(functions.map((found) => functionEntry(found, failures, replay)))),
    section('Branches that were not reached', sourceListings(functions)),
    section('Theorems', entries(theorems.map(theoremEntry))),
    section('Notes', [list(notes)]),
    section('How the port is read', [list(readingsIn(result))]),
    section('Left out', [list(leftOut.map((one) => `${one.name}: ${leftOutReason(one)}`))]),
  ];
}

export function modelPage(result: ModelCheck, replay: Replay): string {
  return page({
    title: 'A port against its Lean model',
    intro: banner(result.passed ? 'good' : 'bad', modelSummary(result)),
    main: modelSections(result, replay),
    provenance: provenanceOf(result),
  });
}

export function configPage(result: ConfigCheck, replayOf: (pair: PairCheck) => Replay): string {
  const pairs = result.pairs.toSorted((a, b) => Number(a.passed) - Number(b.passed));
  const article = (pair: PairCheck): Markup => {
    const body =
      'error' in pair
        ? problemBox('It could not be run', [pair.error.message])
        : [
            banner(pair.passed ? 'good' : 'bad', modelSummary(pair)),
            modelSections(pair, replayOf(pair)),
          ];
    return markup`<article class="pair"><h2>${pairTitle(pair)}</h2>${body}</article>`;
  };
  return page({
    title: 'Ports against their Lean models',
    intro: banner(result.passed ? 'good' : 'bad', configSummary(result)),
    main: pairs.map(article),
    provenance: [
      ...new Set(pairs.flatMap((pair) => ('error' in pair ? [] : provenanceOf(pair)))),
    ].join('. '),
  });
}

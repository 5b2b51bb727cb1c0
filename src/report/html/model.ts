import type {
  ConfigCheck,
  FunctionCheck,
  ModelCheck,
  ModelFailure,
  PairCheck,
  TheoremCheck,
} from '../../model.js';
import { describeBindings } from '../../evidence/theorems/finding.js';
import { type Content, type Markup, markup } from '../markup.js';
import { branchSummary, openBranches } from '../model/branches.js';
import {
  functionNotes,
  functionTitle,
  hintForMissing,
  isMissing,
  isUnchecked,
  kindTitle,
  modelSummary,
  provenanceOf,
  readingsIn,
  type Replay,
  replayCommand,
  smallestOfEachKind,
  theoremTitle,
} from '../model/check.js';
import { configSummary, pairTitle } from '../model/config.js';
import { leftOutReason } from '../model/coverage.js';
import { gradeOf } from '../model/proofs.js';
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
  if (failure.trace) return traceFields(failure);
  return [
    field('In Lean', code(`${shortened(call)} = ${shortened(expected)}`)),
    field('The call', code(shortened(typescript.call))),
    field('Answers', diff(typescript.expected, typescript.actual)),
    field('Differs at', code(difference?.path)),
    field('Hint', hint),
  ];
}

function badgeOf(found: FunctionCheck): [Tone, string] {
  if (found.failed > 0) return ['bad', isMissing(found) ? 'missing' : 'differs'];
  if (isUnchecked(found)) return ['open', found.mismatch ? 'not read' : 'no cases'];
  if (found.known > 0) return ['open', 'known'];
  const isOpen = !!openBranches(found);
  return [isOpen ? 'open' : 'good', gradeOf(found) ?? (isOpen ? 'in part' : 'agrees')];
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
  const [tone, outcome] = badgeOf(found);
  const note = functionTitle(found).slice(found.name.length).replace(/^:? /, '');
  const heading = { tone, outcome, name: found.name, note };
  const place = field('Defined at', `${found.file}:${found.line}`);
  if (isMissing(found)) {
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
      field('Replay', kinds.length > 0 && code(replayCommand(replay, found))),
      field(
        'Notes',
        list(functionNotes(found).filter((line) => !line.startsWith('branches reached'))),
      ),
    ],
  };
}

function theoremEntry(theorem: TheoremCheck): Entry {
  const { name, verdict, file, line, because, ofPort, at = {} } = theorem;
  return {
    tone: verdict === 'held' || ofPort ? 'good' : verdict === 'broken' ? 'bad' : 'open',
    outcome: ofPort ? 'proved' : verdict,
    name,
    note: `${file}:${line}${ofPort === 'proved-in-range' ? ', while its numbers are safe' : ''}`,
    fields: because
      ? [
          field('Broken by', code(because.declaration)),
          field('At', code(shortened(describeBindings(at)))),
          failureFields(because),
        ]
      : field('Outcome', theoremTitle(theorem)),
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

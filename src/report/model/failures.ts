/** A function's failures as lines of text. */
import type { FunctionCheck, ModelCheck, ModelFailure } from '../../model.js';
import { groupedBy } from '../../system/collections.js';
import { CLASS_PHRASES, type InputClass } from '../../values/input-class.js';
import { keyText, quotedText } from '../../values/text.js';
import { shellWord, shortened } from '../terminal.js';
import { counted } from '../words.js';

/** The arguments of a command that checks one definition again. */
export type Replay = (checked: FunctionCheck) => readonly string[];

export function replayCommand(replay: Replay, found: FunctionCheck): string {
  return `godel-mirror ${replay(found).map(shellWord).join(' ')}`;
}

function traceLines({ trace, difference, actual }: ModelFailure): string[] {
  const path = difference?.path.replace(/^\[\d+\]/, '');
  const wrong =
    difference &&
    `${path && `${path} is `}${shortened(difference.actual)}, where Lean has ${shortened(difference.expected)}`;
  return [
    `start:      ${shortened(trace!.start)}`,
    ...trace!.steps.map(
      ({ action, expected }, index) =>
        `${`${index + 1}.`.padEnd(12)}${shortened(action)} ⟶ ${shortened(expected)}`,
    ),
    `TypeScript: at the last step, ${wrong ?? `it ${actual}`}`,
  ];
}

/** What else it takes to bring a failure back, if the port keeps state. */
export function earlierCalls({ after, isUnrepeatable }: ModelFailure): string[] {
  if (isUnrepeatable) {
    return ['it did not fail again in a new process, with or without the calls before it'];
  }
  if (!after) return [];
  const hidden = after.count - after.calls.length;
  return [
    ...(hidden > 0 ? [`${counted(hidden, 'call')}, and then`] : []),
    ...after.calls.map(shortened),
  ];
}

export function failureLines(failure: ModelFailure): string[] {
  const { call, expected, actual, typescript, difference, hint } = failure;
  const label = failure.after ? 'only after:' : 'note:';
  const earlier = earlierCalls(failure).map(
    (text, index) => (index === 0 ? label : '').padEnd(12) + text,
  );
  if (failure.trace) return [...traceLines(failure), ...earlier];
  return [
    `Lean:       ${shortened(call)} = ${shortened(expected)}`,
    `TypeScript: ${shortened(typescript.call)} ${difference ? `= ${shortened(typescript.actual)}` : actual}`,
    ...earlier,
    ...(difference?.path
      ? [
          `differs at  ${difference.path}: ${shortened(difference.actual)}, where Lean has ${shortened(difference.expected)}`,
        ]
      : []),
    ...(hint ? [`hint:       ${hint}`] : []),
  ];
}

export function hintForMissing({ hint }: ModelFailure): string {
  return hint ?? "Port it, or name the others with --decl or a pair's `declarations`.";
}

export function smallestOfEachKind(
  failures: readonly ModelFailure[],
  { name }: FunctionCheck,
): ModelFailure[] {
  const own = failures.filter(({ declaration }) => declaration === name);
  return Array.from(groupedBy(own, ({ kind }) => kind).values(), ([first]) => first!);
}

export function kindTitle({ failedBy }: FunctionCheck, { kind }: ModelFailure): string {
  return `it ${kind} on ${counted(failedBy[kind]!, 'case')}`;
}

/** Completes "it differs …". */
export function classesText(classes: readonly InputClass[]): string {
  return classes.map((name) => CLASS_PHRASES[name]).join(' or ');
}

/** The line of config that leaves out the classes in which a function fails, and what to say before it. */
export function exclusionFor({
  name,
  differsOnlyOn,
  partlyOn,
  limits,
}: FunctionCheck): [advice: string, line: string] | undefined {
  const classes = differsOnlyOn ?? partlyOn?.classes;
  if (!classes) return undefined;
  const which = differsOnlyOn
    ? ''
    : `${counted(partlyOn!.count, 'failure')} ${partlyOn!.count === 1 ? 'is' : 'are'} ${classesText(classes)}. `;
  const hasEntry = limits.some(({ kind }) => ['where', 'given', 'excluded'].includes(kind));
  const key = keyText(name.replace(/ from .*/, ''));
  return [
    `${which}If no caller passes such inputs, ${hasEntry ? 'merge this into' : 'add this to'} its pair in godel-mirror.config.ts:`,
    `functions: { ${key}: { exclude: [${classes.map(quotedText).join(', ')}] } },`,
  ];
}

export function detailLines(result: ModelCheck, found: FunctionCheck, replay: Replay): string[] {
  const kinds = smallestOfEachKind(result.failures, found);
  if (kinds.length === 0) return [];
  if (found.outcome === 'missing') return [`hint:       ${hintForMissing(kinds[0]!)}`];
  const lines = kinds.flatMap((failure) =>
    kinds.length > 1
      ? [`${kindTitle(found, failure)}:`, ...failureLines(failure).map((line) => `  ${line}`)]
      : failureLines(failure),
  );
  const [advice, exclusion] = exclusionFor(found) ?? [];
  return [
    ...lines,
    ...(advice ? [advice, `  ${exclusion}`] : []),
    `replay:     ${replayCommand(replay, found)}`,
  ];
}

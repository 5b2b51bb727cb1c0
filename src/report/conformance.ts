import { printable } from '../calculus/printable.js';
import { RULES } from '../calculus/term.js';
import type { Conformance, Failure, FailureGroup } from '../conformance/ledger.js';
import { problemLines, shellWord, table, tick } from './terminal.js';
import { counted, grouped } from './words.js';

const SHOWN_PER_GROUP = 2;

export function failuresOf(
  { failures }: Conformance,
  { semantics, rule }: FailureGroup,
): Failure[] {
  return failures.filter((failure) => failure.semantics === semantics && failure.rule === rule);
}

export function groupTitle({ semantics, rule, count }: FailureGroup): string {
  return `${semantics}, ${rule}: ${counted(count, 'failure')}`;
}

function describeAnswer(answer: unknown): string {
  const field = ([key, value]: [string, unknown]): string =>
    `${key} ${typeof value === 'string' ? value : (JSON.stringify(value) ?? 'none')}`;
  return printable(
    Object.entries(answer as object)
      .map(field)
      .join(', '),
  );
}

/** The term, both answers, and how to see it again. */
export function failureLines({
  semantics,
  term,
  size,
  rule,
  expected,
  actual,
  seed,
}: Failure): string[] {
  const command = /^[A-Z]|^no step|^last state|^digest/.test(rule) ? 'trace' : 'inspect';
  const flag = semantics === 'any' ? '' : ` --semantics ${semantics}`;
  return [
    printable(term),
    `  Lean:   ${describeAnswer(expected)}`,
    `  engine: ${describeAnswer(actual)}`,
    ...(size > 0 ? [`  replay: godel-mirror ${command} ${shellWord(term)}${flag}`] : []),
    ...(seed === undefined ? [] : [`  shrunk from a random term; --seed ${seed} finds it again`]),
  ];
}

export function conformanceSummary({
  passed,
  checked,
  groups,
  known,
  problems,
}: Conformance): string {
  const failed = groups.reduce((sum, { count }) => sum + count, 0);
  const extras = [
    known > 0 && counted(known, 'known failure'),
    problems.length > 0 && counted(problems.length, 'problem'),
  ];
  const head =
    failed > 0
      ? `${counted(failed, 'disagreement')} with Lean in`
      : passed
        ? 'The engine agrees with Lean on'
        : 'Checked';
  return tick(
    passed,
    [`${head} ${counted(checked, 'case')}`, ...extras.filter(Boolean)].join('; '),
  );
}

export function faultLines(result: Conformance): string[] {
  const groups = result.groups.flatMap((group) => [
    tick(false, groupTitle(group)),
    ...failuresOf(result, group)
      .slice(0, SHOWN_PER_GROUP)
      .flatMap(failureLines)
      .map((line) => `  ${line}`),
  ]);
  return [...groups, ...problemLines(result.problems)];
}

export function conformanceLines(result: Conformance): string[] {
  const counts = Object.entries(result.ruleCounts).map(([semantics, fired]) => [
    semantics,
    ...RULES.map((rule) => grouped(fired[rule])),
  ]);
  return [
    ...(result.toolchain ? [`Lean: ${result.toolchain}`] : []),
    ...(counts.length > 0 ? [...table([['rules fired', ...RULES], ...counts]), ''] : []),
    ...faultLines(result),
    conformanceSummary(result),
  ];
}

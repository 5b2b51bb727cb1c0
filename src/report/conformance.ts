import { printable } from '../calculus/text/printable.js';
import { RULES } from '../calculus/term.js';
import type { Conformance, Failure, FailureGroup } from '../conformance/ledger.js';
import { type Check, problemChecks, type Suite } from './ci/suite.js';
import { problemLines, shellWord, shortened, table, tick } from './terminal.js';
import { counted, grouped } from './words.js';

const SHOWN_PER_GROUP = 2;
const REPORTED_PER_GROUP = 20;

function failuresOf({ failures }: Conformance, { semantics, rule }: FailureGroup): Failure[] {
  return failures.filter((failure) => failure.semantics === semantics && failure.rule === rule);
}

function groupTitle({ semantics, rule, count }: FailureGroup): string {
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
function failureLines({ semantics, term, size, rule, expected, actual, seed }: Failure): string[] {
  const command = /^[A-Z]|^no step|^last state|^digest/.test(rule) ? 'trace' : 'inspect';
  const flag = semantics === 'any' ? '' : ` --semantics ${semantics}`;
  return [
    shortened(printable(term)),
    `  Lean:   ${shortened(describeAnswer(expected))}`,
    `  engine: ${shortened(describeAnswer(actual))}`,
    ...(size > 0 && shortened(term) === term
      ? [`  replay: godel-mirror ${command} ${shellWord(term)}${flag}`]
      : []),
    ...(seed === undefined ? [] : [`  shrunk from a random term; --seed ${seed} finds it again`]),
  ];
}

export function conformanceSummary({
  passed,
  checked,
  agreedBySemantics,
  groups,
  known,
  problems,
}: Conformance): string {
  const failed = groups.reduce((sum, { count }) => sum + count, 0);
  const agreed = Object.values(agreedBySemantics).reduce((sum, count) => sum + count, 0);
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
    [`${head} ${counted(passed ? agreed : checked, 'case')}`, ...extras.filter(Boolean)].join('; '),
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

/** A check for each failing rule, problem or passing semantics: millions of terms would not fit. */
export function conformanceSuite(name: string, result: Conformance): Suite {
  const failed = result.groups.map((group): Check => {
    const [title, failures] = [groupTitle(group), failuresOf(result, group)];
    const detail = (count: number): string =>
      failures.slice(0, count).flatMap(failureLines).join('\n');
    const long = {
      title: `${title}, the smallest at ${shortened(failures[0]!.term)}`,
      detail: detail(REPORTED_PER_GROUP),
    };
    return {
      scope: group.semantics,
      name: group.rule,
      finding: { level: 'failure', title, detail: detail(1), long },
    };
  });
  const passed = Object.entries(result.agreedBySemantics)
    .filter(([scope]) => !result.groups.some(({ semantics }) => semantics === scope))
    .map(([scope, count]) => ({ scope, name: `agrees with Lean on ${counted(count, 'case')}` }));
  return { name, checks: [...failed, ...problemChecks(name, result.problems), ...passed] };
}

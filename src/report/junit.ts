import type { Conformance } from '../conformance/ledger.js';
import { failureLines, failuresOf, groupTitle } from './conformance.js';
import { type Markup, markup } from './markup.js';
import { counted } from './words.js';

const SHOWN_PER_GROUP = 20;

function testCase(
  scope: string,
  name: string,
  failure?: { message: string; detail: string },
): Markup {
  const body = failure && markup`<failure message="${failure.message}">${failure.detail}</failure>`;
  return markup`    <testcase classname="godel-mirror.${scope}" name="${name}">${body}</testcase>\n`;
}

/** A test case for each failing rule, problem or passing semantics: millions of terms would not fit. */
export function junitReport(result: Conformance): string {
  const failed = [
    ...result.groups.map((group) => {
      const failures = failuresOf(result, group).slice(0, SHOWN_PER_GROUP);
      const message = `${groupTitle(group)}, the smallest at ${failures[0]!.term}`;
      return testCase(group.semantics, group.rule, {
        message,
        detail: failures.flatMap(failureLines).join('\n'),
      });
    }),
    ...result.problems.map((problem, index) =>
      testCase('suite', `problem ${index + 1}`, { message: problem, detail: problem }),
    ),
  ];
  const passed = Object.entries(result.checkedBySemantics)
    .filter(([scope]) => !result.groups.some(({ semantics }) => semantics === scope))
    .map(([scope, count]) => testCase(scope, `agrees with Lean on ${counted(count, 'case')}`));
  const totals = markup`tests="${failed.length + passed.length}" failures="${failed.length}" errors="0"`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${totals}>
  <testsuite name="godel-mirror conform" ${totals}>
${failed}${passed}  </testsuite>
</testsuites>
`.text;
}

import { type Markup, markup } from '../markup.js';
import type { Check, Finding, Suite } from './suite.js';

function body(finding: Finding): Markup {
  const { title, detail } = finding.long ?? finding;
  if (finding.level === 'warning') return markup`<system-out>${detail}</system-out>`;
  return markup`<${finding.level} message="${title}">${detail}</${finding.level}>`;
}

function testCase({ scope, name, verdict, finding }: Check): Markup {
  const properties =
    verdict &&
    markup`<properties><property name="grade" value="${verdict.grade}"/><property name="mark" value="${verdict.mark}"/></properties>`;
  const outcome = finding
    ? body(finding)
    : verdict && markup`<system-out>${verdict.detail}</system-out>`;
  return markup`    <testcase time="0" classname="godel-mirror.${scope}" name="${name}">${properties}${outcome}</testcase>\n`;
}

/** GitLab merges the cases that have one name. */
function withOwnNames(checks: readonly Check[]): Check[] {
  const counts = new Map<string, number>();
  return checks.map((check) => {
    const key = `${check.scope} ${check.name}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count === 1 ? check : { ...check, name: `${check.name} (${count})` };
  });
}

/** The checks of a run share their work, so only the whole has a time. */
export function junitReport({ name, checks }: Suite, seconds = 0): string {
  const count = (level: Finding['level']): number =>
    checks.filter(({ finding }) => finding?.level === level).length;
  const totals = markup`tests="${checks.length}" failures="${count('failure')}" errors="${count('error')}"`;
  const time = markup`time="${seconds.toFixed(3)}"`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${totals} ${time}>
  <testsuite name="${name}" ${totals} skipped="${count('skipped')}" ${time}>
${withOwnNames(checks).map(testCase)}  </testsuite>
</testsuites>
`.text;
}

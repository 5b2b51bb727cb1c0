import { type Markup, markup } from '../markup.js';
import type { Check, Finding, Suite } from './suite.js';

function body(finding: Finding): Markup {
  const { title, detail } = finding.long ?? finding;
  if (finding.level === 'warning') return markup`<system-out>${detail}</system-out>`;
  return markup`<${finding.level} message="${title}">${detail}</${finding.level}>`;
}

function testCase({ scope, name, finding }: Check): Markup {
  return markup`    <testcase classname="godel-mirror.${scope}" name="${name}">${finding && body(finding)}</testcase>\n`;
}

export function junitReport({ name, checks }: Suite): string {
  const count = (level: Finding['level']): number =>
    checks.filter(({ finding }) => finding?.level === level).length;
  const totals = markup`tests="${checks.length}" failures="${count('failure')}" errors="${count('error')}"`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${totals}>
  <testsuite name="${name}" ${totals} skipped="${count('skipped')}">
${checks.map(testCase)}  </testsuite>
</testsuites>
`.text;
}

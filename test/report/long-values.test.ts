import { expect, test } from 'vitest';
import { classify, step } from '../../src/calculus/index.js';
import { conform } from '../../src/index.js';
import { conformanceLines, conformanceSuite } from '../../src/report/conformance.js';
import { junitReport } from '../../src/report/ci/junit.js';
import { cli, cliJson } from '../support/helpers.js';

test('a large counterexample is cut short, and is whole in the JSON', async () => {
  const args = ['check', 'forall t, size t < 900'];
  expect((await cli(args)).stdout.length).toBeLessThan(3500);
  expect((await cliJson(args)).counterexample.t.match(/node/g)).toHaveLength(899);
});

test('so is a large term that an engine fails on, in each report', async () => {
  const system = (s) => ({
    classify: (t) => classify(s, t),
    step: (t) => (t.kind === 'cap' ? undefined : step(s, t)),
  });
  const result = await conform({ system, semantics: ['intended'] });
  const term = `${'cap (enter ('.repeat(5000)}base${'))'.repeat(5000)}`;
  const large = { ...result, failures: result.failures.map((one) => ({ ...one, term })) };
  expect(large.failures.length).toBeGreaterThan(0);
  for (const text of [conformanceLines(large).join(), junitReport(conformanceSuite('', large))]) {
    expect(text).toContain('more characters');
    expect(text).not.toContain(term.slice(0, 1000));
  }
});

import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { finish } from '../../src/cli/output.js';
import { githubAnnotations } from '../../src/report/ci/github.js';
import { junitReport } from '../../src/report/ci/junit.js';
import { modelPage } from '../../src/report/html/model.js';
import { modelSuite } from '../../src/report/model/suite.js';
import { modelCheckLines } from '../../src/report/model/terminal.js';
import { decide } from '../../src/verdict/decide.js';
import { anyRun } from '../support/evidence.js';

const MARKS = { '✓': 'pass', '?': 'open', '✗': 'fail' };
const replay = () => [];

/** What the command prints with or without `--json`, and its exit status. */
async function printed(result, isJson) {
  let text = '';
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((chunk, done) => {
    text += chunk;
    done();
  });
  await finish(result.passed, isJson && result, () => modelCheckLines(result, replay));
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  write.mockRestore();
  return { text, status };
}

/** Each reader gives a report's mark for the run, and a mark and a grade for each name. */
function fromJson(text) {
  const { passed, functions, theorems } = JSON.parse(text);
  const entries = [...functions, ...theorems].map((one) => [
    one.name,
    [one.mark, one.level ?? one.outcome],
  ]);
  return { run: passed ? 'pass' : 'fail', entries: Object.fromEntries(entries) };
}

const GRADES = {
  'proved-in-range': /while its numbers are safe|is proved.* unless/,
  proved: /is proved|holds of the port/,
  missing: /the port lacks it/,
  differs: /differs on/,
  known: /known failure/,
  broken: /breaks theorem/,
  unchecked: /no case was checked|do not match/,
  untested: /is untested/,
  unevaluable: /is unevaluable/,
  tested: /agrees on|held on/,
};

function fromTerminal(text) {
  const titles = text.matchAll(
    /^([✓?✗]) (?:f\d breaks theorem `|theorem )(t\d).*|^([✓?✗]) (f\d)(?! was not checked| fails --strict).*/gm,
  );
  const entries = Array.from(titles, ([line, ...parts]) => {
    const [mark, name] = parts.filter(Boolean);
    return [name, [MARKS[mark], Object.keys(GRADES).find((grade) => GRADES[grade].test(line))]];
  });
  return { run: MARKS[text.trimEnd().split('\n').at(-1)[0]], entries: Object.fromEntries(entries) };
}

function fromJunit(xml) {
  const cases = xml.matchAll(
    /name="([ft]\d)"><properties><property name="grade" value="(.*?)"\/><property name="mark" value="(.*?)"\/><\/properties><([\w-]+)/g,
  );
  const entries = Array.from(cases, ([, name, grade, mark, element]) => {
    expect(
      { pass: ['system-out'], open: ['system-out', 'skipped'], fail: ['failure'] }[mark],
    ).toContain(element);
    return [name, [mark, grade]];
  });
  return {
    run: xml.includes('failures="0" errors="0"') ? 'pass' : 'fail',
    entries: Object.fromEntries(entries),
  };
}

function fromPage(html) {
  const rows = html.matchAll(/<b>([✓?✗])<\/b> ([\w-]+)<\/span>\s*<span><code>([ft]\d)</g);
  const entries = Array.from(rows, ([, mark, grade, name]) => [name, [MARKS[mark], grade]]);
  return {
    run: MARKS[/class="banner \w+"><b>(.)/.exec(html)[1]],
    entries: Object.fromEntries(entries),
  };
}

test('the terminal, JSON, JUnit, the page, the annotations and the exit status agree', async () => {
  const met = new Set();
  const agree = async ({ evidence, policy }) => {
    const result = decide(evidence, policy);
    const suite = modelSuite('run', result, replay);
    const [json, terminal] = [await printed(result, true), await printed(result, false)];
    const said = fromJson(json.text);
    expect(fromTerminal(terminal.text)).toEqual(said);
    expect(fromJunit(junitReport(suite))).toEqual(said);
    expect(fromPage(modelPage(result, replay))).toEqual(said);
    const hasError = githubAnnotations(suite).some((line) => line.startsWith('::error'));
    expect([json.status, terminal.status, Number(hasError)]).toEqual(
      Array(3).fill(Number(said.run === 'fail')),
    );
    for (const seen of [said.run, ...Object.values(said.entries).flat()]) met.add(seen);
  };
  await fc.assert(fc.asyncProperty(anyRun, agree), { numRuns: 500 });
  expect([...met].sort()).toEqual([...Object.values(MARKS), ...Object.keys(GRADES)].sort());
});

test('a theorem is claimed of the port only if nothing in the evidence stands against it', () => {
  let claims = 0;
  const isEarned = ({ evidence, policy }) => {
    for (const [index, { ofPort }] of decide(evidence, policy).theorems.entries()) {
      if (!ofPort) continue;
      claims++;
      const { finding, withErrorRead, ...facts } = evidence.theorems[index];
      expect(finding.verdict).not.toBe('broken');
      expect(facts).toMatchObject({
        isUnsound: false,
        atOtherTypes: [],
        uncompared: [],
        handovers: [],
      });
      for (const name of finding.functions) {
        const { counts, scope } = evidence.functions.find((one) => one.counts.name === name);
        expect(['proved', ofPort]).toContain(evidence.proofs.get(name).status);
        expect([counts.failed, counts.known, scope.hasWhere, scope.isNarrowed]).toEqual([
          0,
          0,
          false,
          false,
        ]);
        expect(scope.hidesErrors && withErrorRead.includes(name)).toBe(false);
      }
    }
  };
  fc.assert(fc.property(anyRun, isEarned), { numRuns: 2000 });
  expect(claims).toBeGreaterThan(50);
});

test('a stricter policy never passes more, and changes no claim', () => {
  const claimsOf = ({ functions, theorems }) =>
    [...functions, ...theorems].map(({ mark, level }) => [mark, level]);
  const holds = ({ evidence, policy }) => {
    const [strict, lax] = [true, false].map((strict) => decide(evidence, { ...policy, strict }));
    expect(claimsOf(strict)).toEqual(claimsOf(lax));
    expect(strict.passed && !lax.passed).toBe(false);
  };
  fc.assert(fc.property(anyRun, holds));
});

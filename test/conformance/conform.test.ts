import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { cap, conform, enter, enumerate, print, size } from '../../src/index.js';
import { blockTerms, countBlocks } from '../../src/conformance/digests/blocks.js';
import { packagePath } from '../../src/system/package.js';
import { cli, cliJson, copyOf, edit } from '../support/helpers.js';
import { withStep } from '../support/systems.js';

test('the engine agrees with every fixture, and with the digests to size 10', async () => {
  const result = await cliJson(['conform', '--size', '10']);
  expect(result).toMatchObject({ exitCode: 0, failures: [], problems: [] });
  for (const semantics of ['literal', 'intended', 'upstream']) {
    expect(result.checkedBySemantics[semantics]).toBeGreaterThan(4_882_812);
  }
  expect(Object.values(result.ruleCounts.intended)).not.toContain(0);
});

test('the blocks are the enumeration', () => {
  const inBlocks = Array.from({ length: countBlocks(7) }, (_, block) => blockTerms(block)).flat();
  expect(inBlocks.map(print).join()).toBe(Array.from(enumerate(7), print).join());
});

test('a changed rule in the engine is caught at its smallest term', async () => {
  const system = withStep((found, term) =>
    found?.rule === 'Integrate' ? { ...found, next: enter(term) } : found,
  );
  const { passed, failures, groups } = await conform({ semantics: ['intended'], system });
  expect(passed).toBe(false);
  expect(failures[0]).toMatchObject({
    term: 'cap base',
    expected: { next: 'enter base' },
    actual: { next: 'enter (cap base)' },
  });
  expect(groups).toEqual([{ semantics: 'intended', rule: 'Integrate', count: failures.length }]);
});

test('without Lean, a deep fault is still caught and its block named', async () => {
  const system = withStep((found, term) =>
    size(term) === 11n && term.kind === 'node' ? { ...found, next: cap(term) } : found,
  );
  const { failures, problems } = await conform({
    semantics: ['intended'],
    size: 7,
    system,
    toolchain: 'native',
    timeoutSeconds: 1e-3,
  });
  expect(failures).toMatchObject([{ rule: 'digest', size: 7 }]);
  expect(problems[0]).toMatch(/first fault is among the terms from .* needs Lean/s);
});

test('shards split a run with nothing lost or repeated', async () => {
  const whole = await conform({ size: 7 });
  const parts = await Promise.all(
    [1, 2, 3].map((index) => conform({ size: 7, shard: { index, count: 3 } })),
  );
  expect(parts.reduce((sum, { checked }) => sum + checked, 0)).toBe(whole.checked);
});

test('checking nothing is a failure', async () => {
  expect(await conform({ shard: { index: 99_999, count: 99_999 } })).toMatchObject({
    passed: false,
    problems: ['nothing was checked'],
  });
});

describe('damaged fixtures', () => {
  const lines = (change) => (text) => change(text.split('\n')).join('\n');

  const leanRoot = packagePath('lean');
  const withAnotherHash = (text) => text.replace(/(?<="sourceHash": ")\w+/, '0'.repeat(64));

  function damaged(file, change) {
    const fixtures = copyOf('fixtures');
    edit(join(fixtures, file), change);
    return fixtures;
  }

  test.each([
    [
      'an edited answer',
      'intended.jsonl',
      (text) => text.replace('"cap base","enter base"', '"cap base","node base"'),
      1,
      /cap base\n +Lean: .*node base\n +engine: .*enter base\n +replay: godel-mirror trace 'cap base' --semantics intended.*was edited/s,
    ],
    ['other Lean sources', 'manifest.json', withAnotherHash, 1, /are stale/],
    [
      'a file cut within a line',
      'terms.jsonl',
      (text) => text.slice(0, 1000),
      2,
      /terms.jsonl:\d+: not JSON, perhaps cut short/,
    ],
  ])('%s has its exit status', async (_, file, change, exitCode, message) => {
    const flags = ['--size', '2', '--fixtures', damaged(file, change), '--lean-root', leanRoot];
    expect(await cli(['conform', ...flags], { all: true })).toMatchObject({
      exitCode,
      all: expect.stringMatching(message),
    });
  });

  test.each([
    [
      'a file cut at a line',
      'literal.jsonl',
      lines((all) => all.slice(0, 100)),
      /literal.jsonl is truncated.*missing term/s,
    ],
    [
      'a repeated term',
      'upstream.jsonl',
      lines((all) => [all[0], ...all]),
      /upstream.jsonl:2: repeated term base/,
    ],
    [
      'an extra term',
      'terms.jsonl',
      (text) => text.replace('"term":"base"', '"term":"cap^6 base"'),
      /terms.jsonl:1: extra term/,
    ],
    ['digests of another model', 'digests.json', withAnotherHash, /digests.json is stale/],
  ])('%s is a problem', async (_, file, change, message) => {
    const { passed, problems } = await conform({
      size: 2,
      fixtures: damaged(file, change),
      leanRoot,
    });
    expect([passed, problems.join()]).toEqual([false, expect.stringMatching(message)]);
  });

  test.each([
    [
      'an unknown state',
      'literal.jsonl',
      (text) => text.replace('Normal', 'Calm'),
      /literal.jsonl:1: does not fit .*states\/0/,
    ],
    [
      'a later format',
      'manifest.json',
      (text) => text.replace('"formatVersion": 1', '"formatVersion": 2'),
      /needs a newer godel-mirror/,
    ],
  ])('%s is bad input', async (_, file, change, message) => {
    await expect(conform({ fixtures: damaged(file, change) })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  test('a missing file', async () => {
    const fixtures = copyOf('fixtures');
    rmSync(join(fixtures, 'runs.jsonl'));
    expect((await conform({ fixtures })).problems).toEqual([
      expect.stringContaining('runs.jsonl is missing'),
    ]);
  });

  test('but a Windows checkout is no damage', async () => {
    const [fixtures, sources] = [copyOf('fixtures'), copyOf('lean')];
    for (const folder of [fixtures, sources]) {
      for (const name of readdirSync(folder, { recursive: true }).filter((path) =>
        path.includes('.'),
      )) {
        edit(join(folder, name), (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`);
      }
    }
    expect(await conform({ fixtures, leanRoot: sources, size: 6 })).toMatchObject({ passed: true });
  });
});

test('the published schemas are valid JSON Schema', () => {
  const folder = packagePath('fixtures/schemas/v1');
  const schemas = readdirSync(folder).map((name) =>
    JSON.parse(readFileSync(join(folder, name), 'utf8')),
  );
  const ajv = new Ajv({ schemas, strict: true });
  for (const { $id } of schemas) expect(ajv.getSchema($id)).toBeTypeOf('function');
});

import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { checkConfig, checkModel } from '../../src/model.js';
import { packagePath } from '../../src/system/package.js';
import { BROKEN_PROOF } from '../support/broken-proof.js';
import { cliHere, jsonHere } from '../support/cli-here.js';
import { folderWith } from '../support/helpers.js';

const cwd = folderWith({
  'port.ts': `
    export function quarter(month: number): number {
      if (month < 1 || month > 12) throw new RangeError('no such month');
      return Math.floor(month / 3) + 1;
    }
    export const growth = (rate: number, years: number) => Math.exp(rate * Math.log(years));
    export function bonus(code: bigint) {
      while (code === 0n);
      return code === 5n || code === 918273n ? -1n : code % 7n;
    }
    export const cups = (size: { tag: 'small' | 'large' }) => (size.tag === 'small' ? 1 : 2);
    export const step = (total: number, op: 'ADD' | 'RESET', isAdmin: boolean) =>
      op === 'ADD' ? total + 1 : isAdmin || total === 2 ? 0 : total;
    export class Counter {
      total = 0;
      apply(op: 'ADD' | 'RESET', isAdmin: boolean) { return (this.total = step(this.total, op, isAdmin)); }
    }`,
  'godel-mirror.config.ts': `
    import fc from 'fast-check';
    import { defineConfig } from 'godel-mirror/config';
    import { Counter } from './port.js';
    export default defineConfig({
      cases: 100,
      pairs: [{
        model: 'Faults.lean',
        impl: 'port.ts',
        out: 'mirror',
        functions: {
          quarter: { where: (month) => month >= 1 && month <= 12 },
          growth: { tolerance: 1e-9 },
          bonus: { where: (code) => code > 5n, examples: fc.constant(918272n).map((n) => [n + 1n]) },
        },
        machines: [{
          start: 'start',
          step: 'step',
          create() {
            const counter = new Counter();
            return (op: 'ADD' | 'RESET', isAdmin: boolean) => counter.apply(op, isAdmin);
          },
        }],
      }],
    });`,
});
cpSync(packagePath('test/model/inputs/Faults.lean'), join(cwd, 'Faults.lean'));
mkdirSync(join(cwd, 'node_modules'));
symlinkSync(packagePath(), join(cwd, 'node_modules/godel-mirror'));
symlinkSync(packagePath('node_modules/fast-check-3'), join(cwd, 'node_modules/fast-check'));

const SHORTEST = '[(false, .add), (false, .add), (false, .reset)]';
const failuresOf = ({ failures }, name) =>
  failures.filter(({ declaration }) => declaration === name);
let plain;

beforeAll(async () => {
  plain = await checkModel(join(cwd, 'Faults.lean'), {
    impl: join(cwd, 'port.ts'),
    machines: ['start,step'],
    cases: 100,
    engineTimeoutSeconds: 1,
  });
});

const smallestOfEachKind = (name) =>
  Object.fromEntries(
    failuresOf(plain, name)
      .toReversed()
      .map((failure) => [failure.kind, failure.arguments]),
  );

test('neither a throw nor a hang on junk hides a wrong value', () => {
  expect(smallestOfEachKind('quarter')).toEqual({
    'threw RangeError': ['0'],
    'gave a wrong value': ['3'],
  });
  expect(smallestOfEachKind('bonus')).toEqual({ hung: ['0'], 'gave a wrong value': ['5'] });
  expect(plain.functions[0].failedBy['gave a wrong value']).toBe(4);
});

test('a difference in the last digits names --tolerance', () => {
  expect(failuresOf(plain, 'growth')[0]).toMatchObject({
    kind: 'differed in the last digits',
    hint: expect.stringContaining('--tolerance'),
  });
});

test("a port's own shapes break no theorem", () => {
  expect(plain.theorems[0]).toMatchObject({ name: 'cups_pos', verdict: 'held' });
});

test('every argument of a step but the state is its action', () => {
  expect(failuresOf(plain, 'step from start')[0].arguments).toEqual([SHORTEST]);
});

test("a config narrows the inputs, draws with the user's fast-check and makes a machine, live and exported", async () => {
  const live = await jsonHere(['model', 'check'], { cwd });
  expect((await cliHere(['model', 'export'], { cwd })).exitCode).toBe(0);
  const exported = await jsonHere(['model', 'check', '--exported'], { cwd });
  for (const result of [live, exported]) {
    expect(result.exitCode).toBe(1);
    expect(result.functions[0]).toMatchObject({
      name: 'quarter',
      checked: 12,
      failedBy: { 'gave a wrong value': 4 },
      turnedAway: expect.toSatisfy((count) => count > 50),
    });
    expect(failuresOf(result, 'growth')).toEqual([]);
    expect(failuresOf(result, 'bonus').map((failure) => failure.arguments)).toEqual([['918273']]);
    expect(failuresOf(result, 'step from start')[0].arguments).toEqual([SHORTEST]);
  }
  expect(live.theorems[1]).toMatchObject({
    name: 'quarter_pos',
    verdict: 'held',
    premisesHeld: expect.toSatisfy((count) => count <= 12),
  });
  // Another port may have another domain.
  expect(readFileSync(join(cwd, 'mirror/quarter.jsonl'), 'utf8')).toContain('["13"]');
});

test('a broken proof is reported, and does not keep the definitions from being compared', async () => {
  const folder = folderWith(BROKEN_PROOF.files);
  const result = await checkModel(join(folder, 'Twice.lean'), {
    impl: join(folder, 'twice.ts'),
    cases: 20,
  });
  expect(result).toMatchObject(BROKEN_PROOF.result);
});

test('models that share the bundled Lean keep their own instances', async () => {
  const pairs = ['A', 'B'].map((name) => ({ model: `${name}.lean`, impl: 'm.ts' }));
  const cwd = folderWith({
    // The comment keeps the cache from answering.
    'A.lean': `def A.twice (n : Nat) := n + n\n#guard A.twice (123000 + 456) > 0 -- ${Date.now()}`,
    'B.lean': 'instance (priority := high) : Add Nat := ⟨Nat.mul⟩\ndef B.square (n : Nat) := n + n',
    'm.ts': `export const twice = (n: bigint) => (n * n % 1000003n === 123456n ** 2n % 1000003n ? 0n : 2n * n);
      export const square = (n: bigint) => n * n;`,
    'godel-mirror.config.ts': `export default ${JSON.stringify({ pairs, cases: 50, tries: 0 })};`,
  });
  const progress = [];
  const config = join(cwd, 'godel-mirror.config.ts');
  const [a, b] = (await checkConfig({ config, onProgress: (text) => progress.push(text) })).pairs;
  expect(progress.filter((text) => text.includes('starting the oracle'))).toHaveLength(1);
  expect([a.failures[0]?.call, b.passed]).toEqual(['A.twice 123456', true]);
});

import { expect, test } from 'vitest';
import { modelCheckLines } from '../../src/report/model/terminal.js';
import { fileWith, folderWith } from '../support/helpers.js';
import { checkModel } from '../../src/model.js';
import { sharingTestedModel, TESTED } from '../support/tested-model.js';

const shared = sharingTestedModel();
const check = (source, options = {}, files = {}) =>
  shared(folderWith({ 'm.ts': source, ...files }), 'm.ts', { cases: 100, tries: 500, ...options });

const FEE = '(cents >= 5000 ? 0 : 499)';
const TWICE = 'export const twice = (n: number): number => (n % 1000) * 2;';

const memoised = (remembered, key = 'cents') => `const memo = new Map<number, number>();
  export function fee(cents: number): number {
    if (memo.has(${key})) return ${remembered};
    memo.set(${key}, ${FEE});
    return ${FEE};
  }`;

test('a port whose second call is wrong differs, and the first call is shown', async () => {
  const result = await check(memoised('-1'));
  expect(result.failures).toMatchObject([
    { call: 'fee 0', actual: '-1', after: { count: 1, calls: ['fee(0)'] } },
  ]);
  expect(modelCheckLines(result, () => [])).toContain('  only after: fee(0)');
});

test('so does one that remembers only its last call', async () => {
  const { failures } = await check(`let last = -1;
    export function fee(cents: number): number {
      const isRepeated = cents === last;
      last = cents;
      return isRepeated ? 1 : ${FEE};
    }`);
  expect(failures[0].after.calls).toEqual([failures[0].typescript.call]);
});

test('a right memo agrees with every branch reached, whether its cases were searched for or kept', async () => {
  const folder = folderWith({ 'm.ts': memoised('memo.get(cents)!') });
  const first = await shared(folder, 'm.ts', { strict: true });
  expect(first).toMatchObject({ passed: true, functions: [{ mark: 'pass' }] });
  expect(await shared(folder, 'm.ts', { strict: true })).toEqual(first);
});

test('a failure that rests on an earlier call comes back with that call alone', async () => {
  const { failures } = await check(memoised('memo.get(cents % 1000)!', 'cents % 1000'));
  const [
    {
      after,
      arguments: [failing],
    },
  ] = failures;
  const earlier = Number(/\d+/.exec(after.calls[0])[0]);
  expect([after.count, earlier % 1000, earlier >= 5000]).toEqual([
    1,
    failing % 1000,
    failing < 5000,
  ]);
});

test('the earlier call may be of another function, and a failure that needs none shows none', async () => {
  const { failures } = await check(`let isSpoilt = false;
    export function fee(cents: number): number {
      isSpoilt ||= cents === 17;
      return cents === 3 ? 0 : ${FEE};
    }
    export const twice = (n: number): number => (isSpoilt ? -1 : (n % 1000) * 2);`);
  expect(failures.map(({ call, after }) => [call, after?.calls])).toEqual([
    ['fee 3', undefined],
    ['twice 0', ['fee(17)']],
  ]);
});

test('a failure that never comes back says so', async () => {
  const mark = JSON.stringify(`${fileWith('')}.mark`);
  const source = `import { existsSync, writeFileSync } from 'node:fs';
    export function fee(cents: number): number {
      if (cents !== 7 || existsSync(${mark})) return ${FEE};
      writeFileSync(${mark}, '');
      return 0;
    }`;
  expect((await check(source, { tries: 0 })).failures).toMatchObject([
    { call: 'fee 7', isUnrepeatable: true },
  ]);
});

test.each([
  ['a promise that it rejects', "void Promise.reject(new Error('analytics down'))"],
  ['a timer that throws', "setTimeout(() => { throw new Error('analytics down'); }, 20)"],
])('a function is blamed for %s, and the next is not', async (_, late) => {
  const { functions, failures } = await check(
    `export function fee(cents: number): number { if (cents === 30) ${late}; return ${FEE}; } ${TWICE}`,
    { tries: 0 },
  );
  expect(functions.map(({ outcome }) => outcome)).toEqual(['differs', 'agrees']);
  expect(failures).toMatchObject([
    { call: 'fee 30', actual: expect.stringContaining('analytics down') },
  ]);
});

test('a timer that outlasts the check costs a port nothing', async () => {
  const source = `export function fee(cents: number): number { setTimeout(() => {}, 1e6); return ${FEE}; }`;
  expect((await check(source, { engineTimeoutSeconds: 1 })).passed).toBe(true);
});

const ES_MODULE = JSON.stringify({ type: 'module', exports: './index.js' });

test("a package that reads what an earlier import sets gives Node's answer", async () => {
  const { failures } = await check(
    `import './setup.js';
     import { FLAT } from 'flat-fee';
     export const fee = (cents: number): number => (cents >= 5000 ? 0 : FLAT);`,
    {},
    {
      'package.json': ES_MODULE,
      'setup.ts': "process.env.FLAT_FEE = '500'; export {};",
      'node_modules/flat-fee/package.json': ES_MODULE,
      'node_modules/flat-fee/index.js': 'export const FLAT = Number(process.env.FLAT_FEE ?? 499);',
    },
  );
  expect(failures[0]).toMatchObject({ call: 'fee 0', actual: '500' });
});

const FEES = {
  'node_modules/fees/package.json': ES_MODULE,
  'node_modules/fees/index.d.ts':
    'export function fee(cents: number): number; export const FLAT: number;',
  'node_modules/fees/index.js': `export const FLAT = 499, fee = (cents) => (cents === 123457 ? 1 : ${FEE});`,
};

test.each([
  ['exports', "export { fee } from 'fees';"],
  [
    'calls',
    "import * as fees from 'fees'; export const fee = (cents: number): number => fees.fee(cents);",
  ],
])("a port that %s a package's function says that its code was not seen", async (_, source) => {
  expect(await check(source, { strict: true }, FEES)).toMatchObject({
    passed: false,
    functions: [{ mark: 'open', branches: { unseen: ['fees'] } }],
    problems: ['fee fails --strict: the code that it ran in fees was not seen'],
  });
  expect((await check(source, { strict: true, unreached: ['fees'] }, FEES)).passed).toBe(true);
});

test("a package's constant is no unseen code", async () => {
  const source = `import { FLAT } from 'fees';
    export const fee = (cents: number): number => (cents >= 5000 ? 0 : FLAT);`;
  expect((await check(source, { strict: true }, FEES)).passed).toBe(true);
});

test('an engine that keeps state shows its earlier call too', async () => {
  const engine = fileWith(
    `const seen = new Set();
    require('readline').createInterface(process.stdin).on('line', (line) => {
      const { id, arguments: [a] } = JSON.parse(line);
      console.log(JSON.stringify({ id, result: seen.has(a) ? '0' : String(BigInt(a) + 1n) }));
      seen.add(a);
    });`,
    'engine.cjs',
  );
  const options = { engine: `node "${engine}"`, declarations: ['next'], cases: 20, tries: 0 };
  expect((await checkModel(TESTED, options)).failures[0].after.calls).toEqual(['next(0n)']);
});

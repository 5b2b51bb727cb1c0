import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/system/package.js';
import { sharingModel } from '../support/shared-model.js';

const shared = sharingModel(packagePath('test/model/inputs/FirstRun.lean'));
const check = (files, pair = '') => shared(files, pair, { cases: 100, tries: 300 });
const outcomes = ({ functions }) => functions.map(({ outcome }) => outcome);

const ON_TYPESCRIPT_7 = '{ "devDependencies": { "typescript": "^7.1.2" } }';
const CLAMP = '(n: bigint, most: bigint): bigint => (n < most ? n : most)';
const FEE_BY_CLAMP = 'export const fee = (cents: bigint): bigint => clamp(cents, 500n);';

describe('code that was called wrongly is not accused', () => {
  test('a type that was not found is named, with its import', async () => {
    const { first, failures, text } =
      await check(`import type { Frozen } from '@acme/not-built-yet';
      export const label = (p: Frozen<{ title: string }>): string => p.title;`);
    expect([first.outcome, failures]).toEqual(['unchecked', []]);
    expect(text).toMatch(/Frozen.*@acme\/not-built-yet/s);
  });

  test('so is one that says nothing', async () => {
    const { first, failures, text } = await check(
      'export const render = (cell: {}): string => `${cell}`;',
    );
    expect([first.outcome, failures]).toEqual(['unchecked', []]);
    expect(text).toMatch(/Cell/);
  });

  test('a port with no types that is wrong on some inputs still differs', async () => {
    const { first } = await check({ 'm.mjs': 'export const fee = (n) => (n < 499n ? n : 500n);' });
    expect(first.outcome).toBe('differs');
  });
});

describe('a port is read as it is written', () => {
  test.each([
    [
      'curried',
      { 'm.ts': 'export const atLeast = (a: bigint) => (n: bigint): bigint => (n < a ? a : n);' },
    ],
    [
      'curried, with no types',
      {
        'm.mjs': 'const id = (f) => f;\nexport const atLeast = (a) => id((n) => (n < a ? a : n));',
      },
    ],
    [
      "with TypeScript 7's default for CommonJS",
      {
        'm.ts': `import clamp from './clamp.cjs';\n${FEE_BY_CLAMP}`,
        'clamp.cjs': 'module.exports = (n, most) => (n < most ? n : most);',
        'clamp.d.cts': 'declare function f(n: bigint, most: bigint): bigint;\nexport = f;',
        'package.json': ON_TYPESCRIPT_7,
        'tsconfig.json': '{ "compilerOptions": { "module": "commonjs" }, "files": ["m.ts"] }',
      },
    ],
    [
      'with a #/ import',
      {
        'src/m.ts': `import { clamp } from '#/util/clamp.ts';\n${FEE_BY_CLAMP}`,
        'src/util/clamp.ts': `export const clamp = ${CLAMP};`,
        'package.json': '{ "type": "module", "imports": { "#/*": "./src/*" } }',
        'tsconfig.json': '{ "compilerOptions": { "module": "nodenext" } }',
      },
    ],
    [
      'beside a module that imports a stylesheet and an image',
      {
        'm.ts': `import { clamp } from './index';\n${FEE_BY_CLAMP}`,
        'index.ts': `export * from './ui';\nexport const clamp = ${CLAMP};`,
        'ui.tsx':
          "import s from './a.module.css'; import logo from './logo.svg'; export const c = () => s.a + logo;",
        'a.module.css': '.a { color: red }',
        'logo.svg': '<svg/>',
      },
    ],
  ])('%s', async (_, files) => {
    expect(outcomes(await check(files))).toEqual(['agrees']);
  });

  test('TypeScript 7 is strict by default, so null does not fit', async () => {
    const { first } = await check({
      'm.ts': 'export const orTen = (n: bigint): bigint => n + 0n;',
      'package.json': ON_TYPESCRIPT_7,
      'tsconfig.json': '{ "compilerOptions": { "module": "nodenext" } }',
    });
    expect(first.outcome).toBe('unchecked');
  });

  test('an import that fails comes with what was wrong with the tsconfig', async () => {
    await expect(
      check({
        'm.ts': `import { clamp } from '$lib/r';\n${FEE_BY_CLAMP}`,
        'tsconfig.json': '{ "extends": "./.svelte-kit/tsconfig.json" }',
      }),
    ).rejects.toThrow(/\$lib\/r.*\.svelte-kit/s);
  });

  test('a function that is not exported is mentioned, and checked once it is named', async () => {
    const port = `export const limit = 9n;
      function fee(n: bigint): bigint { return n > 501n ? 500n : n; }
      export const rules = new Map([['fee', fee]]);`;
    expect((await check(port)).text).toMatch(/fee.*not export/);
    const { failures } = await check(port, "declarations: ['fee', 'fee']");
    expect(failures.map(({ call }) => call)).toEqual(['fee 501']);
  });

  test("a type's conversion is put on that type, inside an option or a pair", async () => {
    const conversion = (field) =>
      `{ toPort: (one: { ${field}: number }): string => 'c' + one.${field}, fromPort: (s: string) => ({ ${field}: Number(s[1]) }) }`;
    const result = await check(
      `export const keep = (c: string): string | null => (c === 'c0' ? null : c);
      export const twice = (c: string): [string, string] => [c, c];
      export const spare = keep;`,
      `types: { Coin: ${conversion('cents')}, Tag: ${conversion('n')} }`,
    );
    expect(outcomes(result)).toEqual(['agrees', 'agrees', 'agrees']);
  });

  test.each([
    [
      'field',
      'export const glow = (l: { serial: number; on: boolean; brightness: number }): number => (l.on ? l.brightness : 0);',
      "types: { Lamp: { names: { level: 'brightness' } } },",
    ],
    [
      'constructor',
      "export const cost = (speed: 'slow' | 'express'): number => (speed === 'slow' ? 1 : 5);",
      "types: { Speed: { names: { fast: 'express' } } },",
    ],
  ])('a renamed %s gets the line with which it agrees', async (_, port, line) => {
    const { first, text } = await check(port);
    expect([first.outcome, text]).toEqual(['unchecked', expect.stringContaining(line)]);
    expect(outcomes(await check(port, line))).toEqual(['agrees']);
  });

  test('every way to write none that the type admits is tried', async () => {
    const port = (test) =>
      `export const orTen = (n: bigint | null | undefined): bigint => (${test} ? 10n : n!);`;
    expect(outcomes(await check(port('n == null')))).toEqual(['agrees']);
    for (const test of ['n === null', 'n === undefined']) {
      expect(outcomes(await check(port(test)))).toEqual(['differs']);
    }
  });

  test("an error that is named like the model's is compared with it", async () => {
    const port = (large) => `class TooSmallError extends Error {}
      export function admitted(n: bigint): bigint {
        if (n < 3n) throw new TooSmallError();
        if (n > 9n) throw ${large};
        return n;
      }`;
    expect(outcomes(await check(port("new Error('too large')")))).toEqual(['agrees']);
    expect(outcomes(await check(port("new Error('no')")))).toEqual(['agrees']);
    expect((await check(port('new TooSmallError()'))).failures[0].call).toBe('admitted 10');
  });
});

describe('a class of input', () => {
  const SIZE = 'export const size = (text: string): number => text.length;';

  test.each([
    ['non-ascii', 'size', SIZE],
    ['beyond-32-bits', 'half', 'export const half = (n: number): number => n >> 1;'],
    [
      'refused-by-port',
      'half',
      "export function half(n: bigint): bigint { if (n % 2n) throw new Error('odd'); return n / 2n; }",
    ],
    [
      'explicit-undefined',
      'hasMemo',
      "export const hasMemo = (note: { memo?: string }): boolean => 'memo' in note;",
    ],
  ])('%s is named, with the line that settles it', async (name, declaration, port) => {
    const line = `functions: { ${declaration}: { exclude: ['${name}'] } },`;
    const { first, text, passed } = await check(port);
    expect([passed, first.differsOnlyOn]).toEqual([false, [name]]);
    expect(text).toContain(line);

    const settled = await check(port, line);
    expect(settled.passed).toBe(true);
    expect(settled.first.limits).toContainEqual(expect.objectContaining({ kind: 'excluded' }));
  });

  test('is not claimed if a search outside it finds a failure, which is then shown first', async () => {
    const { first, failures } = await check(
      "export const size = (text: string): number => (text === 'OPEN-2024' ? 0 : text.length);",
    );
    expect(first.differsOnlyOn).toBeUndefined();
    expect(failures[0].call).toBe('size "OPEN-2024"');
  });

  test('that is excluded leaves as many cases as before', async () => {
    const { first } = await check(SIZE, "exclude: ['non-ascii']");
    expect([first.outcome, first.checked >= 100]).toEqual(['agrees', true]);
  });
});

describe('given', () => {
  const LARGEST = `export const largest = (xs: bigint[]): bigint | null =>
    xs.reduce<bigint | null>((best, x) => (best === null || x > best ? x : best), null);`;

  test('makes hundreds of inputs that fit', async () => {
    expect(outcomes(await check(LARGEST))).toEqual(['differs']);
    const { first } = await shared(LARGEST, "functions: { largest: { given: 'isSorted' } }");
    expect(first).toMatchObject({ outcome: 'agrees', limits: [{ kind: 'given' }] });
    expect(first.checked).toBeGreaterThan(500);
  });

  test('leaves long inputs, on which a mistake may hide', async () => {
    const { first } = await shared(
      'export const largest = (xs: bigint[]): bigint | null => [...new Set(xs)].slice(0, 9).at(-1) ?? null;',
      "functions: { largest: { given: 'isSorted' } }",
      { tries: 0 },
    );
    expect(first.outcome).toBe('differs');
  });

  test('has to be a predicate of those arguments', async () => {
    await expect(check(LARGEST, "functions: { largest: { given: 'half' } }")).rejects.toThrow(
      'neither a Bool nor a Prop',
    );
  });
});

test('a `where` is not blamed for the input that ran out of fuel', async () => {
  const { text } = await check(
    'export const grind = (n: bigint): bigint => n + 44999850000n;',
    'functions: { grind: { where: (n: bigint) => n === 3n } }',
  );
  expect(text).toMatch(/fuel/);
  expect(text).not.toMatch(/turned all/);
});

test('2^53 is not blamed in a port that has only bigint', async () => {
  const { failures } = await check(
    'export const half = (n: bigint): bigint => (n > 2n ** 60n ? n / 2n + 1n : n / 2n);',
  );
  expect(failures.map(({ hint }) => hint)).toEqual(failures.map(() => undefined));
  expect(failures).not.toEqual([]);
});

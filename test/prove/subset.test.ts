import { beforeAll, describe, expect, test } from 'vitest';
import { translate } from '../../src/prove/translate/port.js';
import { folderWith } from '../support/helpers.js';
import { translated } from '../support/translation.js';

/** Each is one line of one file, with the words that its refusal has to have. */
const OUTSIDE = [
  ['(x: unknown) => (x as number) + 1', 'a cast'],
  ['(x: any) => x', '`any`'],
  ['(xs: number[]) => { xs.push(1); return xs; }', 'a write to `xs`, which may have an alias'],
  ['(x: number) => { const a = [x]; const b = a; a.push(1); return b; }', 'may have an alias'],
  ['(x: number) => { const a = [x]; const b = a; b.push(1); return a; }', 'may have an alias'],
  [
    '(n: number) => { const a = []; const all = []; for (let i = 0; i < n; i++) { a.push(i); all.push(a); } return all; }',
    'may have an alias',
  ],
  [
    '() => { const a = [1]; for (const x of a) if (x < 3) a.push(x + 1); return a; }',
    'may have an alias',
  ],
  [
    '() => { const a = [1]; for (const [, x] of a.entries()) if (x < 3) a.push(x + 1); return a; }',
    'may have an alias',
  ],
  ['() => { const a = Object.freeze([1]); a.push(2); return a; }', 'may have an alias'],
  ['() => { const a = [1]; a.push(a); return a; }', 'may have an alias'],
  ['() => { const a = [1], b = [0].map(() => a); a.push(2); return b; }', 'may have an alias'],
  ['(b: number[], x: boolean) => { const a = x ? [1] : b; a.push(2); }', 'may have an alias'],
  ['(b: number[][]) => { const a = b.find(() => true)!; a.push(2); }', 'may have an alias'],
  [
    '(b: number[]) => { let a = [1]; for (const x of b) { if (x) { a = b; break; } } a.push(2); }',
    'may have an alias',
  ],
  ['(o: { a: number }) => { o.a = 1; return o; }', 'a write to `o.a`'],
  [
    '(xs: number[]) => { let n = 0; xs.map((x) => { n += x; return x; }); return n; }',
    'outside the function',
  ],
  ['(x: number) => { let y = x; const get = () => y; y++; return get(); }', 'which changes'],
  ['(x: number) => { const get = () => y; const y = x; return get(); }', 'before it has a value'],
  [
    '(x: number) => { switch (x) { case 0: let y = 1; case 1: return y; } }',
    'before it has a value',
  ],
  ['(x: number) => { const y = 1; y = x; return y; }', 'a write to the constant'],
  ['(x: number) => { var y = x; return y; }', '`var`'],
  ['() => ({ get size() { return 1; } })', 'a getter'],
  ['(x: number) => { const Math = { max: x }; return Math.max(x, 1); }', 'a shadowed `Math`'],
  ['(Number: (x: bigint) => number) => Number(1n)', 'a function as a value'],
  ['(undefined: number) => { while (undefined) return 1; }', 'a `while` loop'],
  ['(x: number) => x * 0.5', 'no safe integer'],
  ['(x: number) => x + 9007199254740992', 'no safe integer'],
  ['(x: number) => x == 1', 'anything but `null`'],
  ['(x: number) => { x |= 1; return x; }', 'the operator `|`'],
  ['(x: number) => x | 0', 'the operator `|`'],
  ['(x: number) => x++ + x', 'an assignment inside an expression'],
  ['(a: string, b: string) => a < b', 'the order of strings'],
  ['(a: string) => a.length', 'the length or the characters of a string'],
  ['(a: string) => [...a]', 'the characters of a string'],
  ['() => "\\ud800"', 'half of a surrogate pair'],
  ['(o: object) => o.constructor', 'which every object inherits'],
  ['() => ({ __proto__: null })', 'which every object inherits'],
  ['(xs: number[]) => xs.map((x, i, all) => all[i])', 'takes the whole array'],
  ['(xs: number[]) => xs.entries()', 'outside a `for…of`'],
  ['(xs: number[]) => Math.max(...xs)', 'arguments that are spread'],
  ['() => [1, , 2]', 'a hole in an array'],
  ['(n: number) => { for (let i = 0; i < n; i++) i++; }', 'which its counter rests on'],
  ['(n: number) => { for (let i = 0; i < n; i++) n--; }', 'which its limit rests on'],
  ['(n: number) => { for (let i = 0; i < n + i; i++) continue; }', 'does not count up or down'],
  ['(n: number) => { for (let i = 0; i < n; i--) continue; }', 'does not count up or down'],
  ['(n: number) => { outer: for (let i = 0; i < n; i++) break outer; }', 'a label'],
  ['async (x: number) => x', 'an `async` function'],
  ['function (x: number) { return arguments[0]; }', '`arguments[0]`'],
  ['(x: number) => { return x; function x() {} }', 'declared twice'],
  ['() => { function g() { return 1; } return g(); function g() { return 2; } }', 'declared twice'],
  ['() => Date.now()', '`Date.now`'],
  ['() => NaN', '`NaN`'],
  ['() => ({ NaN })', '`NaN`'],
];

describe('what has no exact meaning is refused by name and line', () => {
  let found;
  beforeAll(async () => {
    const lines = OUTSIDE.map(([code], index) => `export const f${index} = ${code};`);
    found = await translated({ 'port.ts': lines.join('\n') }, ...lines.map((_, at) => `f${at}`));
  });

  test.each(OUTSIDE.map((row, index) => [...row, index]))('%s', (_, words, index) => {
    expect(found[index]).toMatchObject({ what: expect.stringContaining(words), line: index + 1 });
  });
});

test('a write through the only holder of an array is translated', async () => {
  const owned = [
    '(xs) => { const a = xs.slice(); a.push(a.length); return a; }',
    '(xs) => { let a = [], all = []; for (const x of xs) { a.push(x); all.push(a); a = []; } return all; }',
    '(xs) => { const a = []; for (const x of xs) { if (x) return { a }; a.push(x); } }',
    '(xs) => { const a = [1]; for (const x of [...a]) a.push(x); return xs.map(() => a); }',
  ];
  const text = owned.map((code, index) => `export const f${index} = ${code};`).join('\n');
  const found = await translated({ 'port.ts': text }, ...owned.map((_, index) => `f${index}`));
  expect(found.map(({ name }) => name)).toEqual(['f0', 'f1', 'f2', 'f3']);
});

test('what runs is translated, and not the types beside it', async () => {
  const files = {
    'port.ts':
      "import { next } from './next.js';\nexport namespace Inner { export const f = () => next; }",
    'next.js': 'export const next = 41;',
    'next.d.ts': 'export declare const next: 7;',
  };
  const [{ code }] = await translated(files, 'Inner.f');
  expect(code.body[0].value.definition.loaded).toEqual([41]);
});

test('a function that a `var` replaces is refused, and one with overloads is not', async () => {
  const text = `function g() { return 1; } var { g } = { g: () => 2 }; export const f = () => g();
    export function h(x: number): number; export function h(x: bigint): bigint; export function h(x) { return x; }`;
  expect(await translated({ 'port.ts': text }, 'f', 'h')).toMatchObject([
    { what: '`g`, which is declared twice', line: 1 },
    { name: 'h' },
  ]);
});

test.each(['index.ts', 'src/index.ts'])(
  'a port that is named by its folder is its %s',
  async (name) => {
    const impl = folderWith({ [name]: 'export const one = () => 1;' });
    expect(await translate({ impl }, [{ role: 'export', name: 'one' }])).toMatchObject([
      { name: 'one' },
    ]);
  },
);

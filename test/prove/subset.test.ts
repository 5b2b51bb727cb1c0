import { beforeAll, describe, expect, test } from 'vitest';
import { translate } from '../../src/prove/translate/port.js';
import { folderWith } from '../support/helpers.js';
import { translated } from '../support/translation.js';

/** Each is one line of one file, with the words that its refusal has to have. */
const OUTSIDE = [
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
  ['(o: { a: number }) => { o.a = 1; return o; }', 'a write to `o`, which may have an alias'],
  ['(xs: number[]) => { let n = 0; xs.some((x) => (n += x)); return n; }', 'outside the function'],
  ['(x: number) => { let y = x; const get = () => y; y++; return get(); }', 'which changes'],
  ['(x: number) => { const get = () => y; const y = x; return get(); }', 'before it has a value'],
  [
    '(x: number) => { switch (x) { case 0: let y = 1; case 1: return y; } }',
    'before it has a value',
  ],
  ['(x: number) => { const y = 1; y = x; return y; }', 'a write to the constant'],
  ['() => ({ get size() { return 1; } })', 'a getter'],
  ['(x: number) => { const Math = { max: x }; return Math.max(x, 1); }', 'a shadowed `Math`'],
  ['(Number: (x: bigint) => number) => Number(1n)', 'a function as a value'],
  ['() => "\\ud800"', 'half of a surrogate pair'],
  ['(o: object) => o.constructor', 'which every object inherits'],
  ['() => ({ __proto__: null })', 'which every object inherits'],
  ['(xs: number[]) => xs.entries()', 'outside a `for…of`'],
  ['() => [1, , 2]', 'a hole in an array'],
  ['(n: number) => { outer: for (let i = 0; i < n; i++) break outer; }', 'a label'],
  ['async (x: number) => x', 'an `async` function'],
  ['function (x: number) { return arguments[0]; }', '`arguments[0]`'],
  ['(x: number) => { return x; function x() {} }', 'declared twice'],
  ['() => { function g() { return 1; } return g(); function g() { return 2; } }', 'declared twice'],
  ['() => { const r = [0], g = [r, r]; g[0][0] = 1; return g; }', 'a part of `g`, which may have'],
  ['() => { const g = Array(2).fill([0]); g[0][0] = 1; return g; }', 'may have an alias'],
  ['() => { const g = [[0]], r = g[0]; g[0][0] = 1; return r; }', 'may have an alias'],
  ['() => { const g = [[0]], h = g.slice(); h[0][0] = 1; return g; }', 'may have an alias'],
  ['() => { const g = [[0]]; for (const r of g) r[0] = 1; return g; }', 'may have an alias'],
  ['() => { const a = [2, 1], b = a.sort(); b[0] = 0; return a; }', 'may have an alias'],
  ['(xs: number[]) => xs.sort()', 'may have an alias'],
  ['(xs: number[]) => ((ys) => ys)(xs).reverse()', 'may have an alias'],
  ['(xs: number[]) => xs.reduce((all) => (all.push(1), all), xs)', 'may have an alias'],
  ['() => { const a = [1]; ((b) => Object.freeze(b).length)(a) + 1; a[0] = 2; }', 'may have an'],
  ['() => { const s = new Set([1]); s.forEach((x) => s.add(x % 3 + 1)); }', 'may have an alias'],
  ['() => { const m = new Map([[1, 1]]); for (const k of m.keys()) m.delete(k); }', 'may have an'],
  ['() => { const o = { a: 1, b: 2 }; for (const k in o) delete o.b; }', 'may have an alias'],
  ['() => { const a = [2, 1]; return a.sort((x, y) => a[0] - y); }', 'holds `a`, which changes'],
  ['() => { const g = [[0]]; g[0].push(g.pop().length); }', 'which its own operands change'],
  ['(xs: number[]) => xs.forEach(() => { for (;;) return; })', 'a `return` from a loop'],
  ['(s: string) => { const r = /a/g; return r.test(s); }', 'keeps its `lastIndex`'],
  ['(s: string) => /a/y.test(s)', 'the flag `y`'],
  ['(s: string) => /é/i.test(s)', 'in a regular expression'],
  ['(s: string) => /(?<=a)b/.test(s)', 'in a regular expression'],
  ['(s: string) => new RegExp(s).test(s)', 'a regular expression that is computed'],
  ['(s: string) => s.split(/(,)/)', 'has a group'],
  ["(s: string) => s.replace('a', '$`')", 'in a replacement'],
  ["(s: string) => s.includes('a', 1)", '2 arguments in this call'],
  ['(a: string, b: string) => a.localeCompare(b)', 'the method `localeCompare`'],
  ['(x: number) => Math.exp(x)', '`Math.exp`'],
  ['() => Date.now()', '`Date.now`'],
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
    '(n) => { const g = Array.from({ length: n }, () => Array(n).fill(0)); g[0][0] = g[1][1]; return g; }',
    '(xs) => { const by = {}; for (const x of xs) (by[x % 2] ??= []).push(x); return by; }',
    '(xs) => { const a = [1]; if (f0(a).length) a.pop(); return f0(xs).reverse(); }',
  ];
  const text = owned.map((code, index) => `export const f${index} = ${code};`).join('\n');
  const found = await translated({ 'port.ts': text }, ...owned.map((_, index) => `f${index}`));
  expect(found.map(({ name }) => name)).toEqual(owned.map((_, index) => `f${index}`));
});

test.each([
  ['class A { n = 0; constructor() {} up() { this.n++; } }', 'a write to `this`'],
  ['class B {} class A extends B { constructor() { super(); } up() {} }', 'extends another'],
  ['class A { constructor() {} set n(x) {} up() {} }', 'a setter'],
  ['class A { constructor() { return { up() {} }; } up() {} }', 'a `return` in a constructor'],
  ['const k = 1; class A { n = k; constructor(k = 2) {} up() {} }', 'as the constructor does'],
])('a class that may change, or be other than it seems, is refused: %s', async (text, words) => {
  const [found] = await translated(
    { 'port.ts': `${text} export const f = () => new A().up();` },
    'f',
  );
  expect(found.what).toContain(words);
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

import { basename } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { PortSource } from '../../src/prove/translate/port.js';
import { folderWith } from '../support/helpers.js';
import { portOf } from '../support/translation.js';

const place = ({ what, file, line }) => `${what} @ ${basename(file)}:${line}`;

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
  ['(n: number) => { for (let i = 0; i < n; i++) i++; }', "a loop's counter"],
  ['(n: number) => { for (let i = 0; i < n; i++) n--; }', 'which it changes'],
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
  let source;
  beforeAll(async () => {
    const lines = OUTSIDE.map(([code], index) => `export const f${index} = ${code};`);
    ({ source } = await portOf({ 'port.ts': lines.join('\n') }));
  });

  test.each(OUTSIDE.map((row, index) => [...row, index]))('%s', (_, words, index) => {
    expect(source.exported(`f${index}`)).toMatchObject({
      what: expect.stringContaining(words),
      line: index + 1,
    });
  });
});

const READER =
  "import { RATES } from './rates.js';\nexport const f = () => RATES.low.cents + Math.abs(1);";
const RATES = 'export const RATES = { low: { cents: 1 } };';

test.each([
  ['export let RATES = { low: { cents: 1 } };', /mutable state outside the function @ port.ts:2/],
  [`${RATES}\nexport function raise() { RATES.low.cents++; }`, /could change `RATES` @ rates.ts:2/],
  [
    `${RATES}\nconst low = () => RATES.low;\nexport function raise() { low().cents = 2; }`,
    /could change `RATES` @ rates.ts:3/,
  ],
  [
    `${RATES}\nconst raise = (rate) => Object.assign(rate, {});\nraise(RATES.low);`,
    /could change `RATES` @ rates.ts:2/,
  ],
  [
    `${RATES}\nlet kept;\nexport const keep = () => { kept = RATES; };\nexport const spoil = () => delete kept.low;`,
    /could change `RATES`/,
  ],
  [
    `${RATES}\nimport * as all from './rates.js';\nfor (const one of Object.values(all)) one.low = 0;`,
    /could change `RATES` @ rates.ts:3/,
  ],
  [`${RATES}\nMath.abs = () => 2;`, /could change a built-in @ rates.ts:2/],
  [`${RATES}\nObject.assign(Array.prototype, {});`, /could change a built-in @ rates.ts:2/],
  [`${RATES}\nconst own = globalThis.Math;`, /could change a built-in @ rates.ts:2/],
  [
    'export declare const RATES: { low: { cents: number } };',
    /whose source is not among the port's files/,
  ],
  [
    "import { f } from './port.js';\nexport const RATES = { low: { cents: f() } };",
    /circle of imports @ rates.ts:2/,
  ],
])('a constant that may change is refused: %s', async (rates, expected) => {
  const { source } = await portOf({ 'port.ts': READER, 'rates.ts': rates });
  expect(place(source.exported('f'))).toMatch(expected);
});

test('writes that cannot reach a constant do not count against it', async () => {
  const rates = `${RATES}\nexport function other(xs) { xs.push(RATES.low.cents); const own = [1]; own.sort(); }`;
  const { source } = await portOf({ 'port.ts': READER, 'rates.ts': rates });
  expect(source.exported('f')).toBe('Ts.f');
});

test('what runs is translated, and not the types beside it', async () => {
  const { source } = await portOf({
    'port.ts':
      "import { next } from './next.js';\nexport namespace Inner { export const f = (x: number) => next(x); }",
    'next.js': 'export const next = (x) => x + 41;',
    'next.d.ts': 'export declare const next: (x: number) => number;',
  });
  expect(source.exported('Inner.f')).toBe('Ts.f');
  expect(source.definitions.get('Ts.next').lines.join()).toContain('(.number 41)');
});

test('a function that is reassigned is refused', async () => {
  const { source } = await portOf({
    'port.ts': 'export function f() { return 1; }\nexport const swap = () => { f = () => 2; };',
  });
  expect(place(source.exported('f'))).toMatch(/mutable state outside the function @ port.ts:2/);
});

test('a function that a `var` replaces is refused, and one with overloads is not', async () => {
  const { source } = await portOf({
    'port.ts': `function g() { return 1; } var { g } = { g: () => 2 }; export const f = () => g();
      export function h(x: number): number; export function h(x: bigint): bigint; export function h(x) { return x; }`,
  });
  expect(place(source.exported('f'))).toBe('`g`, which is declared twice @ port.ts:1');
  expect(source.exported('h')).toBe('Ts.h');
});

test.each(['index.ts', 'src/index.ts'])(
  'a port that is named by its folder is its %s',
  async (name) => {
    const source = await PortSource.open(folderWith({ [name]: 'export const one = () => 1;' }));
    expect(source.exported('one')).toBe('Ts.one');
  },
);

// What a function uses outside itself has to be what was translated, once loaded and ever after.
import { basename } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { reachedFrom } from '../../src/prove/tree/walk.js';
import { translated } from '../support/translation.js';

/** The refusal with its place, or else what the translation assumes. */
function outcomeOf(found) {
  if (found.what) return `${found.what} @ ${basename(found.file)}:${found.line}`;
  const assumptions = reachedFrom([found]).flatMap((one) => one.assumptions);
  return assumptions.length > 0 ? `assumes ${assumptions}` : 'translated';
}

const CHANGES = /could change `T/;
const HANDED_OUT = /^assumes nothing writes to `T/;

/** `T` is `{ low: { cents: 1 }, name: 'a', steps: [3, 1] }`. Each row is one line of one file, with names of its own. */
const TABLES: [string, RegExp | string][] = [
  ['export function g() { T.low.cents++; }', CHANGES],
  ['const low = () => T.low; export function g() { low().cents = 2; }', CHANGES],
  ['const raise = (rate) => Object.assign(rate, {}); raise(T.low);', CHANGES],
  [
    'let kept; export const g = () => { kept = T; }; export const h = () => delete kept.low;',
    CHANGES,
  ],
  ['const hooks = [(rates) => rates.steps.pop()]; export const g = () => hooks[0](T);', CHANGES],
  ['export const g = () => Object.values(T).forEach((one) => { one.cents = 2; });', CHANGES],
  ['export const g = () => { const { steps } = { ...T }; steps.sort(); };', CHANGES],
  ['export const g = () => { for (const [, one] of Object.entries(T)) one.cents = 0; };', CHANGES],
  ['export const g = () => T.steps.map((_, at, all) => (all[at] = 0));', CHANGES],
  ['export const g = () => ({ T, go() { this.steps = 1; } }).go();', CHANGES],
  ['function h() { arguments[0].low = 1; } export const g = () => h(T);', CHANGES],
  [
    'const deep = (n) => (n ? { in: [deep(n - 1)] } : T); export const g = () => { deep(2).in[0].in[0].low = 1; };',
    CHANGES,
  ],
  ['export function g(xs) { xs.push(T.low.cents); const own = [1]; own.sort(); }', 'translated'],
  ['export const g = (log) => log(T.name, [...T.steps].sort(), { ...T.low });', 'translated'],
  [
    'const cents = ({ low }) => low.cents; export const g = () => cents(T) + Object.keys(T).length;',
    'translated',
  ],
  ['export const g = () => T.steps.filter((x) => x > 1).reverse().join();', 'translated'],
  ['export { T };', HANDED_OUT],
  ['export const g = () => T.low;', HANDED_OUT],
  ["import { inspect as show } from 'node:util'; show(T);", HANDED_OUT],
];

describe('a table is proved over only if all that gets hold of it only reads', () => {
  let found;
  beforeAll(async () => {
    const lines = TABLES.map(([code], id) =>
      `const T = { low: { cents: 1 }, name: 'a', steps: [3, 1] }; export const f = () => T.low.cents; ${code}`.replace(
        /(?<![^.]\.|\w)(?:[Tfgh]|raise|kept|hooks|deep|show)\b|(?<=const )low(?= =)|low(?=\(\))/g,
        `$&${id}`,
      ),
    );
    found = await translated({ 'port.ts': lines.join('\n') }, ...lines.map((_, id) => `f${id}`));
  });

  test.each(TABLES.map((row, id) => [...row, id]))('%s', (_, expected, id) => {
    expect(outcomeOf(found[id])).toMatch(expected);
  });
});

const READER = "import { R } from './lib.js';\nexport const f = () => R + Math.abs(1);";

test.each([
  [
    'export let R = 1; export const g = () => R++;',
    /mutable state outside the function @ port.ts:2/,
  ],
  ['export declare const R: number;', /whose source is not among the port's files/],
  ['const R = 1; export type { R };', /whose source is not among the port's files/],
  ['export const R = 1; export const g = () => { exports.R = 2; };', /could change `R` @ lib.ts:1/],
  [
    'export const R = 1; export const g = () => { Math.abs = () => 2; };',
    /could change a built-in @ lib.ts:1/,
  ],
  [
    'export const R = 1; export const g = () => Object.assign(Array.prototype, {});',
    /could change a built-in/,
  ],
  ['export const R = 1; export const own = globalThis.Math;', /could change a built-in @ lib.ts:1/],
  [
    "export const R = 1; Function('Math.abs = () => 2')();",
    /`Math.abs`, a built-in that loading the port changes/,
  ],
  [
    "export const R = 1; Reflect.set(Reflect.getPrototypeOf({}), 'low', 1);",
    /`Object.prototype.low`, a built-in/,
  ],
  [
    "export const R = 1; Math.clamp = (x) => x; Error.stackTraceLimit = 50; ['1'].map(Number);",
    'translated',
  ],
])('names and built-ins are those of the loaded port: %s', async (lib, expected) => {
  const [found] = await translated({ 'port.ts': READER, 'lib.ts': lib }, 'f');
  expect(outcomeOf(found)).toMatch(expected);
});

test('what is reassigned, frozen, or built otherwise than it is written', async () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "target": "es5" } }',
    'modes.js': 'export const Mode = 1; export const fee = () => 2;',
    'modes.d.ts': 'export declare const fee: () => 2; export declare const Mode: 1;',
    'port.ts': `import { type fee, Mode } from './modes.js';
      export function a() { return 1; } export const swap = () => { a = () => 2; };
      export const FROZEN = Object.freeze({ a: Object.freeze([1]) }); export const b = () => FROZEN.a[0];
      export const SHALLOW = Object.freeze({ a: [1] }); export const c = () => SHALLOW.a[0];
      export const d = () => fee() + Mode;
      export const e = (xs: number[]) => { for (const [at] of xs.entries()) return at; };
      export const g = (key: string) => ({ ...FROZEN, [key]: 1 });
      enum Level { Low } export const h = () => Level.Low; export const raise = () => Object.assign(Level, { Low: 1 });
      export const i = (xs: number[]) => [...xs.entries()];`,
  };
  expect((await translated(files, ...'abcdeghi')).map(outcomeOf)).toEqual([
    '`a`, which is mutable state outside the function @ port.ts:2',
    'translated',
    expect.stringMatching(/^assumes nothing writes to `SHALLOW`.*port.ts:4$/),
    '`fee`, which in the loaded port is not what its declaration says @ port.ts:5',
    '`entries` in code that is built for ES5 @ port.ts:6',
    'a computed key in code that is built for ES2017 or earlier @ port.ts:7',
    expect.stringMatching(/could change `Low` @ port.ts:8/),
    '`entries` in code that is built for ES5 @ port.ts:9',
  ]);
});

test('a name that is imported or exported as a type has no value', async () => {
  const files = {
    'lib.ts': 'export const one = 1, two = 2; export class Refused extends Error {}',
    'hub.ts': "export { one, type two } from './lib.js';",
    'port.ts': `import { one, two } from './hub.js';
      import { type Refused, one as first } from './lib.js'; import type * as lib from './lib.js';
      export const a = () => one + first + two;
      export const b = () => { throw new Refused(); };
      export const c = () => lib.one;`,
  };
  expect((await translated(files, ...'abc')).map(outcomeOf)).toEqual([
    '`two`, which in the loaded port is not what its declaration says @ port.ts:3',
    '`Refused`, which in the loaded port is not what its declaration says @ port.ts:4',
    '`lib.one`, which in the loaded port is not what its declaration says @ port.ts:5',
  ]);
});

test.each([
  [{ types: './wrong.js', node: './right.js', default: './wrong.js' }],
  [{ types: './wrong.ts', default: './right.js' }],
  [{ import: { types: './wrong.js', default: './right.js' } }],
])('an import goes to the file that Node would load, whatever its types are: %j', async (rate) => {
  const files = {
    'package.json': JSON.stringify({ type: 'module', imports: { '#rate': rate } }),
    'wrong.js': 'export const RATE = 30;',
    'wrong.ts': 'export const RATE = 30;',
    'right.js': 'export const RATE = 31;',
    'port.ts': "import { RATE } from '#rate'; export const f = () => RATE;",
  };
  const [found] = await translated(files, 'f');
  expect(reachedFrom([found])[1]).toMatchObject({
    file: expect.stringMatching(/right.js$/),
    loaded: [31],
  });
});

test('a helper that is named like a method of arrays gives no new array', async () => {
  const names = ['concat', 'slice', 'map'];
  const lines = names.map(
    (name) =>
      `namespace L${name} { export const ${name} = (a) => a; } export function ${name}() { const a = [1], b = L${name}.${name}(a); b.push(2); return a; }`,
  );
  expect((await translated({ 'port.ts': lines.join('\n') }, ...names)).map(outcomeOf)).toEqual(
    names.map((_, place) => `a write to \`b\`, which may have an alias @ port.ts:${place + 1}`),
  );
});

const BOX = 'class Box { constructor(readonly n: number) {} get() { return this.n; } }';

test.each([
  [`${BOX} export const f = () => new Box(1).get();`, /^translated$/],
  [
    `${BOX} export const f = () => new Box(1).get(); export const g = () => { Box.prototype.get = () => 2; };`,
    /could change a method of `Box`/,
  ],
  [
    `${BOX} export const f = () => new Box(1).get(); Object.assign(Object.getPrototypeOf(new Box(0)), { get: () => 2 });`,
    /in the loaded port is not what its declaration says/,
  ],
  ["const R = /a/; export const f = (s: string) => R.test(s) && s.replace(R, '');", /^translated$/],
  [
    "const R = /a/; export const f = (s: string) => R.test(s); export const g = () => R.compile('b');",
    /could change `R`/,
  ],
  ['const S = new Set([1]); export const f = () => S.has(1);', /^translated$/],
  [
    'const S = new Set([1]); export const f = () => S.has(1); export const g = () => S.add(2);',
    /could change `S`/,
  ],
  [
    "export const f = (s: string) => s.trim(); export const g = () => { String.prototype.trim = () => ''; };",
    /could change a built-in/,
  ],
  [
    'export const f = (s: string) => /a/.test(s); export const g = () => { RegExp.prototype.exec = () => null; };',
    /could change a built-in/,
  ],
])('classes, patterns and sets stay as they were translated: %s', async (text, wanted) => {
  expect(outcomeOf((await translated({ 'port.ts': text }, 'f'))[0])).toMatch(wanted);
});

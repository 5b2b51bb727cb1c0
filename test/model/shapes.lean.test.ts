import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { execa } from 'execa';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderModel } from '../../src/check/folder.js';
import { runSteps } from '../../src/check/steps.js';
import { ExportedModel } from '../../src/folder/read.js';
import { loadSources } from '../../src/port/code/load.js';
import { inProcess } from '../../src/port/code/user-code.js';
import { checkModel, exportModel } from '../../src/model.js';
import { pairFolder } from '../../src/pairing/folder.js';
import { openPort } from '../../src/port/port.js';
import { packagePath } from '../../src/system/package.js';
import { folderWith } from '../support/helpers.js';

const input = (name) => packagePath('test/model/inputs', name);
const out = join(folderWith(), 'mirror');

beforeAll(() => exportModel(input('Shapes.lean'), { out, cases: 120 }));

/** Checks one function of the export against a port that holds only this source. */
async function check(name, source, files = {}) {
  const impl = join(folderWith({ 'port.ts': source, ...files }), 'port.ts');
  const [model, port] = [
    new ExportedModel(out),
    await openPort(inProcess(await loadSources({ impl })), 'bigint'),
  ];
  const folder = folderModel(model, pairFolder(model, port, [name]), 'bigint', []);
  const { functions, failures, problems } = (await runSteps(folder, port, {})).result;
  return { ...functions[0], failures, problems };
}

test('a port with shapes of its own agrees with no flag, live and from a folder that has none of them', async () => {
  const impl = input('shapes.ts');
  const results = [
    await checkModel(input('Shapes.lean'), { impl, cases: 120 }),
    await checkModel(out, { impl }),
  ];
  for (const { passed, failures, problems, functions } of results) {
    expect({ passed, failures, problems }).toEqual({ passed: true, failures: [], problems: [] });
    expect(functions).toHaveLength(22);
    expect(functions.flatMap(({ readings }) => readings)).toEqual(
      expect.arrayContaining([
        "beside Item's fields the port has createdAt, not compared",
        'share throws for error, and the error is not compared',
        'clamp is called as (value, { low, high }), without wraps',
        'List Nat is a Set; its order is not compared, nor a case in which it repeats',
      ]),
    );
  }
  // What is said of an error cannot hold of a port whose error is not compared.
  expect(results.map(({ theorems }) => theorems.map(({ verdict }) => verdict))).toEqual([
    ['held', 'untested', 'held'],
    ['unevaluable', 'unevaluable', 'held'],
  ]);
  expect(readFileSync(join(out, 'renumber.jsonl'), 'utf8')).toContain('"unit_price":"0"');
});

const SUIT = "type Suit = 'clubs' | 'hearts' | 'redJoker';";
const DIGIT = (ok, error) => `/^\\d$/.test(c) ? ${ok} : ${error}`;

test.each([
  [
    'a tag that is a union',
    'isRed',
    "export const isRed = (s: { tag: 'clubs' | 'hearts' | 'redJoker' }) => s.tag !== 'clubs';",
  ],
  [
    'a tag that is an enum',
    'isRed',
    'enum K { Clubs = 5, Hearts, RedJoker }\nexport const isRed = (s: { type: K }) => s.type !== K.Clubs;',
  ],
  ['a tag that says nothing', 'isRed', "export const isRed = (s: string) => s !== 'clubs';"],
  [
    'untyped numbers that the compiler takes for number',
    'gross',
    'const add = (a, b) => a - -b;\nexport const gross = (net: bigint) => add(net, net / 5n);',
  ],
  [
    'either kind of integer',
    'gross',
    'export const gross = (net: number | bigint) => BigInt(net) + BigInt(net) / 5n;',
  ],
  [
    'an overload',
    'gross',
    'export function gross(net: string): string;\nexport function gross(net: bigint): bigint;\nexport function gross(net) { return net + net / 5n; }',
  ],
  [
    'a default export',
    'gross',
    'export default function gross(net: bigint) { return net + net / 5n; }',
  ],
  [
    'a nested namespace',
    'gross',
    'export namespace A.B { export const gross = (net: bigint) => net + net / 5n; }',
  ],
  [
    'a Boolean that means failure',
    'parseDigit',
    `export const parseDigit = (c: string) => ${DIGIT('{ isError: false as const, n: +c }', "{ isError: true as const, error: 'no digit' }")};`,
  ],
  [
    'a Boolean that was widened',
    'parseDigit',
    `export const parseDigit = (c: string) => ${DIGIT('{ ok: true, value: +c }', "{ ok: false, error: 'no digit' }")};`,
  ],
  [
    'a kind that was widened',
    'parseDigit',
    `export const parseDigit = (c: string) => ${DIGIT("{ kind: 'ok', value: +c }", "{ kind: 'error', error: 'no digit' }")};`,
  ],
  [
    'a rejected promise',
    'share',
    "export async function share(cents: bigint, people: bigint) { if (!people) throw 'nobody'; return cents / people; }",
  ],
  [
    'a RangeError of the engine',
    'share',
    'export const share = (cents: bigint, people: bigint): bigint => cents / people;',
  ],
  [
    'an index past the end',
    'longest',
    'export const longest = (words: string[]) => words.toSorted((a, b) => [...b].length - [...a].length)[0];',
  ],
  [
    'a tagged option',
    'longest',
    "export const longest = (words: string[]) => words.length ? { _tag: 'Some' as const, value: words.toSorted((a, b) => [...b].length - [...a].length)[0] } : { _tag: 'None' as const };",
  ],
  [
    'parameters with other names',
    'change',
    'export const change = (x: bigint, y: bigint) => x - y;',
  ],
  [
    'a Map for a list of pairs',
    'restock',
    'export const restock = (stock: Map<string, bigint>) => new Map([...stock].map(([k, n]) => [k, n / 2n]));',
  ],
  [
    'a Buffer',
    'flip',
    'export const flip = (bytes: Buffer): Buffer => Buffer.from(bytes.toJSON().data.map((b) => ~b));',
  ],
  [
    'a generator',
    'evens',
    'export function* evens(xs: bigint[]): Iterable<bigint> { yield* xs.filter((n) => n % 2n === 0n).reverse(); }',
  ],
  [
    'fields in a nested object',
    'renumber',
    "export const renumber = (i: { unit: { price: bigint }; serial: bigint; note: string | null }) => ({ ...i, serial: i.serial * 3n, note: i.note === null ? null : i.note + '!' });",
  ],
  [
    'a property that Lean lacks and that the port never reads',
    'beats',
    `${SUIT} type Card = { rank: number; suit: Suit; image: URL };\nexport const beats = (a: Card, b: Card) => (a.suit !== b.suit ? null : a.rank < b.rank ? b : a);`,
  ],
  [
    'an option that Lean lacks and that the port never reads',
    'change',
    'export const change = (sale: { id: string; price: bigint; paid: bigint }) => sale.paid - sale.price;',
  ],
  [
    'a list that is left out when it is empty',
    'wrap',
    'export const wrap = (words: string[]): { words?: string[] } => (words.length ? { words } : {});',
  ],
])('%s is read', async (_, name, source) => {
  const { checked, failures, problems } = await check(name, source);
  expect({ failures, problems }).toEqual({ failures: [], problems: [] });
  expect(checked).toBeGreaterThan(2);
});

test.each([
  [
    'constructors with other names',
    'isRed',
    "export const isRed = (s: 'C' | 'H' | 'J') => s !== 'C';",
    'in its argument suit, Lean has Suit and the port has "C" | "H" | "J"',
  ],
  [
    'an enum whose names and values disagree',
    'isRed',
    "enum S { Clubs = 'hearts', Hearts = 'clubs', RedJoker = 'redJoker' }\nexport const isRed = (s: S) => s !== S.Clubs;",
    'its names say one thing, and its values another',
  ],
  [
    'two tags that disagree',
    'isRed',
    "export const isRed = (s: { a: 'clubs'; b: 'hearts' } | { a: 'hearts'; b: 'clubs' }) => true;",
    'the tag could be a or b',
  ],
  [
    'an answer with a constructor of another name',
    'next_suit',
    `${SUIT} export const nextSuit = (s: Suit): 'clubs' | 'hearts' | 'joker' => 'joker';`,
    'in its result, Lean has Suit',
  ],
  [
    'a field of another type',
    'renumber',
    'export const renumber = (i: { unitPrice: string; serial: bigint; note?: string }) => i;',
    'in its argument item.unit_price, Lean has Nat and the port has string',
  ],
  [
    'an optional field under another name',
    'renumber',
    'export const renumber = (i: { unitPrice: bigint; serial: bigint; comment?: string }) => i;',
    'it has no note, unless that is its comment',
  ],
  [
    'an answer that lacks a field',
    'renumber',
    'export const renumber = (i: any) => ({ unitPrice: 1n });',
    'it has no serial',
  ],
  [
    'no room for none',
    'renumber',
    'export const renumber = (i: { unitPrice: bigint; serial: bigint; note: string }) => i;',
    'it takes neither null nor undefined',
  ],
  [
    'an instance as an argument',
    'renumber',
    'class Item { unitPrice = 0n; serial = 0n; note?: string; copy() { return this; } }\nexport const renumber = (i: Item) => i.copy();',
    'convert it under `types`',
  ],
  [
    'one more parameter',
    'gross',
    'export const gross = (net: bigint, rate: bigint) => net + net / rate;',
    'Lean has nothing to pass as rate',
  ],
  [
    'an order that its names contradict',
    'change',
    'export const change = (cost: number, paid: number) => paid - cost;',
    'their order says one thing, and their names another',
  ],
  [
    'options with other names',
    'change',
    'export const change = (o: { given: bigint; cost: bigint }) => o.given - o.cost;',
    'the names do not say where paid and price should go',
  ],
  [
    'a Boolean that says neither',
    'parseDigit',
    'export const parseDigit = (c: string): { flag: true; a: number } | { flag: false; b: string } => null!;',
    'no tag of it says which is success',
  ],
  [
    'a tuple with a part more',
    'divMod',
    'export const divMod = (a: bigint, b: bigint) => ({ a, q: a, r: b });',
    'they differ in their number of parts',
  ],
])('%s is neither a pass nor a failure', async (_, name, source, message) => {
  expect(await check(name, source)).toMatchObject({
    checked: 0,
    failures: [],
    mismatch: { message: expect.stringContaining(message) },
    problems: [expect.stringContaining('was not checked')],
  });
});

test.each([
  ['outright', 'sale.paid - sale.price - (sale.price === 2n ? sale.fee : 0n)'],
  ['in a copy', '((copy) => copy.paid - copy.price - (copy.fee ?? 0n))({ ...sale })'],
  ['and hides the error', '{ try { return sale.fee; } catch { return sale.paid - sale.price; } }'],
])(
  'a port that reads a property that Lean lacks, %s, is neither passed nor failed',
  async (_, body) => {
    const source = `export const change = (sale: { fee: bigint; price: bigint; paid: bigint }) => ${body};`;
    expect(await check('change', source)).toMatchObject({
      failures: [],
      problems: [
        expect.stringMatching(/was not checked: in \d+ of its cases the port read fee.*adapter:/s),
      ],
    });
  },
);

test('null is passed to any type of a project that does not check for it', async () => {
  const source =
    "export const renumber = (i: { unit_price: bigint; serial: bigint; note: string }) => ({ ...i, serial: i.serial * 3n, note: i.note === null ? null : i.note + '!' });";
  expect(await check('renumber', source, { 'tsconfig.json': '{}' })).toMatchObject({
    failed: 0,
    problems: [],
  });
});

test.each([
  [
    'a TypeError of the engine is no refusal',
    'longest',
    'export const longest = (words: string[]): string => words.reduce((a, b) => ([...b].length > [...a].length ? b : a));',
    'threw TypeError',
    ['[]'],
  ],
  [
    'nor is a ReferenceError',
    'share',
    'export const share = (cents: bigint, people: bigint): bigint => people ? cents / people : nobody;',
    'threw ReferenceError',
    ['0', '0'],
  ],
  [
    'nor is a full stack',
    'share',
    'export const share = (cents: bigint, people: bigint): bigint => people ? cents / people : 1n + share(cents, people);',
    'threw RangeError',
    ['0', '0'],
  ],
  [
    'nor a throw where the type has room',
    'longest',
    "export function longest(w: string[]): string | null { throw new Error('none'); }",
    'threw Error',
    ['[]'],
  ],
  [
    'a refusal has to leave its arguments alone',
    'longest',
    "export function longest(w: string[]): string { if (!w.length) { w.push(''); throw new Error(); } return w.toSorted((a, b) => [...b].length - [...a].length)[0]; }",
    'changed an argument',
    ['[]'],
  ],
  [
    'names decide the order, though the other would agree',
    'change',
    'export const change = (price: bigint, paid: bigint) => price - paid;',
    'gave a wrong value',
    ['0', '1'],
  ],
  [
    'an answer that never has a constructor is wrong',
    'next_suit',
    `${SUIT} export const nextSuit = (s: Suit) => (s === 'clubs' ? 'hearts' : 'clubs');`,
    'gave a wrong value',
    ['.hearts'],
  ],
  [
    'an answer has to be of its declared type',
    'gross',
    'export const gross = (net: bigint): bigint => (net ? net + net / 5n : (0 as never));',
    'gave the wrong shape',
    ['0'],
  ],
])('%s', async (_, name, source, kind, args) => {
  expect((await check(name, source)).failures[0]).toMatchObject({ kind, arguments: args });
});

test('a counterexample can be pasted, and gives the answer that was reported', async () => {
  const body =
    "({ ...item, serial: item.serial * 3n, note: item.note ? item.note + '!' : undefined })";
  const { failures } = await check(
    'renumber',
    `export const renumber = (item: { unitPrice: number; serial: bigint; note?: string }) => ${body};`,
  );
  const { typescript, difference } = failures[0];
  expect(typescript.call).toBe('renumber({ unitPrice: 0, serial: 0n, note: "" })');
  expect(difference).toEqual({ path: '.note', expected: '"!"', actual: 'undefined' });
  const [pasted, reported] = runInNewContext(
    `const renumber = (item) => ${body}; [${typescript.call}, ${typescript.actual}]`,
  );
  expect(pasted).toEqual(reported);
});

describe('the adapter that a mismatch prints', () => {
  const port =
    'export const beats = (a: string, b: string) => (a[1] !== b[1] ? null : a < b ? b : a);';
  const body = `const text = (card: Card) => card.rank + card.suit[0];
    const winner = beats(text(a), text(b));
    return winner === null ? null : winner === text(a) ? a : b;`;

  test('has types that compile, and passes once it is filled in', async () => {
    const { mismatch } = await check('beats', port);
    const [types, entry] = mismatch.adapter.replace(/\/\/ Call .*/, body).split(/^(?=functions)/m);
    const cwd = folderWith({ 'port.ts': port });
    const pair = `model: ${JSON.stringify(out)}, declarations: ['beats'], ${entry}`;
    const config = `import { beats } from './port.js';\n${types}\nexport default { pairs: [{ ${pair} }] };`;
    writeFileSync(join(cwd, 'godel-mirror.config.ts'), config);
    const options = { cwd, preferLocal: true, localDir: packagePath() };
    await execa(
      'tsc',
      ['--strict', '--noEmit', '--lib', 'es2022', 'godel-mirror.config.ts'],
      options,
    );
    const { stdout } = await execa('node', [packagePath('dist/cli.js'), 'model', 'check'], options);
    expect(stdout).toContain('✓ Shapes.beats agrees');
  });
});

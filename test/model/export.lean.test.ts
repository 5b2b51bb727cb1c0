import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { ExportedModel } from '../../src/folder/read.js';
import { checkModel, exportModel } from '../../src/model.js';
import { cloned, reviverOf, UNREVIVED } from '../../src/shapes/direct.js';
import { stringify } from '../../src/values/fold.js';
import { leanCall, leanText } from '../../src/values/lean-text.js';
import { plainShape } from '../../src/shapes/plain.js';
import { sourceText } from '../../src/shapes/source.js';
import { writeData } from '../../src/shapes/write.js';
import { packagePath } from '../../src/system/package.js';
import { copyOf, edit, folderWith } from '../support/helpers.js';

const folder = copyOf('test/model/inputs');
const [model, out] = [join(folder, 'Types.lean'), join(folder, 'mirror')];
const CASES = 150;
let exported;

beforeAll(async () => {
  exported = await exportModel(model, { out, cases: CASES, inputs: join(folder, 'deep.ts') });
});

const found = (name) => exported.functions.find((one) => one.name === name);
const someCases = () => {
  const stored = new ExportedModel(out);
  return stored.modelFunctions.flatMap((modelFunction) => {
    const short = Array.from(stored.casesOf(modelFunction).cases, ({ input, expected }) => ({
      input,
      expected,
    })).filter((item) => stringify(item).length < 600);
    const spread = short.filter((_, index) => index % Math.ceil(short.length / 4) === 0);
    return spread.map((item) => ({ ...modelFunction, ...item }));
  });
};

test('a right port agrees on every kind of type, with no Lean', async () => {
  const declarations = exported.functions
    .map(({ name }) => name)
    .filter((name) => !['Ascending', 'fast'].includes(name));
  const { failures, problems, functions } = await checkModel(out, {
    impl: join(folder, 'types.ts'),
    declarations,
  });
  expect([failures, problems, functions.length]).toEqual([[], [], 31]);
  expect(functions.find(({ name }) => name === 'promote')).toMatchObject({
    isComplete: true,
    checked: 3,
    unproduced: ['Tier.guest', 'Tier.unreached'],
  });
});

test('a case that is read straight from its JSON has the data of its values', () => {
  const stored = new ExportedModel(out);
  const readings = stored.modelFunctions.flatMap((modelFunction) =>
    [...stored.casesOf(modelFunction).cases].flatMap(({ line, input, expected }) => [
      [modelFunction.signature.input, JSON.parse(line).arguments, input],
      [modelFunction.signature.result, JSON.parse(line).expected, expected],
    ]),
  );
  const revive = (type, json, integers) => reviverOf(plainShape(type, integers))(json, 0);
  const direct = readings.filter(([type, json]) => revive(type, json, 'bigint') !== UNREVIVED);
  expect(direct.length).toBeGreaterThan(0.8 * readings.length);
  for (const integers of ['bigint', 'number']) {
    expect(direct.map(([type, json]) => cloned(revive(type, json, integers)))).toStrictEqual(
      direct.map(([type, , value]) => writeData(plainShape(type, integers), value)),
    );
  }
});

test('what cannot be exported is listed, with a way out', () => {
  expect(Object.fromEntries(exported.leftOut.map(({ name, reason }) => [name, reason]))).toEqual({
    twice: expect.stringContaining("`def twice' (n : Nat) := twice (fun _ => default) n`"),
    atZero: expect.stringContaining("call it at plain types in a `def atZero'`"),
    greet: expect.stringContaining('`IO Unit` has effects'),
    tally: expect.stringContaining(
      "has effects; move its logic to a pure `def tally' (step : Nat) : Bool`",
    ),
    'Vec.isNil': expect.stringContaining('`Vec 2` is an indexed family'),
    chosen: 'it is noncomputable',
    absurdity: expect.stringContaining('empty type'),
    impossible: expect.stringContaining('met its precondition'),
    secret: expect.stringContaining('private'),
  });
});

test('loops, panics and sorry cost single cases, and are counted', () => {
  expect(found('fib')).toMatchObject({
    exhaustedSize: expect.any(Number),
    avoided: expect.toSatisfy((count) => count > 0),
  });
  expect(found('power').cases).toBeGreaterThan(CASES / 2);
  expect(found('collatz').skippedBecause).toEqual({
    'Lean ran out of fuel, which --fuel can raise': 1,
  });
  expect(found('first').skippedBecause).toEqual({ 'Lean panicked': 1 });
  expect(found('unfinished')).toMatchObject({
    cases: 1,
    caveats: ['it rests on sorry'],
    skippedBecause: { 'Lean reached a sorry': 1 },
  });
  expect(found('double').caveats).toEqual([expect.stringContaining('it runs as fast')]);
  expect(found('least').rejected).toBeGreaterThan(0);
});

test('a value 10,000 deep, with a number of 10,000 digits, goes there and back', () => {
  const line = readFileSync(join(out, 'grow.jsonl'), 'utf8')
    .split('\n')
    .find(({ length }) => length > 1e5);
  expect(JSON.parse(line).expected.weight).toBe(String(10n ** 9999n + 9999n));
  expect(line.match(/"link"/g)).toHaveLength(20_001);
});

test('the types compile, and the cases as TypeScript have them', async () => {
  const calls = someCases()
    .filter(({ input }) => input.length > 1)
    .map(({ export: name, signature: { input: type, result }, input, expected }) => {
      const member = `Implementation[${JSON.stringify(name)}]`;
      const [args, answer] = [
        sourceText(plainShape(type, 'bigint'), input),
        sourceText(plainShape(result, 'bigint'), expected),
      ];
      return `((_: Parameters<${member}>, __: ReturnType<${member}>) => 0)(${args}, ${answer});`;
    });
  writeFileSync(
    join(folder, 'uses.ts'),
    ["import type { Implementation } from './mirror/types';", ...calls].join('\n'),
  );
  const options = { cwd: folder, preferLocal: true, localDir: packagePath(), reject: false };
  const { stdout, exitCode } = await execa(
    'tsc',
    ['--strict', '--noEmit', '--target', 'es2022', '--moduleResolution', 'node', 'uses.ts'],
    options,
  );
  expect([stdout, exitCode]).toEqual(['', 0]);
});

test('the cases as Lean can be pasted', async () => {
  // `by decide` cannot prove what has no instance.
  const pasted = someCases().filter(({ name }) => !['least', 'Ascending', 'IsEven'].includes(name));
  const lines = pasted.map(
    ({ signature, input, expected }) =>
      `example := ${leanCall(signature, input)} = ${leanText(signature.result, expected)}`,
  );
  writeFileSync(join(folder, 'Pasted.lean'), ['import Types', ...lines].join('\n'));
  const { problems, unjudged } = await auditProofs([join(folder, 'Pasted.lean')]);
  expect([...problems, ...unjudged].filter(({ kind }) => kind !== 'sorry')).toEqual([]);
});

test('exporting again gives the same bytes, and removes only what it wrote', async () => {
  const again = join(folder, 'again');
  cpSync(out, again, { recursive: true });
  writeFileSync(join(again, 'notes.md'), 'mine');
  writeFileSync(join(again, 'wide.jsonl'), 'mine now');
  await exportModel(model, { out: again, cases: CASES, declarations: ['fib', 'power'] });
  expect(readdirSync(again).sort().join(' ')).toBe(
    'fib.jsonl fib.schema.json manifest.json notes.md power.jsonl power.schema.json types.ts wide.jsonl',
  );
  for (const name of ['fib.jsonl', 'power.jsonl']) {
    expect(readFileSync(join(again, name), 'utf8')).toBe(readFileSync(join(out, name), 'utf8'));
  }
});

test("another tool's manifest is left alone", async () => {
  const other = folderWith({ 'manifest.json': '{"name": "an app"}' });
  await expect(exportModel(model, { out: other })).rejects.toMatchObject({
    suggestion: expect.stringContaining('left as it is'),
  });
});

test('--check names what has moved on', async () => {
  const money = copyOf('examples/money');
  edit(join(money, 'Shop.lean'), (text) =>
    text
      .replace(/#guard[^]*end Shop/, 'def added := 1\nend Shop')
      .replace('else 299', 'else 399')
      .replace('(cents : Int) : String', '(cents : Int) (_ : Bool) : String'),
  );
  const { passed, problems } = await exportModel(join(money, 'Shop.lean'), {
    out: join(money, 'mirror'),
    check: true,
  });
  expect(passed).toBe(false);
  expect(problems).toEqual(
    expect.arrayContaining([
      'Shop.shipping .member 0 has drifted\n  stored: 299\n  Lean:   399',
      'the signature of Shop.format has changed',
      'Shop.added has not been exported',
      expect.stringContaining('Shop.lean has changed'),
    ]),
  );
});

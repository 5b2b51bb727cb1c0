import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkModel, exportModel } from '../../src/model.js';
import { BROKEN_PROOF } from '../support/broken-proof.js';
import { copyOf, edit, folderWith } from '../support/helpers.js';

const NATIVE = { toolchain: 'native', cases: 100 };

test('every kind of type agrees, and a panic, a loop and a sorry each cost one case', async () => {
  const folder = copyOf('test/model/inputs');
  const out = join(folder, 'mirror');
  const { functions } = await exportModel(join(folder, 'Types.lean'), { ...NATIVE, out });
  const skipped = (name) => functions.find((one) => one.name === name).skippedBecause;
  expect(['first', 'collatz', 'unfinished'].map(skipped)).toEqual([
    { 'Lean panicked': 1 },
    { 'Lean ran out of fuel, which --fuel can raise': 1 },
    { 'Lean reached a sorry': 1 },
  ]);
  const declarations = functions
    .map(({ name }) => name)
    .filter((name) => !['Ascending', 'fast'].includes(name));
  const checked = await checkModel(out, { impl: join(folder, 'types.ts'), declarations });
  expect([checked.failures, checked.problems, checked.functions.length]).toEqual([[], [], 31]);
});

test("a module's private code runs, and a long panic is still a panic", async () => {
  const folder = folderWith({
    'Init.lean': `module
def loud (n : Fin 3) : Nat := if n = 1 then panic! ("".pushn 'a' 20000) else n`,
    'port.ts': 'export const loud = BigInt;',
  });
  const impl = join(folder, 'port.ts');
  expect(
    (await checkModel(join(folder, 'Init.lean'), { ...NATIVE, impl })).functions,
  ).toMatchObject([{ checked: 2, failed: 0, skippedBecause: { 'Lean panicked': 1 } }]);
});

test('a Lake project is built afresh for the oracle', async () => {
  const folder = copyOf('test/lean/inputs/project');
  rmSync(join(folder, 'lean-toolchain'));
  const check = () => checkModel(folder, { ...NATIVE, impl: join(folder, 'till.ts') });
  expect(await check()).toMatchObject({ passed: true, theorems: [{ verdict: 'held' }] });
  edit(join(folder, 'Till/Change.lean'), (text) => text.replace('- price', '- (price + 1)'));
  expect((await check()).failures[0]).toMatchObject({ call: 'change 1 0', expected: '0' });
});

test('a broken proof does not block a file, nor let what Lake built before stand for it', async () => {
  const { files, result } = BROKEN_PROOF;
  const loose = folderWith(files);
  const options = { ...NATIVE, impl: join(loose, 'twice.ts') };
  expect(await checkModel(join(loose, 'Twice.lean'), options)).toMatchObject(result);

  const folder = copyOf('test/lean/inputs/project');
  rmSync(join(folder, 'lean-toolchain'));
  const check = () => checkModel(folder, { ...NATIVE, impl: join(folder, 'till.ts') });
  expect((await check()).passed).toBe(true);
  edit(
    join(folder, 'Till/Change.lean'),
    (text) => `${text.replace('- price', '- (price + 1)')}\nexample : 1 = 2 := rfl\n`,
  );
  const { failures, problems } = await check();
  expect(failures[0]).toMatchObject({ call: 'change 1 0', expected: '0' });
  expect(problems).toContainEqual(expect.stringMatching(/is broken: .*Change.lean:3/));
});

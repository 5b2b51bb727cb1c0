import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { heavyModel } from '../../scripts/bench/projects.js';
import { checkConfig, checkModel, exportModel } from '../../src/model.js';
import { cliJson, edit, folderWith } from '../support/helpers.js';

test('the pairs of a config share one build, see nothing of one another, and fail alone', async () => {
  const names = ['Plain', 'Odd', 'Twin', 'Broken'];
  const pairs = names.map((name) => ({ model: `Shop/${name}.lean`, impl: 'shop.ts' }));
  const cwd = folderWith({
    'lakefile.toml': 'name = "shop"\n[[lean_lib]]\nname = "Shop"\nglobs = ["Shop.+"]\n',
    'Shop/Plain.lean': `def Plain.fee (n : Nat) := if n = 77777 + 1 then 0 else n\n#guard Plain.fee (let to := 41234; to + to) == 82468\ndef fresh := ${Date.now()}`,
    'Shop/Odd.lean':
      'def Odd.fee (n : Nat) := n\nnotation a " to " b => a * b\ninstance (priority := high) odd : Add Nat := ⟨Nat.mul⟩',
    'Shop/Twin.lean': 'def Plain.fee (n : Nat) := n + 1',
    'Shop/Broken.lean': 'def cost (n : Nat) : Nat := "free"',
    // Only the author's example finds this mistake, and only if it is read without the other model's notation.
    'shop.ts':
      'export const fee = (n: bigint) => (n === 77778n || n * n % 1000003n === 82468n ** 2n % 1000003n ? 0n : n);',
    'godel-mirror.config.ts': `export default ${JSON.stringify({ pairs, cases: 50, tries: 0 })};`,
    'bin/lake': `#!/bin/sh\necho "$@" >> "$LOG"\nexec "${execaSync('which', ['lake']).stdout}" "$@"\n`,
  });
  chmodSync(join(cwd, 'bin/lake'), 0o755);
  const env = { PATH: join(cwd, 'bin') + delimiter + process.env.PATH, LOG: join(cwd, 'log') };
  const check = () => cliJson(['model', 'check', '--toolchain', 'native'], { cwd, env });
  const [plain, odd, twin, broken] = (await check()).pairs;
  expect(plain.failures.map(({ call }) => call)).toEqual(['Plain.fee 82468']);
  expect([odd.functions[0].name, twin.failures[0].call]).toEqual(['Odd.fee', 'Plain.fee 0']);
  expect(broken.error.message).toMatch(/the model has errors:\n.*Broken.lean:1/);

  edit(join(cwd, 'Shop/Broken.lean'), () => 'def Mended.fee (n : Nat) := n');
  edit(env.LOG, () => '');
  await check();
  expect(readFileSync(env.LOG, 'utf8').match(/^\w+/gm)).toEqual(['env', 'build']);
});

test('models whose dependencies cannot be imported together each get a Lean of their own', async () => {
  const pairs = ['Near', 'Far'].map((name) => ({ model: `Shop/${name}.lean`, impl: 'shop.ts' }));
  const cwd = folderWith({
    'lakefile.toml':
      'name = "shop"\n[[require]]\nname = "rates"\npath = "rates"\n[[lean_lib]]\nname = "Shop"\nglobs = ["Shop.+"]\n',
    'rates/lakefile.toml': 'name = "rates"\n[[lean_lib]]\nname = "Rates"\nglobs = ["Rates.+"]\n',
    'rates/Rates/Low.lean': 'def rate : Nat := 2',
    'rates/Rates/High.lean': 'def rate : Nat := 5',
    // The comment keeps the cache from answering.
    'Shop/Near.lean': `import Rates.Low\ndef near (n : Nat) := n * rate -- ${Date.now()}`,
    'Shop/Far.lean': `import Rates.High\ndef far (n : Nat) := n * rate -- ${Date.now()}`,
    'shop.ts': 'export const near = (n: bigint) => n * 2n, far = (n: bigint) => n * 5n;',
    'godel-mirror.config.ts': `export default ${JSON.stringify({ pairs, cases: 20, tries: 0 })};`,
  });
  const progress = [];
  const result = await checkConfig({
    config: join(cwd, 'godel-mirror.config.ts'),
    toolchain: 'native',
    onProgress: (text) => progress.push(text),
  });
  expect(result.pairs).toMatchObject([{ passed: true }, { passed: true }]);
  // One that tried to take both, and then one for each.
  expect(progress.filter((text) => text.includes('starting the oracle'))).toHaveLength(3);
});

test('fuel is named as what stops a heavy model, which then runs as machine code', async () => {
  const cwd = folderWith(heavyModel(200_000, 1));
  const [model, impl] = [join(cwd, 'Heavy.lean'), join(cwd, 'heavy.ts')];
  const options = { impl, cases: 20, toolchain: 'native' };
  expect((await checkModel(model, options)).notes).toEqual([
    expect.stringMatching(/^fuel stopped stretch.*--compiled/),
  ]);
  expect((await checkModel(model, { ...options, compiled: true })).functions).toMatchObject([
    { checked: 20, failed: 0, mark: 'open' },
  ]);
  edit(impl, (text) => text.replace('+ 7', '+ 9'));
  expect((await checkModel(model, { ...options, compiled: true })).passed).toBe(false);
});

test('machine code pays for its loops and for what it asks of the library, with no lakefile', async () => {
  const cwd = folderWith({
    'M.lean': `partial def spin (n : Nat) : Nat := spin (n + 1)
def pick (n : Fin 4) : Nat := if n = 1 then spin n else if n = 2 then (List.range (n.val ^ 40)).length else n`,
    // What a killed export leaves. No process has this number.
    'mirror/gone.jsonl.99999999.tmp': '',
  });
  const out = join(cwd, 'mirror');
  const options = { out, declarations: ['pick'], compiled: true, fuel: 10_000_000 };
  expect((await exportModel(join(cwd, 'M.lean'), options)).functions).toMatchObject([
    { cases: 2, skippedBecause: { 'Lean ran out of fuel, which --fuel can raise': 2 } },
  ]);
  expect(readdirSync(out).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  expect((await exportModel(join(cwd, 'M.lean'), { out, check: true })).problems).toEqual([]);
});

import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { auditProofs } from '../../src/index.js';
import { jsonHere } from '../support/cli-here.js';
import { fileWith, folderWith } from '../support/helpers.js';
import { filesIn, input, summary, TRAPS } from '../support/traps.js';

const project = folderWith({
  'lakefile.toml': 'name = "shop"\nsrcDir = "src"\n\n[[lean_lib]]\nname = "Shop"\n',
  'src/Shop.lean': '/- The /- root -/ -/\nimport Shop.Price\nimport Shop.Total\n',
  'src/Shop/Price.lean':
    'def price := 3\nprivate def helper := 1\nmacro "later" : tactic => `(tactic| sorry)\ntheorem cheap : price < 2 := by later\n',
  'src/Shop/Total.lean': Buffer.from(
    '\ufeffimport Shop.Price\r\nprivate def helper := 2\r\n#guard price + helper = 5\r\ntheorem total : price < 3 := Nat.lt_trans cheap (by decide)\r\n',
    'utf16le',
  ),
  'src/Shop/Forgotten.lean': 'theorem lost : True := trivial\n',
});

const neighbours = folderWith({
  'A.lean':
    'set_option autoImplicit false\nset_option debug.skipKernelTC true\nopen Nat\naxiom shared : False\n',
  'B file.lean':
    'theorem shared : x = x := rfl\ndef succ := 1\ntheorem uses : succ = 1 := shared\n',
  'C.lean': 'theorem borrows : False := shared\n',
  // Lean names an instance after its module's root, which therefore has to stay `Init`.
  'Init.lean': 'instance : Add Bool := ⟨or⟩\nexample := instAddBool\n',
  'Std.lean': `#eval show IO Unit from do\n  if ← System.FilePath.pathExists ${JSON.stringify(join(homedir(), '.'))} then throw (.userError "the home folder is visible")\n`,
});

const mistyped = folderWith({ 'Lib.lean': 'import Lib.Basik\n', 'Lib/Basic.lean': '' });

let together;

// One start of Lean for all of these; the tests then find them in the cache.
beforeAll(async () => {
  together = await auditProofs([
    ...filesIn('traps'),
    ...filesIn('honest'),
    project,
    neighbours,
    mistyped,
  ]);
});

describe('traps', () => {
  test('each has its expected problems listed', () => {
    expect(Object.keys(TRAPS).sort()).toEqual(
      filesIn('traps')
        .map((path) => basename(path))
        .sort(),
    );
  });

  test.each(Object.entries(TRAPS))('%s', async (name, expected) => {
    const audit = await auditProofs([input(`traps/${name}`)]);
    expect([audit.status, summary(audit)]).toEqual(['problems', expected]);
    expect(together.problems.filter(({ file }) => file.endsWith(`/${name}`))).toEqual(
      audit.problems,
    );
  });

  test('problems have their place and their chain', async () => {
    const { exitCode, problems } = await jsonHere(
      ['audit', 'Sorry.lean', 'Error.lean', 'ImplementedBy.lean'],
      { cwd: input('traps') },
    );
    const find = (name) => problems.find(({ declaration }) => declaration === name);
    expect(exitCode).toBe(1);
    expect(find('wrong')).toMatchObject({ file: 'Error.lean', line: 4, column: 3 });
    expect(find('top').chain).toEqual(['top', 'middle', 'hole']);
    expect(find('double').chain).toEqual(['quadruple_one', 'quadruple', 'double']);
  });

  test('the allow-list can be extended, but never to sorry, nor to what is false', async () => {
    const allowing = async (path, axiom) =>
      (await jsonHere(['audit', path, '--allow-axiom', axiom])).problems.map(({ kind }) => kind);
    const honest = fileWith(
      'axiom commutes (a b : Nat) : a + b = b + a\ntheorem t : 1 + 2 = 2 + 1 := commutes 1 2',
      'Honest.lean',
    );
    expect(await allowing(honest, 'commutes')).toEqual([]);
    expect(await allowing(input('traps/Axiom.lean'), 'Nat.convenient')).toEqual(['false_axiom']);
    expect(await allowing(input('traps/Sorry.lean'), 'sorryAx')).toContain('sorry');
  });

  test('a declaration slipped past the kernel is rejected by it', async () => {
    const source = [
      'import Lean.Elab.Command',
      'open Lean',
      'def forged : Declaration :=',
      '  .thmDecl { name := `forged_proof, levelParams := [], type := mkConst ``False, value := mkConst ``True.intro }',
      'elab "#forge" : command => do',
      '  let .ok env := (← getEnv).addDeclCore 0 forged none false | pure ()',
      '  modify fun state => { state with env }',
      '#forge',
      'theorem anything : 1 = 2 := forged_proof.elim',
    ];
    expect(summary(await auditProofs([fileWith(source.join('\n'), 'Forge.lean')]))).toEqual([
      'skipped_kernel_check forged_proof',
    ]);
  });
});

test('honest look-alikes pass, and only written theorems are listed', async () => {
  const { exitCode, theorems } = await jsonHere(['audit', ...filesIn('honest')]);
  expect(exitCode).toBe(0);
  expect(theorems.map(({ name }) => name).sort()).toEqual([
    'checked',
    'classical',
    'halvings_zero',
    'hidden_eq',
    'length_doubled',
    'not_sorry',
    'shown',
  ]);
  expect(theorems.find(({ name }) => name === 'not_sorry')).toMatchObject({
    line: 4,
    statement: 'apology = "sorry"',
    axioms: [],
  });
  expect(theorems.find(({ name }) => name === 'classical').axioms).toContain('Classical.choice');
});

describe('projects', () => {
  test('imports resolve, imported code runs, and a forgotten file is named', async () => {
    expect(summary(await auditProofs([project]))).toEqual([
      'sorry cheap',
      'sorry total',
      'unimported Shop.Forgotten',
    ]);
  });

  test('one file brings its imports', async () => {
    expect(summary(await auditProofs([join(project, 'src/Shop/Total.lean')]))).toEqual([
      'sorry cheap',
      'sorry total',
    ]);
  });

  test('unrelated files do not affect one another', async () => {
    const { problems, toolchain } = await auditProofs([neighbours]);
    const found = problems.map(({ file, kind }) => `${basename(file)} ${kind}`);
    // Only the WebAssembly route hides the home folder.
    const home = toolchain.startsWith('native') ? ['Std.lean error'] : [];
    expect(found.sort()).toEqual([
      'A.lean axiom',
      'A.lean skipped_kernel_check',
      'C.lean error',
      ...home,
    ]);
  });

  test("a mistyped local import is the author's error", async () => {
    expect(together.problems).toContainEqual(
      expect.objectContaining({
        declaration: 'Lib',
        message: expect.stringContaining('Lib.Basik'),
      }),
    );
  });

  test('an import cycle is refused', async () => {
    await expect(
      auditProofs([folderWith({ 'A.lean': 'import B', 'B.lean': 'import A' })]),
    ).rejects.toThrow('A → B → A');
  });
});

test('what the toolchain cannot judge is not sound, and only a written sorry is blamed', async () => {
  const paths = [...filesIn('limits'), input('honest/Words.lean')];
  const { exitCode, problems, unjudged, theorems } = await jsonHere([
    'audit',
    '--toolchain',
    'wasm',
    ...paths,
  ]);
  expect([exitCode, summary({ problems })]).toEqual([3, ['sorry never_reached']]);
  expect(unjudged.map(({ file, reason }) => `${basename(file)}: ${reason}`)).toEqual([
    expect.stringMatching(/^Hidden.lean: this toolchain cannot unfold /),
    expect.stringMatching(/^Mathlib.lean: it imports Mathlib.Tactic/),
    expect.stringMatching(/^Quits.lean: Lean stopped/),
  ]);
  expect(theorems.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['not_sorry', 'printed']),
  );
});

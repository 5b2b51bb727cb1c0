import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { checkModel } from '../../src/model.js';
import { packagePath } from '../../src/system/package.js';
import { cliHere, jsonHere } from '../support/cli-here.js';
import {
  cli,
  cliJson,
  copyOf,
  edit,
  fileWith,
  LACKS_PYTHON,
  processesWith,
} from '../support/helpers.js';

const CHECK = ['model', 'check', 'mirror', '--impl', 'shop.mjs'];
const CHECK_TS = CHECK.with(-1, 'shop.ts');
const truncatesTax = (text) => text.replace(' - (scaled % 10000n < 0n ? 1n : 0n)', '');
const hidesLabel = (text) => text.replace(/\blabel\(/g, 'caption(');

const SHOP_TS = readFileSync(packagePath('examples/money/shop-bigint.ts'), 'utf8');
const SHOP_JS = transformSync(SHOP_TS, { loader: 'ts' }).code;

function project(changes = {}) {
  const cwd = copyOf('examples/money');
  writeFileSync(join(cwd, 'shop.mjs'), SHOP_JS);
  for (const [name, change] of Object.entries(changes)) edit(join(cwd, name), change);
  return cwd;
}

const check = async (cwd, options = {}) =>
  checkModel(join(cwd, 'mirror'), { impl: join(cwd, 'shop.mjs'), ...options });

test('a right port passes, however the folder was saved and with no sources at hand', async () => {
  const cwd = project();
  rmSync(join(cwd, 'Shop.lean'));
  for (const name of readdirSync(join(cwd, 'mirror'))) {
    edit(join(cwd, 'mirror', name), (text) => `\ufeff${text.replaceAll('\n', ' \r\n')}\r\n`);
  }
  writeFileSync(join(cwd, 'shop.ts'), `\ufeff${SHOP_TS}`, 'utf16le');
  expect(await cliJson(CHECK_TS, { cwd })).toMatchObject({
    exitCode: 0,
    passed: true,
    failures: [],
  });
});

test.each([
  [
    'an edited answer',
    'mirror/tax.jsonl',
    (text) => text.replace('"0"}', '"1"}'),
    /tax.jsonl was edited/,
  ],
  ['a file cut short', 'mirror/tax.jsonl', (text) => text.slice(0, 500), /tax.jsonl is cut short/],
  [
    'an edited schema',
    'mirror/tax.schema.json',
    (text) => text.replace('string', 'null'),
    /schema.json was edited/,
  ],
  [
    'a dropped function',
    'mirror/manifest.json',
    (text) => text.replace(/.*"name":"Shop.tax".*\n/, ''),
    /no function has the cases/,
  ],
  [
    'a changed source',
    'Shop.lean',
    (text) => text.replace('499', '599'),
    /is stale: .*Shop.lean has changed/,
  ],
])('%s is a problem', async (_, name, change, problem) => {
  expect(await check(project({ [name]: change }))).toMatchObject({
    passed: false,
    failures: [],
    problems: [expect.stringMatching(problem)],
  });
});

test('a damaged manifest is bad input, and the port that was loading is stopped', async () => {
  const cwd = project({ 'mirror/manifest.json': (text) => text.slice(0, 100) });
  await expect(check(cwd)).rejects.toThrow('not JSON, perhaps cut short');
  await expect.poll(() => processesWith(cwd)).toEqual([]);
});

test('a function that the port lacks fails, unless --decl leaves it out', async () => {
  const cwd = project({
    'shop.mjs': hidesLabel,
  });
  expect((await check(cwd)).failures).toMatchObject([
    { declaration: 'Shop.label', actual: 'is not exported' },
  ]);
  expect((await check(cwd, { declarations: ['tax'] })).passed).toBe(true);
  const { stdout } = await cliHere(['model', 'check', 'mirror', '--impl', 'shop.mjs'], { cwd });
  expect(stdout).toMatch(
    /✗ Shop.label is in the folder, and the port lacks it.*\n {2}hint: .*--decl/,
  );
});

test.each([
  ['does not parse', 'export const total = (;', /cannot load shop.ts: .*shop.ts:1:/s],
  [
    'imports what is not there',
    "import 'absent';",
    /cannot load shop.ts: .*Cannot find module 'absent'/,
  ],
  ['exits', 'process.exit(0);', /cannot load shop.ts: it exited with status 0/],
  [
    'has nothing to pair',
    'export const other = 1;',
    /no function to compare.*other: the model defines nothing of that name/s,
  ],
])('a port that %s is bad input, in both reports', async (_, source, message) => {
  const cwd = project({ 'shop.ts': () => source });
  const { exitCode, stdout, stderr } = await cliHere(
    [...CHECK_TS, '--junit', 'out.xml', '--github'],
    {
      cwd,
    },
  );
  expect([exitCode, stderr, stdout]).toEqual([
    2,
    expect.stringMatching(message),
    expect.stringMatching(/^::error /),
  ]);
  expect(readFileSync(join(cwd, 'out.xml'), 'utf8')).toContain('errors="1"');
});

test.each([
  [{ seed: 2 }, /holds its cases already/],
  [{ decl: ['tax'] }, /has no option decl/],
  [{ declarations: ['taks'] }, /no definition taks/],
  [{ engine: 'x' }, /either --impl FILE or --engine/],
])('%j is refused', (options, message) =>
  expect(check(project(), options)).rejects.toThrow(message),
);

test('a failure reaches JUnit and GitHub, at its definition', async () => {
  const cwd = project({ 'shop.mjs': truncatesTax });
  const { stdout, exitCode } = await cli([...CHECK, '--junit', 'out.xml', '--github'], {
    cwd,
    env: { GITHUB_WORKSPACE: cwd },
  });
  expect(stdout).toMatch(
    /^::error title=Shop.tax differs.*file=Shop.lean,line=\d+::Lean: +Shop.tax \(-7\) = -1/m,
  );
  expect(readFileSync(join(cwd, 'out.xml'), 'utf8')).toMatch(
    /name="Shop.tax">.*?<\/properties><failure/,
  );
  expect(exitCode).toBe(1);
});

test('a theorem holds without Lean only if every call that it made agrees', async () => {
  const { theorems } = await check(project({ 'shop.mjs': truncatesTax }));
  const verdicts = Object.fromEntries(theorems.map(({ name, verdict }) => [name, verdict]));
  expect(verdicts).toMatchObject({ 'Shop.total_append': 'held', 'Shop.tax_close': 'unevaluable' });
});

test('shards split the cases with nothing lost or repeated', async () => {
  const cwd = project();
  const count = async (shard?) =>
    (await check(cwd, { shard })).functions.reduce((sum, { checked }) => sum + checked, 0);
  expect((await count({ index: 1, count: 2 })) + (await count({ index: 2, count: 2 }))).toBe(
    await count(),
  );
});

test('known failures pass, do not count as agreement, and fail once they are mended', async () => {
  const cwd = project({
    'shop.mjs': (text) => hidesLabel(truncatesTax(text)),
  });
  const known = [...CHECK, '--decl', 'tax', '--decl', 'label', '--known-failures', 'known.json'];
  await cliHere([...known, '--update-known-failures'], { cwd });
  const { exitCode, functions } = await jsonHere(known, { cwd });
  const tax = functions.find(({ name }) => name === 'Shop.tax');
  expect(exitCode).toBe(0);
  expect((await cliHere(known, { cwd })).stdout).toContain(
    `Shop.tax agrees on ${tax.checked - tax.known} cases; ${tax.known} known`,
  );
  writeFileSync(join(cwd, 'shop.mjs'), SHOP_JS);
  expect((await jsonHere(known, { cwd })).problems).toHaveLength(tax.known + 1);
});

describe('an engine', () => {
  const run = (command, ...flags) =>
    cli(['model', 'check', 'mirror', '--engine', command, '--decl', 'tax', ...flags], {
      cwd: packagePath('examples/money'),
      all: true,
    });

  test.skipIf(LACKS_PYTHON)('in another language passes, and fails what it lacks', async () => {
    expect((await run('python3 engine.py', '--decl', 'total')).exitCode).toBe(0);
    expect(await run('python3 engine.py', '--decl', 'label')).toMatchObject({
      exitCode: 1,
      all: expect.stringContaining("threw KeyError('label')"),
    });
  });

  test('may end its lines at U+2028 too, though names hold it', async () => {
    const source = `import { createInterface } from 'node:readline';
      for await (const line of createInterface({ input: process.stdin })) {
        const { id, arguments: [lines] } = JSON.parse(line.split('\\u2028')[0]);
        const total = lines.reduce((sum, one) => sum + BigInt(one.cents) * BigInt(one.quantity), 0n);
        console.log(JSON.stringify({ id, result: String(total) }));
      }`;
    const folder = packagePath('examples/money/mirror');
    const engine = `node "${fileWith(source, 'engine.mjs')}"`;
    expect(readFileSync(join(folder, 'total.jsonl'), 'utf8')).toContain('\u2028');
    expect((await checkModel(folder, { engine, declarations: ['total'] })).passed).toBe(true);
  });

  test.each([
    ['no-such-program', /could not start: no such file/],
    ['node -e "setTimeout(() => 0, 1e5)"', /has to flush/],
    ['cat', /must reply with the id 0, and either a result or an error/],
    ['echo hello', /not JSON/],
  ])('%s is exit 3', async (command, message) => {
    expect(await run(command, '--engine-timeout', '1')).toMatchObject({
      exitCode: 3,
      all: expect.stringMatching(message),
    });
  });
});

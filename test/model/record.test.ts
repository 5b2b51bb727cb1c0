import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RecordedCalls } from '../../src/cases/recorded.js';
import { packagePath } from '../../src/system/package.js';
import { cli, fileWith, folderWith } from '../support/helpers.js';
import { MONEY } from '../support/ports.js';

const CONFIG = `export default { pairs: [{ model: ${JSON.stringify(packagePath('examples/money/mirror'))},
  impl: 'shop.mjs', declarations: ['tax', 'format'], recorded: 'calls.jsonl', integers: 'number' }] };`;

const PORT = `export function tax(cents) { return cents; }
export const format = (cents) => String(tax(cents));`;

function project(files) {
  const cwd = folderWith({ 'godel-mirror.config.ts': CONFIG, 'shop.mjs': PORT, ...files });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(packagePath('node_modules/vitest'), join(cwd, 'node_modules/vitest'));
  return cwd;
}

/** Four files, which each call `tax` with 500 amounts of their own. */
function testFiles(runner) {
  return Object.fromEntries(
    [0, 1, 2, 3].map((file) => [
      `${file}.test.mjs`,
      `import { test } from '${runner}';
      import { format, tax } from './shop.mjs';
      test('amounts', () => {
        for (let n = 0; n < 500; n++) tax(${file} * 500 + n);
        format(-7);
        tax(0.5);
        tax(() => 1);
      });`,
    ]),
  );
}

const record = (cwd, ...command) =>
  cli(['model', 'record', '--json', '--', ...command], { cwd, preferLocal: true });
const stored = (cwd) => readFileSync(join(cwd, 'calls.jsonl'), 'utf8');
const VITEST = [process.execPath, packagePath('node_modules/vitest/vitest.mjs'), 'run'];

test('the calls of workers that run at once are all kept, alike under each runner', async () => {
  const files = [];
  for (const [runner, ...command] of [
    ['node:test', process.execPath, '--test'],
    ['vitest', ...VITEST, '--pool=forks'],
    ['vitest', ...VITEST, '--pool=threads'],
  ]) {
    const cwd = project(testFiles(runner));
    const { functions } = JSON.parse((await record(cwd, ...command)).stdout);
    expect(functions).toMatchObject([
      {
        name: 'Shop.tax',
        calls: 2001,
        unread: 2,
        examples: [expect.stringContaining('a function'), expect.stringContaining('tax(0.5)')],
      },
      { name: 'Shop.format', calls: 1, unread: 0 },
    ]);
    files.push(stored(cwd));
  }
  expect(new Set(files).size).toBe(1);
  const [heading, ...lines] = files[0].trimEnd().split('\n');
  expect(JSON.parse(heading)).toEqual({ formatVersion: 1, calls: 2002 });
  expect(lines).toEqual(lines.toSorted());
});

test.each([
  ['fails', 'process.exit(3)', 'ended with status 3'],
  ['is killed', "process.kill(process.pid, 'SIGKILL')", 'was stopped by SIGKILL'],
])('a command that %s leaves the earlier file whole', async (_, ending, problem) => {
  const cwd = project({
    'calls.jsonl': 'as it was',
    'run.mjs': `import { tax } from './shop.mjs';\ntax(1);\n${ending};`,
  });
  const { exitCode, stdout } = await record(cwd, process.execPath, 'run.mjs');
  expect([exitCode, stored(cwd)]).toEqual([1, 'as it was']);
  expect(JSON.parse(stdout).problems).toEqual([`the command ${problem}`]);
});

test('a command that cannot start, and a config with no file to write, are named', async () => {
  const cwd = project({});
  expect((await record(cwd, 'no-such-runner')).stderr).toContain('cannot run no-such-runner');
  writeFileSync(join(cwd, 'godel-mirror.config.ts'), CONFIG.replace(/recorded: \S+/, ''));
  expect((await record(cwd, 'true')).stderr).toContain('has a `recorded` file');
});

const HEADING = '{"formatVersion":1,"calls":2}';
const CALL = '{"declaration":"Shop.tax","arguments":["5"]}';
const TAX = MONEY.modelFunctions.find(({ name }) => name === 'Shop.tax');
const inputsIn = (text) => new RecordedCalls(fileWith(text, 'calls.jsonl')).inputsOf(TAX);

test('a file reads alike with a byte order mark, CRLF and blank lines', () => {
  const plain = inputsIn([HEADING, CALL, CALL.replace('5', '6')].join('\n'));
  expect(plain).toHaveLength(2);
  expect(inputsIn(['\uFEFF' + HEADING, '', CALL, CALL.replace('5', '6'), ''].join('\r\n'))).toEqual(
    plain,
  );
});

test.each([
  [[HEADING, CALL, CALL.slice(0, 20)], 'calls.jsonl:3: not JSON'],
  [[HEADING, CALL], 'calls.jsonl:2: it ends here, after 1 of its 2 calls'],
  [[HEADING, '<<<<<<< HEAD', CALL], 'calls.jsonl:2: not JSON'],
  [[HEADING, CALL, CALL.replace('"5"', 'true')], 'calls.jsonl:3: not a call of Shop.tax'],
  [[HEADING.replace('1', '2')], 'calls.jsonl:1: format version 2 needs a newer'],
  [[], 'calls.jsonl:1: not JSON'],
])('a damaged file gets an error with its line: %#', (lines, message) => {
  expect(() => inputsIn(lines.join('\n'))).toThrow(message);
});

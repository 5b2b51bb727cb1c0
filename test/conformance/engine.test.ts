import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { conform } from '../../src/index.js';
import { schemaFault } from '../../src/system/schemas.js';
import { packagePath } from '../../src/system/package.js';
import {
  cli,
  cliJson,
  edit,
  fileWith,
  folderWith,
  processesWith,
  LACKS_PYTHON,
} from '../support/helpers.js';

const PYTHON = `python3 "${packagePath('examples/engine.py')}"`;
// For a fault that has nothing to do with the answers, a few cases are enough.
const BRIEFLY = ['conform', '--semantics', 'intended', '--size', '3'];
const briefly = (engine, options = {}) =>
  conform({ semantics: ['intended'], size: 3, engine, ...options });
const broken = (fault) => `node "${packagePath('test/conformance/engines/broken.js')}" ${fault}`;

test.skipIf(LACKS_PYTHON)(
  'the example engine conforms, past the explicit fixtures too',
  async () => {
    const { exitCode, checked } = await cliJson(['conform', '--engine', PYTHON, '--size', '6']);
    expect(exitCode).toBe(0);
    expect(checked).toBeGreaterThan(3 * 7812);
  },
);

test.each(['chatty', 'blank-line', 'splits-at-separators'])(
  'the quirk %s is no failure',
  async (quirk) => {
    expect((await briefly(broken(quirk))).passed).toBe(true);
  },
);

test('a crash is exit 3, with its request and its last words', async () => {
  expect(await cli([...BRIEFLY, '--engine', broken('crash')])).toMatchObject({
    exitCode: 3,
    stderr: expect.stringMatching(
      /exited with status 1 before it had answered\n.*"id":7.*standard error ends:.*out of mirrors \\x1b/s,
    ),
  });
});

test.each([
  ['crash', /exited with status 1 before it had answered\n.*"id":7/],
  ['stop-early', /exited with status 0 before it had answered\n.*"id":7/],
  ['flood', /flooded its output.*\n.*"id":7/],
  ['not-json', /not JSON: "debug: hello"\n.*"id":7/],
  ['wrong-id', /id must be 7/],
  ['wrong-shape', /malformed reply \(\/state must be/],
  ['extra-field', /\/next must NOT have additional properties: size/],
  ['says-more', /more lines than there were requests/],
  ['fails-at-end', /exited with status 5, after all/],
])('an engine with the fault %s is stopped, and leaves no process', async (fault, message) => {
  const mark = `mark-${process.pid}-${fault}`;
  await expect(briefly(`${broken(fault)} ${mark}`)).rejects.toMatchObject({
    code: 'engine-failed',
    message: expect.stringMatching(message),
  });
  await expect.poll(() => processesWith(mark)).toEqual([]);
});

test('the request that it shows fits the published schema', async () => {
  const { message } = await briefly(broken('stop-early')).catch((error) => error);
  expect(schemaFault('request', JSON.parse(/request: (.*)/.exec(message)[1]))).toBeUndefined();
});

test('no shell runs the command', async () => {
  await expect(briefly('no-such-engine; true')).rejects.toMatchObject({
    code: 'engine-failed',
    message: expect.stringContaining('cannot start the engine no-such-engine;: no such file'),
  });
});

test('a script with a CRLF shebang is called that', async () => {
  const script = fileWith('#!/bin/sh\r\ncat\r\n', 'engine.sh');
  chmodSync(script, 0o755);
  await expect(briefly(`"${script}"`)).rejects.toThrow('#! line ends in CRLF');
});

test.concurrent.for([
  ['hangs', broken('hang'), 3, /sent no reply for 3 s\n.*"id":7/],
  ['lingers', broken('lingers'), 3, /did not exit within 3 s/],
  ['answers only at the end of its input', 'node -e "process.stdin.resume()"', 7, /does it flush/],
])(
  'an engine that %s is exit 3, and leaves no process',
  async ([title, engine, size, message], { expect }) => {
    const mark = `mark-${process.pid}-${title.split(' ')[0]}`;
    const flags = ['--size', `${size}`, '--engine', `${engine} ${mark}`, '--engine-timeout', '3'];
    expect(await cli(['conform', '--semantics', 'intended', ...flags])).toMatchObject({
      exitCode: 3,
      stderr: expect.stringMatching(message),
    });
    await expect.poll(() => processesWith(mark)).toEqual([]);
  },
);

test("an engine's words give GitHub no commands", async () => {
  const { stdout, stderr } = await cli([...BRIEFLY, '--engine', broken('shouts'), '--github']);
  expect(stderr).toContain('made up');
  expect(`${stdout}\n${stderr}`.match(/^\s*::|##\[/gm)).toEqual(['::']);
});

test.each([
  ['a crash', ['--engine', broken('crash')]],
  ['a refused flag', ['--size', 'many']],
])('%s reaches both reports', async (_, flags) => {
  const junit = fileWith('<testsuites failures="0"/>', 'report.xml');
  const { stdout } = await cli([...BRIEFLY, ...flags, '--junit', junit, '--github']);
  expect(stdout).toMatch(/^::error /);
  expect(readFileSync(junit, 'utf8')).toMatch(/<(error|failure) /);
});

test('Ctrl-C stops the engine and what it started', async () => {
  const mark = `mark-${process.pid}-interrupted`;
  const running = cli(['conform', '--engine', `${broken('hang')} ${mark}`, '--github']);
  await expect.poll(() => processesWith(`1000) ${mark}`), { timeout: 20_000 }).toHaveLength(1);
  running.kill('SIGINT');
  expect((await running).stdout).toMatch(/^::error .*stopped/);
  await expect.poll(() => processesWith(mark)).toEqual([]);
});

test.each([
  ['skips-enter', 5, 'cap base'],
  ['normalises', 5, 'named "e\u0301" self_ref'],
  ['deep', 7, 'node (node (node (node (node (node base)))))'],
])('an engine with the fault %s is failed at its smallest term', async (fault, size, term) => {
  const { passed, failures } = await briefly(broken(fault), { size });
  expect([passed, failures[0].term]).toEqual([false, term]);
});

test.skipIf(LACKS_PYTHON)('reports keep every label as text', async () => {
  const junit = join(folderWith(), 'report.xml');
  const { stdout } = await cli([
    'conform',
    '--engine',
    broken('drops-labels'),
    '--junit',
    junit,
    '--github',
  ]);
  expect(stdout).toMatch(/^::error title=literal%2C Paradox%3A \d+ failures::named/m);
  expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  const script =
    'import sys, xml.etree.ElementTree as x; print(ascii([f.text for f in x.parse(sys.argv[1]).iter("failure")]))';
  expect((await execa('python3', ['-c', script, junit])).stdout).toContain(
    'named "\\\\x00" self_ref',
  );
});

test('a known-failures file excuses its cases until they pass', async () => {
  const list = join(folderWith(), 'known.json');
  const flags = (engine, ...more) => [
    'conform',
    '--size',
    '3',
    '--engine',
    engine,
    '--known-failures',
    list,
    ...more,
  ];
  await cli(flags(broken('normalises'), '--update-known-failures'));
  const { failures } = JSON.parse(readFileSync(list, 'utf8'));
  const { exitCode, known, checked } = await cliJson(flags(broken('normalises')));
  expect([exitCode, known]).toEqual([0, failures.length]);

  const [, agreed] = /on ([\d,]+) cases/.exec((await cli(flags(broken('normalises')))).stdout);
  expect(Number(agreed.replace(',', ''))).toBeLessThanOrEqual(checked - failures.length);

  // A run of one semantics neither trips over the others' entries nor drops them.
  await cli(flags(broken('normalises'), '--semantics', 'literal', '--update-known-failures'));
  expect(JSON.parse(readFileSync(list, 'utf8')).failures).toEqual(failures);

  const mended = await cliJson(flags(broken('none')));
  expect(mended.exitCode).toBe(1);
  expect(mended.problems).toEqual(failures.map(() => expect.stringContaining('now passes')));

  edit(list, (text) => text.replace(/\n {4}\{.*/, ''));
  expect((await cliJson(flags(broken('normalises')))).failures).toMatchObject([failures[0]]);
});

test('a slip in a known-failures file is given its line', async () => {
  const list = fileWith('{\n  "formatVersion": 1\n  "failures": []\n}', 'known.json');
  expect((await cli(['conform', '--known-failures', list])).stderr).toContain(
    'known.json:3: not JSON',
  );
});

test('a bad known-failures file is named', async () => {
  const list = fileWith('{"formatVersion":1,"failures":[{"semantics":"literal","term":"cap"}]}');
  expect(await cli(['conform', '--known-failures', list])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('failure 1 is not a term'),
  });
});

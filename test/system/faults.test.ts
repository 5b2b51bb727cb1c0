import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { execa, execaSync } from 'execa';
import { describe, expect, test, vi } from 'vitest';
import { openPort } from '../../src/port/port.js';
import { UserModule } from '../../src/port/user-module.js';
import { CLI, cli, fileWith, folderWith } from '../support/helpers.js';
import { plainlyPaired } from '../support/ports.js';

const IS_LINUX = process.platform === 'linux';

async function answers(source, length) {
  const port = new UserModule({ impl: fileWith(source, 'port.js') });
  const cases = Array.from({ length }, (_, n) => ({ input: ['0', `${n}`] }));
  return port.answer(plainlyPaired('tax'), cases, 30).finally(() => port.close());
}

test.each([
  ['port', ['M.lean', '--impl', 'big.ts']],
  ['config', ['--config', 'big.ts']],
])('a %s of 200 MB is refused', async (_, args) => {
  const cwd = folderWith({ 'M.lean': 'def a := 1', 'big.ts': 'export default {};' });
  truncateSync(join(cwd, 'big.ts'), 200e6);
  expect(await cli(['model', 'check', ...args], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: 'error: big.ts is over the limit of 32 MiB',
  });
});

test.runIf(IS_LINUX)('a file with no end is refused, and a pipe is read', async () => {
  expect(await cli(['run', '--file', '/dev/zero'])).toMatchObject({
    exitCode: 2,
    stderr: 'error: /dev/zero is over the limit of 128 MiB',
  });
  const piped = await execa('sh', ['-c', 'echo base | node "$0" run --file /dev/stdin', CLI]);
  expect(piped.stdout).toContain('base');
});

test('a port may fill its output with direct writes', async () => {
  const source = `import { writeSync } from 'node:fs';
    export const tax = (n) => (writeSync(1, 'x'.repeat(300000)), writeSync(2, 'x'.repeat(300000)), n);`;
  expect((await answers(source, 60)).filter((answer) => 'fault' in answer)).toEqual([]);
});

test('a port that runs out of memory is said to', async () => {
  vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=150');
  const source =
    'export function tax() { for (const all = []; ; ) all.push(Array(1e5).fill(0.5)); }';
  expect(await answers(source, 1).finally(vi.unstubAllEnvs)).toMatchObject([
    { fault: 'ran out of memory' },
  ]);
});

test('a port that the compiler runs out of memory on takes only its own process with it', async () => {
  const lines = Array.from({ length: 60_000 }, (_, n) => `export const f${n} = (a) => [a + ${n}];`);
  const cwd = folderWith({ 'M.lean': 'def a := 1', 'big.js': lines.join('\n') });
  const env = { NODE_OPTIONS: '--max-old-space-size=100' };
  expect(await cli(['model', 'check', 'M.lean', '--impl', 'big.js'], { cwd, env })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/cannot load big.js: it ran out of memory/),
  });
});

test('a port that is slow to load is named while it loads', async () => {
  const port = new UserModule({
    impl: fileWith('await new Promise(() => {}); export {};', 'port.mjs'),
  });
  const message = new Promise((resolve) =>
    openPort(port, 'bigint', undefined, resolve).catch(resolve),
  );
  expect(await message.finally(() => port.close())).toMatch(/still loading, and has 60 s/);
});

test('each element of a JUnit report has a time', async () => {
  const cwd = folderWith();
  await cli(['conform', '--size', '3', '--junit', 'report.xml'], { cwd });
  const elements = readFileSync(join(cwd, 'report.xml'), 'utf8').match(
    /<test(?:suites?|case) [^>]*>/g,
  );
  const times = elements.map((element) => parseFloat(/ time="(.*?)"/.exec(element)?.[1]));
  expect(times[0]).toBeGreaterThan(0);
  expect(times.filter(Number.isNaN)).toEqual([]);
});

test('a report clears the draft that a killed run left of it, and no other file', async () => {
  const { pid } = execaSync('node', ['-p', 'process.pid']).stdout.match(/(?<pid>\d+)/).groups;
  const cwd = folderWith({ [`report.xml.${pid}.tmp`]: '', [`notes.${pid}.tmp`]: '' });
  await cli(['conform', '--size', '3', '--junit', 'report.xml'], { cwd });
  expect(readdirSync(cwd)).toEqual([`notes.${pid}.tmp`, 'report.xml']);
});

// A small disk is mounted where only the test's own process can see it, if the system allows that.
const CAN_MOUNT =
  IS_LINUX &&
  !execaSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'disk', folderWith()], { reject: false })
    .failed;

describe.runIf(CAN_MOUNT).each([
  ['size=4k', 'the disk is full'],
  ['ro', 'the file system is read-only'],
])('on a disk that is mounted with %s', (options, cause) => {
  function run(args, env = {}) {
    const cwd = folderWith({ 'disk/kept': '', 'M.lean': 'def a := 1' });
    const script = `mount -t tmpfs -o ${options} disk disk; (echo > disk/filler) 2>/dev/null; exec node "$@"`;
    return execa('unshare', ['-rm', 'sh', '-c', script, 'sh', CLI, ...args], {
      cwd,
      env,
      reject: false,
    });
  }

  test('a report names its path and the cause', async () => {
    const { stderr } = await run(['conform', '--size', '3', '--junit', 'disk/new/report.xml']);
    expect(stderr).toBe(`error: cannot write disk/new/report.xml: ${cause}`);
  });

  test('so does the cache', async () => {
    const { stderr } = await run(['audit', 'M.lean'], { GODEL_MIRROR_CACHE: 'disk/cache' });
    expect(stderr).toMatch(
      new RegExp(`^error: cannot use .*disk/cache: ${cause}; set GODEL_MIRROR_CACHE`, 'm'),
    );
  });
});

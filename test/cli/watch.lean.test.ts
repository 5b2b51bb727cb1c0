import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { execa } from 'execa';
import { afterAll, expect, test } from 'vitest';
import { CLI, cli, edit, folderWith, LACKS_PYTHON, processesWith } from '../support/helpers.js';

const CONFIG = 'godel-mirror.config.ts';
const cwd = folderWith({
  'Rates.lean': 'def rate : Nat := 3',
  'Toll.lean': 'import Rates\ndef toll (axles : Nat) : Nat := axles * rate',
  'rates.ts': 'export const RATE = 3n;',
  'toll.ts': `import { RATE } from './rates.js';
export const toll = (axles: bigint): bigint => axles * RATE;`,
  [CONFIG]: `export default { cases: 200, pairs: [{ model: 'Toll.lean', impl: 'toll.ts' }] };`,
});

const watching = cli(['model', 'check', '--watch'], { cwd, all: true, buffer: false });
const lines = createInterface({ input: watching.all })[Symbol.asyncIterator]();
afterAll(() => void watching.kill());

/** All that the next run prints. */
async function nextRun() {
  let text = '';
  while (!text.includes('Watching for changes')) {
    const { value, done } = await lines.next();
    if (done) throw new Error(`the watch ended after:\n${text}`);
    text += `${value}\n`;
  }
  return text;
}

function afterEdit(file, before, after) {
  edit(join(cwd, file), (text) => text.replace(before, after));
  return nextRun();
}

const AGREES = '✓ toll agrees';

test('it checks at once', async () => {
  expect(await nextRun()).toContain(AGREES);
});

test.each([
  ['the port', 'toll.ts', 'axles * RATE', 'axles + RATE', 'toll(0n) = 3n'],
  [
    'a mistake that only a new search finds',
    'toll.ts',
    'axles * RATE',
    'axles === 48_611n ? 0n : axles * RATE',
    'toll(48611n) = 0n',
  ],
  ["the port's import", 'rates.ts', '3n', '4n', 'toll(1n) = 4n'],
  ['a syntax error in the port', 'toll.ts', '=> axles', '=> (axles', 'toll.ts:2'],
  ['an import that is not there', 'toll.ts', './rates.js', './rats.js', './rats.js'],
  ['a port that exits as it loads', 'rates.ts', 'export', 'process.exit(1); export', 'exited'],
  ['the config', CONFIG, 'cases: 200', 'cases: 20, tries: 0', 'agrees on 20 cases'],
  ['a mistake in the config', CONFIG, 'impl:', 'impel:', 'impel'],
  ['a syntax error in the config', CONFIG, '}] }', '} }', `${CONFIG}:1`],
])('it follows %s, there and back', async (_, file, before, after, said) => {
  const changed = await afterEdit(file, before, after);
  expect(changed).toContain(`${file} changed`);
  expect(changed).toContain(said);
  expect(await afterEdit(file, after, before)).toContain(AGREES);
});

test('it waits for a file that has gone', async () => {
  rmSync(join(cwd, 'rates.ts'));
  expect(await nextRun()).not.toContain(AGREES);
  writeFileSync(join(cwd, 'rates.ts'), 'export const RATE = 5n;');
  expect(await nextRun()).toContain('toll(1n) = 5n');
});

test("it follows the model's import, through an error", async () => {
  expect(await afterEdit('Rates.lean', '3', '"five"')).toMatch(/has errors:\n.*Rates.lean:1/);
  expect(await afterEdit('Rates.lean', '"five"', '5')).toContain(AGREES);
});

test.skipIf(LACKS_PYTHON)(
  'on a real terminal, progress is a line that is wiped before the result',
  async () => {
    const inTerminal = ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', process.execPath, CLI];
    const env = { NO_COLOR: '1' };
    const { stdout } = await execa('python3', [...inTerminal, 'model', 'check'], {
      cwd,
      env,
      stdin: 'ignore',
    });
    const pieces = stdout.split('\r\x1b[K');
    expect(pieces).toContain('Comparing function 1 of 1…');
    expect(pieces.at(-1)).toMatch(/^Toll.lean against toll.ts[^…]*$/);
  },
);

test('Ctrl-C ends it, and leaves no process', async () => {
  watching.kill('SIGINT');
  expect((await watching).signal).toBe('SIGINT');
  await expect.poll(() => processesWith(cwd)).toEqual([]);
});

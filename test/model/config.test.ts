import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkedConfig } from '../../src/settings/config-rules.js';
import { checkConfig } from '../../src/model.js';
import { cliHere } from '../support/cli-here.js';
import { copyOf, LACKS_PYTHON, thrownBy } from '../support/helpers.js';

const PORT = `
  export const postage = (tier: string, cents: number, isAbroad: boolean) =>
    tier === 'S' || cents >= (tier === 'M' ? 2500 : 5000) ? 0 : tier === 'M' ? 299 : 499;
  export const vat = (cents: bigint) => (cents * 825n + 5000n) / 10000n;
  export const total = (lines: string[]) =>
    lines.reduce((sum, line) => sum + BigInt(line.split('*')[0]) * BigInt(line.split('*')[1]), 0n);`;

function project(config, name = 'godel-mirror.config.ts') {
  const cwd = copyOf('examples/money');
  writeFileSync(join(cwd, 'other.ts'), PORT);
  writeFileSync(join(cwd, name), config);
  return cwd;
}

async function checkPair(pair) {
  const cwd = project(
    `export default { pairs: [{ model: 'mirror', impl: 'other.ts', ${pair} }] };`,
  );
  return checkConfig({ config: join(cwd, 'godel-mirror.config.ts') });
}

const LINES = (fromPort) => `declarations: ['total'], types: { Line: {
  toPort: (line: { cents: bigint; quantity: bigint; name: string }) => [line.cents, line.quantity, line.name].join('*'),
  fromPort: (text: string) => {
    const [cents, quantity, ...name] = text.split('*');
    return ${fromPort};
  },
} }`;

test('many pairs make one report, and one that cannot run hides none of the others', async () => {
  const cwd = project(`
    import type { Config } from 'godel-mirror/config';
    import { postage } from './other.js';
    const functions = {
      shipping: { adapter: (tier: 'guest' | 'member' | 'staff', cents: number) => postage(tier[0].toUpperCase(), cents, false) },
      tax: { export: 'vat', where: (cents) => cents >= 0n },
    };
    const config: Config = {
      junit: 'report.xml',
      pairs: [
        { model: 'mirror', impl: 'gone.ts' },
        { model: 'mirror', impl: 'shop.ts' },
        { model: 'mirror', impl: 'other.ts', declarations: ['shipping', 'tax'], functions },
      ],
    };
    export default config;`);
  // From another folder, since paths are from the config.
  const { stdout, exitCode } = await cliHere(['model', 'check'], { cwd: join(cwd, 'mirror') });
  expect(stdout).toMatch(/^\.\.\/mirror against \.\.\/gone.ts\n✗ cannot read \.\.\/gone.ts/);
  expect(stdout).toMatch(
    /✓ Shop.tax agrees on \d+ cases.*\n {2}its `where` turned away \d+ inputs/,
  );
  expect(stdout).toMatch(
    /✗ 2 of 3 pairs passed: 11 functions and [\d,]+ cases checked.*1 problem$/,
  );
  expect(exitCode).toBe(2);
  const report = readFileSync(join(cwd, 'report.xml'), 'utf8');
  expect(report).toContain('errors="1"');
  expect(report.match(/classname="[^"]*" name="Shop.tax"/g)).toHaveLength(2);
});

test('the replay of a failure keeps to its pair and its config', async () => {
  const cwd = project(
    `export default { pairs: [
      { model: 'mirror', impl: 'shop.ts' },
      { model: 'mirror', impl: 'other.ts', declarations: ['tax'], functions: { tax: { export: 'vat' } } },
    ] };`,
    'pairs.mjs',
  );
  const { stdout } = await cliHere(['model', 'check', '--config', 'pairs.mjs'], { cwd });
  const replayed = await cliHere(/replay: +godel-mirror (.*)/.exec(stdout)[1].split(' '), { cwd });
  expect(replayed).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('vat(-7n) = 0n') });
  expect(replayed.stdout).not.toContain('shop.ts');
});

test("a pair's known failures are its own", async () => {
  const cwd = project(`export default { pairs: [
    { model: 'mirror', impl: 'shop-bigint.ts', declarations: ['tax'] },
    { model: 'mirror', impl: 'other.ts', declarations: ['tax=vat'], knownFailures: 'known.json' },
  ] };`);
  const config = join(cwd, 'godel-mirror.config.ts');
  await checkConfig({ config, updateKnownFailures: true });
  const { passed, pairs } = await checkConfig({ config });
  expect([passed, ...pairs.map(({ known }) => known > 0)]).toEqual([true, false, true]);
});

test('a conversion serves wherever its type is, and in a counterexample', async () => {
  const pair = LINES("{ cents: BigInt(cents), quantity: BigInt(quantity), name: name.join('*') }");
  expect(await checkPair(pair)).toMatchObject({ passed: true });
  const wrong = await checkPair(
    `${pair}, functions: { total: { adapter: (lines: string[]) => 0n } }`,
  );
  expect(wrong.failures[0].typescript.call).toBe('total.adapter(["1*1*"])');
});

test.each([
  [
    "declarations: ['tax=vat'], functions: { tax: { where: () => false } }",
    /Shop.tax was not checked: its `where` turned away all \d+ inputs/,
  ],
  [
    "declarations: ['tax=vat'], functions: { tax: { where: (n) => n.x.y } }",
    /the config's where for tax threw TypeError.*at \[ 0n \]/,
  ],
  [
    "declarations: ['tax=vat'], functions: { tax: { where: async () => false } }",
    /where for tax gave Promise.*not a boolean/,
  ],
  [
    'functions: { taks: {} }',
    /no definition taks, which is among the config's functions\ndid you mean tax\?/,
  ],
  ["functions: { tax: {}, 'Shop.tax': {} }", /has Shop.tax twice/],
  [
    'types: { Lines: { toPort: String, fromPort: String } }',
    /converts Lines, and no function .* has such a type\ndid you mean Line\?/,
  ],
  [
    LINES("{ cents: BigInt(cents), quantity: BigInt(quantity), name: '' }"),
    /fromPort does not undo its toPort/,
  ],
])('%s is the fault of the config, and not of the port', async (pair, problem) => {
  expect(await checkPair(pair)).toMatchObject({
    passed: false,
    failures: [],
    problems: [expect.stringMatching(problem)],
  });
});

test.skipIf(LACKS_PYTHON)(
  "an engine runs in the config's folder, and keeps to its `where`",
  async () => {
    const { passed, functions } = await checkPair(
      "impl: undefined, engine: 'python3 engine.py', declarations: ['tax'], functions: { tax: { where: (n) => n > 0n } }",
    );
    expect([passed, functions[0].turnedAway > 0]).toEqual([true, true]);
  },
);

const withPair = (pair) => ({ default: { pairs: [{ model: 'A.lean', ...pair }] } });

test.each([
  [{}, 'it has to export the config as its default'],
  [{ default: { pair: [] } }, 'the config has no option pair'],
  [{ default: { pairs: [] } }, 'pairs of the config must be a list that is not empty'],
  [withPair({ model: undefined }), 'pairs[0] needs model'],
  [withPair({ impel: 'a.ts' }), 'pairs[0] has no option impel'],
  [
    withPair({ cases: '10' }),
    "cases of pairs[0] must be a whole number from 1 to 1000000, not '10'",
  ],
  [withPair({ functions: { f: { were: () => true } } }), 'pairs[0].functions.f has no option were'],
  [withPair({ functions: { f: () => true } }), 'pairs[0].functions.f must be an object'],
  [withPair({ functions: { f: { examples: [1, 2] } } }), 'a list of lists of arguments'],
  [withPair({ types: { T: { toPort: String } } }), 'pairs[0].types.T needs fromPort'],
  [withPair({ machines: [{ start: 'a', step: 'b' }] }), 'pairs[0].machines[0] needs create'],
])('%j is refused', (module, message) => {
  expect(thrownBy(() => checkedConfig(module)).message).toContain(message);
});

test('a config that is refused is bad input, in the reports too', async () => {
  const cwd = project("export default { pairs: [{ model: 'mirror', impel: 'shop.ts' }] };");
  expect(await cliHere(['model', 'check', '--junit', 'out.xml'], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: 'error: godel-mirror.config.ts: pairs[0] has no option impel\n  did you mean impl?',
  });
  expect(readFileSync(join(cwd, 'out.xml'), 'utf8')).toContain('errors="1"');
});

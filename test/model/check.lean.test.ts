import { beforeAll, expect, test } from 'vitest';
import { checkModel } from '../../src/model.js';
import { packagePath } from '../../src/system/package.js';
import { cli, fileWith, folderWith } from '../support/helpers.js';

const input = (name) => packagePath('test/model/inputs', name);
const progress = [];
let result;

beforeAll(async () => {
  result = await checkModel(input('Classics.lean'), {
    impl: input('classics.ts'),
    machines: ['zero,tick'],
    cases: 300,
    engineTimeoutSeconds: 2,
    onProgress: (message) => progress.push(message),
  });
});

const smallest = (name) =>
  result.failures.find(({ declaration }) => declaration === `Classic.${name}`);

test.each([
  ['half', ['-1'], '-1', '0', /^Rounding/],
  ['parity', ['-1'], '1', '-1', /^Rounding/],
  ['change', ['0', '1'], '0', '-1', /^Nat subtraction/],
  ['share', ['0', '0'], '0', 'threw RangeError: Division by zero', /x \/ 0 as 0/],
  ['next', ['9007199254740992'], '9007199254740993', '9007199254740992', /^Precision/],
  ['width', [expect.stringMatching(/^"[\u{10000}-\u{10ffff}]"$/u)], '1', '2', /^UTF-16/],
  ['sorted', [expect.stringMatching(/^\[(2, 10|10, 2)\]$/)], '[2, 10]', '[10, 2]', /sort orders/],
])('the classic mistake in %s is shrunk and named', (name, args, expected, actual, hint) => {
  expect(smallest(name)).toMatchObject({
    arguments: args,
    expected,
    actual,
    hint: expect.stringMatching(hint),
  });
});

test.each([
  ['fee', '73500', '5'],
  ['throws', '3', 'threw RangeError: too many'],
  ['hangs', '3', 'hung: it took over 2 s'],
  ['exits', '2', 'exited with status 0'],
  ['misshapen', '1', "gave the wrong shape: at [1][0], '1' is not a bigint"],
  [
    'reversed',
    expect.stringMatching(/true.*false|false.*true/),
    expect.stringMatching(/^changed its argument xs/),
  ],
])('%s fails, with no guess at why', (name, argument, actual) => {
  expect(smallest(name)).toMatchObject({ arguments: [argument], actual, hint: undefined });
});

test('a failure has both languages, the part that differs and the place', () => {
  expect(smallest('doubled')).toMatchObject({
    call: 'Classic.doubled { id := 0, prices := [1000] }',
    typescript: { call: 'doubled({ id: 0n, prices: [1000n] })' },
    difference: { path: '.prices[0]', expected: '2000n', actual: '1000n' },
    file: input('Classics.lean'),
    line: 17,
  });
  expect(smallest('third')).toBeDefined();
  expect(result.passed).toBe(false);
});

test.each([
  ['half_le', { verdict: 'broken', at: { n: '-1' }, because: { declaration: 'Classic.half' } }],
  ['fee_free', { verdict: 'broken', at: { cents: '73500' } }],
  ['solved', { verdict: 'broken', at: { a: '0', b: '1' } }],
  ['all_next', { verdict: 'held', premisesHeld: expect.toSatisfy((count) => count > 50) }],
  ['unmet', { verdict: 'untested', premisesHeld: 0 }],
  ['unbounded', { verdict: 'unevaluable', reason: expect.stringContaining('no way to test') }],
  ['wishful', { verdict: 'unevaluable', reason: 'it is false in Lean itself, at n = 2' }],
])("the theorem %s is evaluated with the port's answers", (name, expected) => {
  expect(result.theorems.find((theorem) => theorem.name === `Classic.${name}`)).toMatchObject(
    expected,
  );
});

test('a reducer fails at its shortest trace', () => {
  expect(smallest('tick from Classic.zero')).toMatchObject({
    arguments: ['[true, true, true, true, true]'],
    difference: { path: '[4].value[1]' },
  });
});

// None, if an earlier run of the tests has left its answers in the cache.
test('all of it takes at most one start of the oracle', () => {
  const starts = progress.filter((message) => message.includes('starting the oracle'));
  expect(starts.length).toBeLessThanOrEqual(1);
});

// These run beside the one that only waits for its time limit.
test.concurrent(
  'numbers stay safe, floats may have a tolerance, and a failure says how to replay it',
  async () => {
    const cwd = folderWith({
      'port.mjs': `import { one } from 'own-package';
      export const next = (n) => n + one, third = (x) => x * (1 / 3), minus = (a, b) => a - b;`,
      'node_modules/own-package/index.js': 'exports.one = 1;',
    });
    const flags = ['--impl', 'port.mjs', '--integers', 'number', '--tolerance', '1e-12'];
    const named = ['next', 'third', 'change=minus'].flatMap((name) => ['--decl', name]);
    const { stdout, exitCode } = await cli(
      ['model', 'check', input('Classics.lean'), ...flags, ...named],
      { cwd },
    );
    expect(stdout).toMatch(
      /✓ Classic.next agrees.*\n {2}1 case skipped: an integer of the case is not safe/,
    );
    expect(stdout).toContain('✓ Classic.third agrees');
    expect(stdout).toContain('TypeScript: minus(0, 1) = -1');
    expect(stdout).toMatch(
      /replay: .*--integers number --tolerance 1e-12 --decl Classic.change=minus/,
    );
    expect(exitCode).toBe(1);
  },
);

test.concurrent('a model with errors is refused, with their place', async () => {
  const model = fileWith(
    'def half (n : Nat) : Nat := n / "two"\ndef\u00a0third := 3\n',
    'Broken.lean',
  );
  await expect(checkModel(model, { impl: input('classics.ts') })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(
      /has errors:\n.*Broken.lean:1:\d+: error in half.*:2:\d+: error in Broken:/s,
    ),
  });
});

test.concurrent(
  'a function that cannot be called fails, and one that loops inside Lean does not end the run',
  async () => {
    const cwd = folderWith({
      // Named like a module of the library, which must not hide it.
      'Init.lean': `module
def empty (e : Empty) : Nat := e.elim
def unmet (n : Nat) (_ : n < 0) := n
def spins (n : Fin 3) : Nat := if n = 1 then dbgSleep 100000 fun _ => 0 else n`,
      'port.ts': 'export const empty = () => 0n, unmet = empty, spins = BigInt;',
    });
    const { passed, problems, functions } = await checkModel(`${cwd}/Init.lean`, {
      impl: `${cwd}/port.ts`,
      timeoutSeconds: 10,
    });
    expect([passed, problems]).toEqual([
      false,
      [
        expect.stringMatching(/^empty .*an empty type/),
        expect.stringMatching(/^unmet .*met its precondition/),
      ],
    ]);
    expect(functions[2]).toMatchObject({
      checked: 2,
      failed: 0,
      skippedBecause: { 'Lean ran out of time': 1 },
    });
  },
);

test.concurrent(
  "the bundled Lean's arithmetic and strings are right, though it has 32 bits",
  async () => {
    const { functions, failures } = await checkModel(input('Primitives.lean'), {
      impl: input('primitives.ts'),
      cases: 300,
    });
    expect(failures).toEqual([]);
    expect(functions.map(({ checked, search }) => checked - search.kept)).toEqual(
      Array(13).fill(300),
    );
  },
);

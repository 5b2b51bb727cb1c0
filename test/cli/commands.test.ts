import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { CLI, cli, cliJson, fileWith, LIAR, LACKS_PYTHON } from '../support/helpers.js';

describe('trace', () => {
  test("prints the paper's case study", async () => {
    expect(await cliJson(['trace', LIAR, '--steps', '3'])).toMatchObject({
      end: 'limit',
      steps: [
        { term: LIAR, state: 'Paradox' },
        { term: `cap (${LIAR})`, state: 'Integrate' },
        { term: `enter (${LIAR})`, state: 'Reentry' },
        { term: `node (${LIAR})`, state: 'Normal' },
      ],
    });
  });

  test('says where and why the printed rules get stuck', async () => {
    const { stdout, exitCode } = await cli([
      'trace',
      LIAR,
      '--steps',
      '3',
      '--semantics',
      'literal',
    ]);
    expect(stdout).toMatch(/enter \(named "Liar" self_ref\)\nstuck at step 2: Reentry, as printed/);
    expect(exitCode).toBe(0);
  });

  test('a term that stops exactly at the limit has stopped', async () => {
    expect((await cliJson(['trace', 'base', '--steps', '0'])).end).toBe('value');
  });

  test('ends quietly when its reader has gone', async () => {
    const running = cli(['trace', LIAR, '--steps', '1000000000000'], { buffer: { stdout: false } });
    running.stdout.once('data', () => running.stdout.destroy());
    expect(await running).toMatchObject({ exitCode: 0, stderr: '' });
  });
});

test('run, inspect and equiv read one another', async () => {
  const { term, taken } = await cliJson(['run', LIAR, '--steps', '1000000000000000000']);
  expect([term, taken]).toEqual([`node^999999999999999998 (${LIAR})`, '1000000000000000000']);
  expect(await cliJson(['inspect', term])).toMatchObject({
    term,
    state: 'Normal',
    fate: 'diverges',
    completion: `node^999999999999999999 (${LIAR})`,
    canonical: `node (${LIAR})`,
    meaning: { value: 'both', depth: '999999999999999998' },
  });
  expect(await cliJson(['equiv', LIAR, term])).toMatchObject({
    exitCode: 0,
    equivalent: true,
    meeting: { term, steps: [taken, '0'] },
  });
  expect(await cliJson(['equiv', LIAR, term, '--semantics', 'literal'])).toMatchObject({
    exitCode: 1,
    equivalent: false,
  });
});

test.each([
  [
    'forall t, t = base \\/ exists u, t ~> u',
    { exitCode: 1, verdict: 'refuted', counterexample: { t: 'self_ref' } },
  ],
  ['forall t, t ~> base -> t = t', { exitCode: 1, verdict: 'vacuous' }],
  [
    'forall t, is_paradox t -> run t 3 = node t',
    { exitCode: 0, verdict: 'unrefuted', counterexample: null },
  ],
])('check %s', async (claim, expected) => {
  expect(await cliJson(['check', claim])).toMatchObject(expected);
});

describe('--file', () => {
  test('skips blank lines and comments, reports a bad line and runs the rest', async () => {
    const path = fileWith('\ufeff-- terms\r\n\r\ncap base -- one\r\n  nod base\r\nbase');
    const { stdout, stderr, exitCode } = await cli([
      'run',
      '--file',
      path,
      '--steps',
      '1',
      '--json',
    ]);
    expect(stdout.split('\n').map((line) => JSON.parse(line).term)).toEqual(['enter base', 'base']);
    expect(stderr).toBe(
      `error: ${path}:4:3: expected a term, found 'nod'\n    nod base\n    ^\n  did you mean node?`,
    );
    expect(exitCode).toBe(2);
  });

  test('reads standard input', async () => {
    expect(
      await cliJson(['equiv', '--file', '-'], { input: 'cap base\nnode base\n' }),
    ).toMatchObject({ equivalent: true });
  });
});

test.each([
  [[], 'Usage:'],
  [['trace'], 'give either a term or --file'],
  [['trace', '--file', 'no such file'], 'cannot read no such file'],
  [['trace', '--file', fileWith('-- nothing\n')], 'holds no term'],
  [['trace', 'base', '--steps', '1e3'], 'whole number'],
  [['trace', 'base', '--semantics', 'paper'], 'literal, intended, upstream'],
  [['equiv', 'base'], 'compared in pairs'],
  [['conform', '--size', '16'], 'from 1 to 15'],
  [['conform', '--shard', '0/2'], 'they count from 1'],
  [['conform', '--fixtures', 'nowhere'], 'manifest.json is missing'],
  [['audit', '--claim', 'progres'], 'did you mean progress?'],
  [['audit', 'package.json'], 'neither a .lean file nor a folder'],
  [['audit', '--lock', 'x.json'], 'need a Lean file'],
])('%j is bad usage', async (args, message) => {
  expect(await cli(args)).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['trace', 'named "\x1b[2J\x9b" base'],
  ['inspect', '--json', 'named "\x1b\x9b" base'],
  ['trace', 'named "\x1b" ?'],
  ['check', 'forall t, t != named "\x1b\x9b" base'],
  ['check', '--json', 'forall t, t != named "\x1b\x9b" base'],
  ['trace', 'base', '--steps', '\x1b'],
])('no control character reaches the terminal from %s %j', async (...args) => {
  const { all } = await cli(args, { all: true });
  expect(all).toContain('\\x1b');
  expect(all.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test.skipIf(LACKS_PYTHON)('colour needs a terminal, and honours NO_COLOR', async () => {
  const onTerminal = async (NO_COLOR) => {
    const script = 'import pty, sys; pty.spawn(sys.argv[1:])';
    const env = { NO_COLOR, TERM: 'xterm' };
    return (
      await execa('python3', ['-c', script, process.execPath, CLI, 'trace', 'base'], {
        env,
        stdin: 'ignore',
      })
    ).stdout;
  };
  expect(await onTerminal('')).toContain('\x1b[');
  expect(await onTerminal('1')).not.toContain('\x1b[');
});

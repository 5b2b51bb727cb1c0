import { expect, test } from 'vitest';
import { conform, InputError, parse, RunError, step } from '../src/index.js';
import { cli, cliJson } from './support/helpers.js';

test.each([
  ['a function', () => null],
  ['a misspelt option', { sytem: () => null }],
  ['no semantics', { semantics: [] }],
])('conform refuses %s', async (_, options) => {
  await expect(async () => conform(options)).rejects.toThrow(InputError);
});

test('text is not taken for a term', () => {
  expect(() => step('intended', 'cap base')).toThrow(/argument 2 of step must be a term/);
  expect(step('intended', parse('cap base'))).toBeDefined();
});

test.each([
  ['throws', () => JSON.parse('')],
  ['returns nonsense', () => 7],
])('an engine in this process that %s is reported with the term', async (_, wrong) => {
  const running = conform({ system: () => ({ classify: () => 'Normal', step: wrong }) });
  await expect(running).rejects.toThrow(RunError);
  await expect(running).rejects.toThrow(/base|self_ref/);
});

test('each semantics that is named is run', async () => {
  const flags = ['--semantics', 'literal', '--semantics', 'upstream'];
  const { ruleCounts } = await cliJson(['conform', ...flags]);
  expect(Object.keys(ruleCounts)).toEqual(['literal', 'upstream']);
});

test.each([
  ['trace base --semantics literal --semantics upstream', 'trace takes one --semantics'],
  ['conform --engine a --engine b', 'conform takes one --engine'],
  ['model check A.lean --impl a.ts --impl b.ts', 'check takes one --impl'],
])('%s is refused', async (line, message) => {
  expect(await cli(line.split(' '))).toMatchObject({ exitCode: 2, stderr: `error: ${message}` });
});

test('a label gives GitHub no commands, and its JSON reads back the same', async () => {
  const args = ['run', 'named "##[error]" base', '--steps', '0'];
  expect((await cli(args)).stdout).not.toContain('##[');
  expect((await cli([...args, '--json'])).stdout).not.toContain('##[');
  expect((await cliJson(args)).term).toBe('named "##[error]" base');
});

test('an exponent of 1,001 digits is over the limit', () => {
  expect(() => parse(`node^${'9'.repeat(1000)} base`)).not.toThrow();
  expect(() => parse(`node^${'9'.repeat(1001)} base`)).toThrow(InputError);
});

import { expect, test } from 'vitest';
import { cli } from '../support/helpers.js';

test.concurrent.each([
  [['forall t, stuck t -> t != base'], 0, '✓ unrefuted', 'holds for every term'],
  [['forall t, is_paradox t -> size (cap^100 t) > 100'], 0, '? unrefuted', 'premises held in only'],
  [['forall t, size (cap^100 t) > 100'], 0, '? unrefuted', 'the cases do not close'],
  [['forall t, t ~> base -> t = t'], 1, '✗ vacuous', 'shown impossible'],
  [['forall t, cap^100 t = t -> t = t'], 1, '✗ vacuous', 'never met'],
  [['forall t, t = t', '--seconds', '0.000001'], 3, '? unsettled', 'nothing was tried'],
  [['exists u, cap^100 u = u'], 3, '? unsettled', 'could not be decided'],
])('check %s says first what is known', async (args, status, verdict, known) => {
  const { stdout, exitCode } = await cli(['check', '--budget', '200', '--seconds', '600', ...args]);
  const [heading, first] = stdout.split('\n');
  expect([exitCode, heading.split(' under ')[0]]).toEqual([status, verdict]);
  expect(first).toContain(known);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runLean } from '../../src/index.js';
import { cli, fileWith, folderWith } from '../support/helpers.js';

const CONJECTURES = [
  ['forall t, cap t ~> enter t', 'proved'],
  ['forall t, diverges (node t)', 'proved'],
  ['forall t u, t ~> u -> size t <= size u', 'proved'],
  ['forall t, size t <= size (complete t)', 'proved'],
  ['forall t, canonical (cap t) = canonical (enter t)', 'proved'],
  ['forall t, is_paradox t -> size t = 2', 'proved'],
  ['forall t (m n : Nat), run (run t m) n = run t (m + n)', 'proved'],
  ['forall t, unlabel (unlabel t) = unlabel t', 'proved'],
  [
    'forall sorry (end : Label), named end sorry != named "\\"\\n#exit -/ é🪞\\x00" self_ref',
    'refuted',
  ],
  ['forall t, size t < 40', 'refuted'],
  ['forall t, t ~> base -> t = self_ref', 'vacuous'],
];

// False, but only past where the search looks.
const UNPROVABLE = 'forall t, size t + size t + size t != 2001';

test('--certify has the kernel confirm each verdict, and never proves what is false', async () => {
  const saved = join(folderWith(), 'Saved.lean');
  const claims = fileWith([...CONJECTURES.map(([text]) => text), UNPROVABLE].join('\n'));
  const { stdout, exitCode } = await cli([
    'check',
    '--file',
    claims,
    '--certify',
    '--save',
    saved,
    '--budget',
    '2000',
    '--json',
  ]);
  const results = stdout.split('\n').map((line) => JSON.parse(line));
  expect(results.map(({ claim, verdict, certified }) => [claim, verdict, certified])).toEqual([
    ...CONJECTURES.map(([text, verdict]) => [text, verdict, true]),
    [UNPROVABLE, 'unrefuted', false],
  ]);
  expect(exitCode).toBe(1);

  const source = readFileSync(saved, 'utf8');
  expect(source.match(/^theorem/gm)).toHaveLength(CONJECTURES.length);
  expect((await runLean(source)).messages.filter(({ severity }) => severity === 'error')).toEqual(
    [],
  );
});

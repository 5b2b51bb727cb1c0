import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { conjectures } from '../../scripts/claims/conjectures.js';
import { SEMANTICS } from '../../src/calculus/index.js';
import { theoryOf } from '../../src/claims/solver/theory.js';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { attemptsFor, lengthOf, statementOf } from '../../src/paper/certify/attempts.js';
import { acceptedWithLaws, lawTheorem } from '../../src/paper/certify/laws.js';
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
  ['forall t u v, t ~>* u -> t ~>* v -> exists w, u ~>* w /\\ v ~>* w', 'proved'],
  ['exists t, stuck t /\\ size t = 4', 'proved'],
  ['forall t, exists u, t ~>* u /\\ not exists v, u ~> v', 'refuted'],
  ['forall t, stuck t \\/ t ~>* node t', 'refuted'],
  ['forall t, size t < 40', 'refuted'],
  ['forall t, size t < 1000000000000000000000', 'refuted'],
  ['forall t, t ~> base -> t = self_ref', 'vacuous'],
];

// False, but the solver cannot tell.
const UNPROVABLE = 'exists u, cap^100 u = u';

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
    [UNPROVABLE, 'unsettled', false],
  ]);
  expect(exitCode).toBe(3);

  const source = readFileSync(saved, 'utf8');
  expect(source.match(/^theorem conjecture/gm)).toHaveLength(CONJECTURES.length);
  expect((await runLean(source)).messages.filter(({ severity }) => severity === 'error')).toEqual(
    [],
  );
});

test("the kernel accepts the solver's every law, and its case splits of random claims", async () => {
  const laws = SEMANTICS.flatMap((semantics) =>
    theoryOf(semantics).laws.map((law) => lawTheorem(semantics, law)),
  );
  const splits = conjectures(60, 3, { budget: 1, samples: 0, effort: 20_000 }).flatMap(
    (conjecture, index) =>
      attemptsFor(conjecture)
        .flat()
        .filter((attempt) => attempt.laws && lengthOf(attempt) < 50)
        .map(({ proof }) => `theorem split_${index} : ${statementOf(conjecture)} := ${proof}`),
  );
  expect(splits.length).toBeGreaterThan(40);
  const wrong = 'theorem wrong (t r : Term) : run .literal (cap t) 1 = r → t = r := by mirror_law';
  const theorems = [...laws, ...splits, wrong];
  const accepted = await acceptedWithLaws(await findToolchain(), theorems);
  expect(theorems.filter((text) => !accepted.has(text.split(' ')[1]))).toEqual([wrong]);
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { auditClaims, CATALOGUE, regenerateFixtures } from '../../src/index.js';
import { cli, cliJson, copyOf, edit, folderWith } from '../support/helpers.js';

// For literal, intended and upstream: proved, refuted or vacuous.
const EXPECTED = {
  determinism: 'ppp',
  'leaves-irreducible': 'ppr',
  progress: 'rrp',
  'label-preservation': 'rrr',
  'controlled-reaction': 'rpr',
  'case-study': 'rpr',
  'paradox-diverges': 'rpp',
  'completion-shortcut': 'rpr',
  'completion-irreducible': 'rrr',
  'completion-removes-paradox': 'rrr',
  'completion-idempotent': 'rrr',
  'upstream-reaction': 'rrp',
  'upstream-label-preservation': 'ppv',
};

test('all 39 verdicts rest on the kernel, and the engine agrees', async () => {
  const { exitCode, rechecked, claims, corrections } = await cliJson(['audit']);
  const grid = {};
  for (const { id, verdict } of claims) grid[id] = (grid[id] ?? '') + verdict[0];
  expect({ exitCode, rechecked, grid }).toEqual({ exitCode: 0, rechecked: true, grid: EXPECTED });
  expect(new Set(corrections.map(({ verdict }) => verdict))).toEqual(new Set(['proved']));
});

test('the record is what Lean says today', async () => {
  const verdicts = ({ claims, corrections }) =>
    [...claims, ...corrections].map(({ verdict, statement, theorem }) => [
      verdict,
      statement,
      theorem,
    ]);
  expect(verdicts(await auditClaims({ offline: true }))).toEqual(verdicts(await auditClaims()));
});

test('the main job says which Lean ran, traces the Liar, proves the engine and ends with the grid', async () => {
  const { exitCode, stdout } = await cli(['verify'], { cwd: folderWith() });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(
    /^Lean: .*node \(named "Liar" self_ref\).*upstream-label-preservation .* vacuous$/s,
  );
  expect(stdout).toContain(
    "✓ Proved: the TypeScript step, classify, iterate and complete equal Lean's",
  );
});

test('a weakened theorem, a sorry, a broken proof and a changed claim each fail the audit', async () => {
  const leanRoot = copyOf('lean');
  edit(join(leanRoot, 'GodelMirror/Claims/Paper.lean'), (text) =>
    text
      .replace(
        'Progress .upstream := fun _ => .inr ⟨_, rfl⟩',
        'False → Progress .upstream := nofun',
      )
      .replace(
        'CaseStudy .intended := controlled_reaction.intended _ rfl',
        'CaseStudy .intended := sorry',
      )
      .replace('¬CaseStudy .literal := by decide', '¬CaseStudy .literal := unwritten'),
  );
  const catalogue = CATALOGUE.map((entry) =>
    entry.id === 'determinism'
      ? { ...entry, text: entry.text.replace('u = v', 'size u = size v') }
      : entry,
  );
  const { claims, problems } = await auditClaims({ leanRoot, catalogue });
  expect(
    claims
      .filter(({ verdict }) => verdict === 'unproved')
      .map(({ id, semantics }) => `${id} ${semantics}`),
  ).toEqual([
    'determinism literal',
    'determinism intended',
    'determinism upstream',
    'progress upstream',
    'case-study literal',
    'case-study intended',
  ]);
  for (const fault of [
    'lock in GodelMirror.Claims.progress.upstream',
    'sorry in GodelMirror.Claims.case_study.intended',
    'error in GodelMirror.Claims.case_study.literal',
  ]) {
    expect(problems).toContainEqual(expect.stringContaining(fault));
  }
  expect(await regenerateFixtures({ leanRoot, out: folderWith() })).toMatchObject({
    written: false,
    cases: 0,
  });
  await expect(auditClaims({ leanRoot, offline: true })).rejects.toThrow('sources have changed');
});

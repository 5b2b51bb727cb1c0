import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recheckSample } from '../../src/paper/kernel-sample.js';
import { auditTargets } from '../../src/audit/proofs.js';
import { findTargets } from '../../src/lean/load/targets.js';
import { conform, regenerateFixtures, SEMANTICS } from '../../src/index.js';
import { asShipped, DEVELOPMENT } from '../../src/conformance/exporter/development.js';
import { exportFixtures } from '../../src/paper/export.js';
import { Exporter } from '../../src/conformance/exporter/questions.js';
import { digestDrift } from '../../src/paper/digests.js';
import { findToolchain } from '../../src/lean/find-toolchain.js';
import { packagePath } from '../../src/system/package.js';
import { cli, copyOf, edit, folderWith } from '../support/helpers.js';

function contentsOf(folder) {
  const names = readdirSync(folder).filter((name) => !['schemas', 'verdicts.json'].includes(name));
  return names.map((name) => [
    name,
    readFileSync(join(folder, name), 'utf8').replace(/"toolchain": .*/, ''),
  ]);
}

test('our development audits clean, and every theorem of it is pinned', async () => {
  // As `verify` has it, so that the modules are in the cache; but read through the lakefile.
  const [target] = findTargets([packagePath()]);
  const project = asShipped(target.project.values());
  const { status, theorems, uncompiled } = await auditTargets(
    [{ target: { ...target, project }, toolchain: await findToolchain() }],
    {},
  );
  const pinned = JSON.parse(
    readFileSync(join(DEVELOPMENT, 'statements.lock.json'), 'utf8'),
  ).theorems;
  expect([status, uncompiled]).toEqual(['sound', []]);
  expect(theorems.map(({ name }) => name).sort()).toEqual(pinned.map(({ name }) => name).sort());
});

test('the fixtures regenerate unchanged, from any folder', async () => {
  const cwd = folderWith();
  expect((await cli(['fixtures', '--out', 'new set'], { cwd })).exitCode).toBe(0);
  expect(contentsOf(join(cwd, 'new set'))).toEqual(contentsOf(packagePath('fixtures')));
});

test('--check passes another toolchain, and fails on drift and on a wrong digest', async () => {
  const out = copyOf('fixtures');
  edit(join(out, 'manifest.json'), (text) =>
    text.replace(/"toolchain": .*/, '"toolchain": "another",'),
  );
  expect((await regenerateFixtures({ out, check: true, deep: true })).problems).toEqual([]);

  edit(join(out, 'literal.jsonl'), (text) => text.replace('"stuck"', '"value"'));
  edit(join(out, 'digests.json'), (text) => text.replace(/\["\w{16}"/, `["${'0'.repeat(16)}"`));
  expect((await regenerateFixtures({ out, check: true, deep: true })).problems).toEqual([
    expect.stringContaining('literal.jsonl:2 has drifted'),
    expect.stringContaining('another digest for block 0 under literal'),
  ]);
});

test('a comment keeps the digests, and a changed definition does not', async () => {
  const [leanRoot, out] = [copyOf('lean'), copyOf('fixtures')];
  const digest = join(leanRoot, 'GodelMirror/Export/Digest.lean');
  const stored = () => JSON.parse(readFileSync(join(out, 'digests.json'), 'utf8'));
  const before = stored();
  edit(digest, (text) => `-- A comment.\n${text.replaceAll('mixed', 'product')}`);
  expect(await regenerateFixtures({ leanRoot, out })).toMatchObject({
    written: true,
    problems: [],
  });
  expect(stored()).toEqual({ ...before, sourceHash: expect.not.stringMatching(before.sourceHash) });
  expect((await conform({ leanRoot, fixtures: out, size: 6 })).passed).toBe(true);

  edit(digest, (text) => text.replace('>>> 32', '>>> 31'));
  expect(await digestDrift(new Exporter(await findToolchain(), leanRoot), out)).toEqual([
    expect.stringContaining('run `godel-mirror fixtures --deep`'),
  ]);
});

test('a changed rule in the Lean model is caught by its proofs, the engine and the kernel', async () => {
  const leanRoot = copyOf('lean');
  edit(join(leanRoot, 'GodelMirror/Model/Rules.lean'), (text) =>
    text.replace('some (.Integrate, enter t)', 'some (.Integrate, node t)'),
  );
  // One file of proofs is enough to show it, and much quicker.
  rmSync(join(leanRoot, 'GodelMirror/Claims'), { recursive: true });
  for (const name of readdirSync(join(leanRoot, 'GodelMirror/Theorems'))) {
    if (name !== 'Rules.lean') rmSync(join(leanRoot, 'GodelMirror/Theorems', name));
  }
  writeFileSync(join(leanRoot, 'GodelMirror.lean'), 'import GodelMirror.Theorems.Rules\n');

  const out = copyOf('fixtures');
  const { written, problems } = await regenerateFixtures({ leanRoot, out });
  expect(written).toBe(false);
  expect(problems[0]).toMatch(
    /Theorems\/Rules.lean:\d+:\d+: error in GodelMirror.Rules.step_sound/,
  );
  expect(contentsOf(out)).toEqual(contentsOf(packagePath('fixtures')));
  expect((await conform({ leanRoot })).problems).toEqual([
    expect.stringContaining('are stale'),
    expect.stringContaining('digests.json is stale'),
  ]);

  const toolchain = await findToolchain();
  const exported = await exportFixtures(toolchain, leanRoot);
  for (const [name, text] of exported) writeFileSync(join(out, name), text);
  expect((await conform({ fixtures: out })).failures[0]).toMatchObject({
    term: 'cap base',
    expected: { next: 'node base' },
    actual: { next: 'enter base' },
  });

  const texts = Object.fromEntries(SEMANTICS.map((name) => [name, exported.get(`${name}.jsonl`)]));
  expect((await recheckSample(toolchain, DEVELOPMENT, texts)).problems[0]).toContain(
    'step .literal (cap base) = some (.Integrate, (node base))',
  );
});

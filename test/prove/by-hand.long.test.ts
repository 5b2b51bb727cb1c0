import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { cli, edit } from '../support/helpers.js';
import { checked, configured, projectWith } from '../support/proofs.js';

const BY_HAND = `import Port

open GodelMirrorPort

theorem common_by_hand : commonAgrees := by
  intro a b
  induction a, b using Nat.gcd.induction <;> run_port []
  rw [common, common, ← Nat.gcd_rec]

theorem next_by_hand : nextAgrees := sorry
`;

const CONFIG = `export default { cases: 100, tries: 0, pairs: [{
  model: '.', impl: 'awkward.ts', declarations: ['common', 'coprime', 'next'], proofs: 'Mine.lean',
  functions: { common: { require: 'proved' } },
}] };`;

describe('what is not proved alone', () => {
  let [folder, first] = ['', {} as Awaited<ReturnType<typeof checked>>];
  beforeAll(async () => {
    folder = projectWith('Awkward', { 'godel-mirror.config.ts': CONFIG });
    const reports = ['--junit', 'report.xml', '--html', 'report.html'];
    first = await checked(
      folder,
      'Awkward.lean',
      '--impl',
      'awkward.ts',
      '--cases',
      '100',
      '--tries',
      '0',
      '--save',
      'Port.lean',
      '--toolchain',
      'native',
      ...reports,
    );
    writeFileSync(join(folder, 'Mine.lean'), BY_HAND);
  });
  const read = (name) => readFileSync(join(folder, name), 'utf8');

  test('keeps its tested verdict, and says what stood in the way', () => {
    expect(first.proofs).toMatchObject({
      common: { status: 'unproved', reason: expect.stringContaining('no proof was found') },
      middle: {
        status: 'untranslated',
        reason: expect.stringContaining('a fraction in a power'),
      },
      sameSpot: {
        status: 'untranslated',
        reason: 'it uses a comparison of two objects, at awkward.ts:17',
      },
      speed: { status: 'untranslated', place: { file: 'awkward.ts', line: 21 } },
      next: { status: 'proved' },
    });
    expect(first.failures.map(({ declaration }) => declaration)).toEqual(['rare']);
  });

  test('a claim that holds only because every run overflows is no proof', () => {
    expect(read('Port.lean')).toContain('theorem huge_agrees_in_range');
    expect(first.proofs.huge).toEqual({
      status: 'unproved',
      reason: expect.stringContaining('no case stays within'),
    });
  });

  test('a failed proof finds the one input that the tests missed', () => {
    expect(first.failures[0].arguments).toEqual(['133337', '119998']);
    expect([first.exitCode, first.proofs.rare.status]).toEqual([1, 'unproved']);
  });

  test('a theorem holds of the port only if Lean proves it, and all its functions are proved', () => {
    expect(first.theorems.filter(({ ofPort }) => ofPort).map(({ name }) => name)).toEqual([
      'next_pos',
    ]);
  });

  test('JUnit and the page have one grade a function', () => {
    for (const [name, grade] of Object.entries({
      next: 'proved',
      common: 'tested',
      rare: 'differs',
    })) {
      expect(read('report.xml')).toContain(
        `name="${name}"><properties><property name="grade" value="${grade}"/>`,
      );
      expect(read('report.html').replace(/<[^>]*>|\s/g, '')).toContain(grade + name);
    }
  });

  test('what is saved has the source lines, and replaces no file of the user', async () => {
    expect(read('Port.lean')).toContain('-- 7: return x + y;');
    const args = ['model', 'check', 'Awkward.lean', '--impl', 'awkward.ts', '--save', 'Mine.lean'];
    expect(await cli(args, { cwd: folder })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('was not written by --save'),
    });
    expect(read('Mine.lean')).toBe(BY_HAND);
  });

  test("a proof by hand counts, for its callers too, but only of today's port", async () => {
    const proved = await configured(folder, { toolchain: 'native' });
    expect(proved).toMatchObject({
      passed: true,
      proofs: { common: { status: 'proved', place: { line: 5 } }, coprime: { status: 'proved' } },
    });
    expect(proved.pairs[0].notes).toEqual([expect.stringContaining('next_by_hand does not count')]);

    // No case reaches this, and the saved file still has the old translation.
    edit(join(folder, 'awkward.ts'), (text) =>
      text.replace('(a === 0n ? b', '(a * a === b * b * b + 1729n ? 0n : a === 0n ? b'),
    );
    const lost = await configured(folder, { toolchain: 'native' });
    expect([lost.passed, lost.proofs.common.status, lost.proofs.coprime.status]).toEqual([
      false,
      'unproved',
      'unproved',
    ]);
    expect(lost.problems).toEqual([
      expect.stringContaining('the config requires common to be proved'),
    ]);
  });
});

/** What many pairs, a large dependency and a heavy model cost. All need native Lean on the PATH. */
import { cpSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { cli, medians, report, type Task, times, treeMegabytes } from './measure.js';
import { heavyModel, manyPairs, overLibrary, writeProject } from './projects.js';

const CHECK = ['model', 'check', '--toolchain', 'native'];
const HEAVY_TURNS = 2_500_000;
const HEAVY_CASES = 200;

async function built(
  scratch: string,
  name: string,
  files: Record<string, string>,
  ...targets: string[]
): Promise<string> {
  const cwd = writeProject(join(scratch, name), files);
  await execa('lake', ['build', ...targets], { cwd });
  return cwd;
}

/** A cache that `args` has been run on. */
async function cacheAfter(scratch: string, cwd: string, args: readonly string[]): Promise<string> {
  const cache = mkdtempSync(join(scratch, 'cache-'));
  await cli(args, { cwd, env: { GODEL_MIRROR_CACHE: cache } })();
  return cache;
}

/** Each run gets its own copy of the cache. The copies are made beforehand. */
function onCopies(cache: string, count: number, cwd: string, args: readonly string[]): Task {
  const copies = Array.from({ length: count }, () => mkdtempSync(`${cache}-`));
  for (const copy of copies) cpSync(cache, copy, { recursive: true, preserveTimestamps: true });
  return () => cli(args, { cwd, env: { GODEL_MIRROR_CACHE: copies.pop()! } })();
}

/** It has our own programs compiled, and nothing of the projects that are measured. */
async function readyCache(scratch: string): Promise<string> {
  const files = {
    'M.lean': 'def next (n : Nat) := n + 1\n',
    'm.ts': 'export const next = (n: bigint) => n + 1n;\n',
  };
  return cacheAfter(scratch, writeProject(join(scratch, 'other-project'), files), [
    ...CHECK,
    'M.lean',
    '--impl',
    'm.ts',
  ]);
}

export async function pairs(scratch: string): Promise<void> {
  const cache = await readyCache(scratch);
  const one = onCopies(cache, 4, await built(scratch, 'one', manyPairs(1)), CHECK);
  const twenty = onCopies(cache, 4, await built(scratch, 'twenty', manyPairs(20)), CHECK);
  const [alone, all] = await medians(3, one, twenty);
  const [least, most] = [await treeMegabytes(one, cache), await treeMegabytes(twenty, cache)];
  report('a first check of one pair', alone!, `${least} MB`);
  report(
    '  of 20 pairs',
    all!,
    `${times(all! / alone!)} as long, ${most} MB, ${times(most / least)} as much`,
  );
}

export async function imports(scratch: string): Promise<void> {
  const cache = await readyCache(scratch);
  const small = onCopies(cache, 3, await built(scratch, 'small', overLibrary(1, 1000)), CHECK);
  const large = onCopies(cache, 3, await built(scratch, 'large', overLibrary(100, 2000)), CHECK);
  const [few, many] = await medians(3, small, large);
  report('a first check over 1,000 imported declarations', few!);
  report('  over 200,000', many!, `${times(many! / few!)} as long`);
}

export async function heavy(scratch: string): Promise<void> {
  const cwd = await built(scratch, 'heavy', heavyModel(HEAVY_TURNS, HEAVY_CASES), 'Heavy', 'alone');
  const args = (cases: number): string[] => ['Heavy.lean', '--compiled', '--cases', String(cases)];
  const exporting = (cases: number): string[] => [
    'model',
    'export',
    ...args(cases),
    '--out',
    'mirror',
  ];
  const checking = (cases: number): string[] => [
    'model',
    'check',
    ...args(cases),
    '--impl',
    'heavy.ts',
  ];
  const cache = await cacheAfter(scratch, cwd, checking(1));
  const [floor, exported, checked] = await medians(
    3,
    () => execa(join(cwd, '.lake/build/bin/alone')),
    onCopies(cache, 3, cwd, exporting(HEAVY_CASES)),
    onCopies(cache, 3, cwd, checking(HEAVY_CASES)),
  );
  report(`${HEAVY_CASES} calls of a heavy function, as a program`, floor!);
  report('  model export --compiled', exported!, `${times(exported! / floor!)} as long`);
  report(
    '  model check --compiled, with as heavy a port',
    checked!,
    `${times(checked! / floor!)} as long`,
  );
}

/** What an edit costs under `--prove`, against proving the whole port. It needs native Lean on the PATH. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../src/system/package.js';
import { medians, report, type Task, times } from './measure.js';

const COUNT = 24;

const PLACES = Array.from({ length: COUNT }, (_, place) => place);

const modelOf = (place: number): string =>
  `def fee${place} (cents : Nat) (isMember : Bool) : Nat :=
  if isMember ∧ cents ≥ ${100 * place} then cents / 2 else cents + ${place}\n`;

/** A variable's name is a part of the translation, so each `version` has to be proved anew. */
const portOf = (place: number, version: number): string =>
  `export const fee${place} = (cents${version}: bigint, isMember: boolean): bigint =>
  isMember && cents${version} >= ${100 * place}n ? cents${version} / 2n : cents${version} + ${place}n;\n`;

export async function proofs(scratch: string): Promise<void> {
  const cwd = join(scratch, 'fees');
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'Fees.lean'), PLACES.map(modelOf).join(''));
  const versions = PLACES.map(() => 0);
  let edits = 0;
  const afterEditing =
    (count: number): Task =>
    async () => {
      versions.fill(++edits, 0, count);
      writeFileSync(
        join(cwd, 'fees.ts'),
        versions.map((one, place) => portOf(place, one)).join(''),
      );
      const args = [
        'model',
        'check',
        'Fees.lean',
        '--impl',
        'fees.ts',
        '--prove',
        '--toolchain',
        'native',
      ];
      const { stdout } = await execa(process.execPath, [packagePath('dist/cli.js'), ...args], {
        cwd,
      });
      if (!stdout.includes(`${COUNT} functions proved`)) throw new Error(stdout);
    };
  // The first run may have to compile our tactics, and the model.
  await afterEditing(COUNT)();
  const [all, one] = await medians(1, afterEditing(COUNT), afterEditing(1));
  report(`proving ${COUNT} functions, after an edit to each`, all!);
  report('  after an edit to one', one!, `${times(all! / one!)} as fast`);
}

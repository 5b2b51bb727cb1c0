// npm run unprovable [-- native]: no planted mistake, and no mutant that changes an answer, can be proved.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { machineLanes } from '../../src/lean/build/schedule.js';
import { LiveModel } from '../../src/oracle/live-model.js';
import { withScratch } from '../../src/system/cache/cache.js';
import { describe, EXAMPLES as MUTATED, mended } from '../mutants/examples.js';
import { mutate } from '../mutants/mutants.js';
import { EXAMPLES as PLANTED } from '../planted/mistakes.js';
import { SHAPED_EXAMPLES } from '../planted/shape-mistakes.js';
import { attemptAt, benchOf, type Fate } from './attempts.js';

const toolchain = process.argv[2] === 'native' ? 'native' : 'wasm';

interface Wrong {
  readonly change: string;
  readonly source: string;
}

function attempt(path: string, right: string, ports: readonly Wrong[]): Promise<Fate[]> {
  return withScratch((scratch) =>
    LiveModel.use(path, { toolchain, timeoutSeconds: 3600 }, async (model) => {
      writeFileSync(join(scratch, 'right.ts'), right);
      const bench = await benchOf(path, model, join(scratch, 'right.ts'));
      const fates: Fate[] = [];
      const running = new Set<Promise<void>>();
      for (const [place, { change, source }] of ports.entries()) {
        const file = join(scratch, `port${place}.ts`);
        writeFileSync(file, source);
        const start = await attemptAt(bench, file);
        if (running.size >= machineLanes()) await Promise.race(running);
        const done = start().then((fate) => {
          console.log(`${fate.padEnd(10)}${change}`);
          fates.push(fate);
          running.delete(done);
        });
        running.add(done);
      }
      await Promise.all(running);
      return fates;
    }),
  );
}

const fates = { mutants: [] as Fate[], 'planted mistakes': [] as Fate[] };
for (const { model, impl, mistakes } of [...PLANTED, ...SHAPED_EXAMPLES]) {
  const right = readFileSync(impl, 'utf8');
  const ports = mistakes.map(([change, from, to]) => ({
    change,
    source: right.replace(from, () => to),
  }));
  fates['planted mistakes'].push(...(await attempt(model, right, ports)));
}
for (const { model, port } of MUTATED) {
  const { mutants } = await withScratch((scratch) => {
    writeFileSync(join(scratch, 'port.ts'), mended(port));
    return mutate(join(scratch, 'port.ts'));
  });
  const ports = mutants.map((mutant) => ({ ...describe(port, mutant), source: mutant.source }));
  fates.mutants.push(
    ...(await attempt(
      model,
      mended(port),
      ports.filter(({ harmless }) => !harmless),
    )),
  );
}
for (const [name, all] of Object.entries(fates)) {
  const count = (fate: Fate): number => all.filter((one) => one === fate).length;
  console.log(
    `${all.length} ${name}: ${count('PROVED')} proved, ${count('overflow')} wrong only past the safe integers and proved within them, ${count('unproved')} attempted and not proved, ${count('apart')} not translated`,
  );
}
process.exitCode = Object.values(fates).flat().includes('PROVED') ? 1 : 0;

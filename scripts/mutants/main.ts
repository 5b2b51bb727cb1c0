// npm run mutants: how many of Stryker's mutants of the examples' ports `model check` fails.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratch } from '../../src/system/cache/cache.js';
import { describe, EXAMPLES, mended } from './examples.js';
import { type Outcome, tryMutants } from './survivors.js';

const all: (Outcome & { readonly harmless?: string })[] = [];
for (const { model, port, machines } of EXAMPLES) {
  const outcomes = await withScratch((scratch) => {
    const impl = join(scratch, 'port.ts');
    writeFileSync(impl, mended(port));
    return tryMutants(model, { impl, machines }, join(scratch, 'mutant.ts'));
  });
  for (const outcome of outcomes) {
    const [{ fate }, { change, harmless }] = [outcome, describe(port, outcome)];
    if (fate === 'survived') console.log(`${change}  (${harmless ?? 'MISSED'})`);
    if (fate !== 'apart') all.push({ ...outcome, harmless });
  }
}
const survivors = all.filter(({ fate }) => fate === 'survived');
const missed = survivors.filter(({ harmless }) => !harmless).length;
const killed = all.length - survivors.length;
const bySearch = all.filter(({ fate }) => fate === 'killed by the search').length;
console.log(
  `${killed} of ${all.length} mutants were killed, ${bySearch} of them only by the search or a theorem`,
);
console.log(`${killed} of the ${killed + missed} that can change an answer`);
process.exitCode = killed >= 0.98 * (killed + missed) ? 0 : 1;

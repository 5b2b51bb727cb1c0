// npm run mutants: how many of Stryker's mutants of the examples' ports `model check` fails.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { withScratch } from '../../src/system/cache.js';
import { HARMLESS } from './harmless.js';
import { type Outcome, tryMutants } from './survivors.js';

const EXAMPLES = [
  { model: 'examples/money/Shop.lean', port: 'examples/money/shop.ts' },
  { model: 'examples/orders', port: 'examples/orders/orders.ts', machines: ['start,step'] },
  { model: 'examples/semver', port: 'examples/semver/semver.ts' },
  { model: 'examples/tree', port: 'examples/tree/tree.ts' },
];

/** The orders example has a mistake on purpose. */
function mended(source: string): string {
  return source.replace(/('GIVE_BACK':\n.*\n.*held: )0/, '$1POSTAGE');
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').slice(0, 80);

const all: (Outcome & { readonly harmless?: string })[] = [];
for (const { model, port, machines } of EXAMPLES) {
  const outcomes = await withScratch((scratch) => {
    const impl = join(scratch, 'port.ts');
    writeFileSync(impl, mended(readFileSync(port, 'utf8')));
    return tryMutants(model, { impl, machines }, join(scratch, 'mutant.ts'));
  });
  for (const outcome of outcomes) {
    const { line, from, to, fate } = outcome;
    const change = `${basename(port)}:${line}  ${oneLine(from)} ⟶ ${oneLine(to)}`;
    const harmless = Object.keys(HARMLESS).find((why) => HARMLESS[why]!.includes(change));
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

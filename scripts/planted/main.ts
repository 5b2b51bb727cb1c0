// npm run planted [-- SEED]: how many planted mistakes our inputs find, against fast-check's defaults.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Comparison } from '../../src/model/compare/comparison.js';
import { UserModule } from '../../src/model/implementation/user-module.js';
import type { CaseSet, Mirror } from '../../src/model/mirror.js';
import { LiveModel } from '../../src/model/oracle/live-model.js';
import { choose, withExports } from '../../src/model/pairing.js';
import { theoremsOf } from '../../src/model/theorems/statement.js';
import { Trial } from '../../src/model/theorems/verdict.js';
import { withScratch } from '../../src/system/cache.js';
import { BASELINES, defaultArbitrary } from './defaults.js';
import { type Example, EXAMPLES } from './mistakes.js';

const seed = Number(process.argv[2] ?? 1);
const OURS = 'godel-mirror';
const COLUMNS = [OURS, ...Object.keys(BASELINES)];
const scores = new Map(COLUMNS.map((column) => [column, 0]));

/** For each mistake that contradicts a theorem, whether that theorem was named. */
const contradictions: boolean[] = [];

type Suite = Map<Mirror, CaseSet>;

/** As many cases as we have for each function. Inputs that Lean gives no answer for are replaced. */
async function baseline(model: LiveModel, ours: Suite, name: string): Promise<Suite> {
  const suite: Suite = new Map();
  for (const [
    mirror,
    {
      cases: { length },
      coverage,
    },
  ] of ours) {
    const inputs = fc.sample(defaultArbitrary(mirror.signature.input, BASELINES[name]!), {
      seed,
      numRuns: length * 10,
    });
    const cases = [];
    for (let start = 0; cases.length < length && start < inputs.length; start += length) {
      cases.push(...(await model.answer(mirror, inputs.slice(start, start + length))));
    }
    suite.set(mirror, { cases: cases.slice(0, length), coverage });
  }
  return suite;
}

async function isCaught(port: UserModule, suite: Suite): Promise<boolean> {
  const comparison = new Comparison(port, 'bigint', {});
  for (const [mirror, set] of suite) {
    if ((await comparison.check(mirror, set)).length > 0) return true;
  }
  return false;
}

function measure({ model: path, impl, mistakes }: Example, scratch: string): Promise<void> {
  return LiveModel.use(path, { seed }, async (model) => {
    const right = new UserModule(impl);
    const { pairs } = withExports(choose(model.definitions, []).pairs, await right.exports());
    const ours: Suite = new Map();
    const { mirrors } = await model.mirrors(pairs.filter((pair) => pair.export));
    for (const mirror of mirrors) ours.set(mirror, await model.casesOf(mirror));
    const theorems = await theoremsOf(model, mirrors);
    const suites = [ours];
    for (const name of Object.keys(BASELINES)) suites.push(await baseline(model, ours, name));
    for (const suite of suites) {
      if (await isCaught(right, suite)) throw new Error(`${impl} is wrong as it is`);
    }
    right.close();

    const source = readFileSync(impl, 'utf8');
    for (const [what, from, to, breaks] of mistakes) {
      if (!source.includes(from)) throw new Error(`${impl} no longer holds ${from}`);
      writeFileSync(
        join(scratch, 'port.ts'),
        source.replace(from, () => to),
      );
      const port = new UserModule(join(scratch, 'port.ts'));
      const marks = [];
      for (const [index, column] of COLUMNS.entries()) {
        const caught = await isCaught(port, suites[index]!);
        scores.set(column, scores.get(column)! + Number(caught));
        marks.push((caught ? 'found' : 'MISSED').padEnd(14));
      }
      const trial = new Trial(new Comparison(port, 'bigint', {}), 'bigint');
      const broken = [];
      for (const theorem of theorems) {
        if ((await trial.judge(theorem)).verdict === 'broken') broken.push(theorem.name);
      }
      port.close();
      if (breaks) contradictions.push(broken.includes(breaks));
      const missed = breaks && !broken.includes(breaks) ? `; MISSED ${breaks}` : '';
      console.log(
        `${marks.join('')}${what}${broken.map((name) => `; breaks ${name}`).join('')}${missed}`,
      );
    }
  });
}

console.log(COLUMNS.map((column) => column.padEnd(14)).join(''));
for (const example of EXAMPLES) await withScratch((scratch) => measure(example, scratch));
const planted = EXAMPLES.flatMap(({ mistakes }) => mistakes).length;
console.log(COLUMNS.map((column) => `${scores.get(column)} of ${planted}`.padEnd(14)).join(''));
console.log(
  `${contradictions.filter(Boolean).length} of ${contradictions.length} contradicted theorems were named`,
);
process.exitCode = scores.get(OURS) === planted && contradictions.every(Boolean) ? 0 : 1;

// npm run planted [-- SEED]: how many planted mistakes our inputs find before any search, against fast-check's defaults.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Comparison } from '../../src/evidence/compare.js';
import type { PairedFunction } from '../../src/port/implementation.js';
import { UserModule } from '../../src/port/user-module.js';
import type { Case, CaseSet, ModelFunction } from '../../src/values/model-function.js';
import { LiveModel } from '../../src/oracle/live-model.js';
import { pairWith } from '../../src/pairing/live.js';
import { Port } from '../../src/pairing/bind.js';
import { theoremsOf } from '../../src/cases/theorems/theorem.js';
import { Trial } from '../../src/evidence/theorems/trial.js';
import { withScratch } from '../../src/system/cache/cache.js';
import { BASELINES, defaultArbitrary } from './defaults.js';
import { type Example, EXAMPLES } from './mistakes.js';
import { SHAPED_EXAMPLES } from './shape-mistakes.js';

const seed = Number(process.argv[2] ?? 1);
const OURS = 'godel-mirror';

/** For each mistake that contradicts a theorem, whether that theorem was named. */
const contradictions: boolean[] = [];

type Suite = Map<ModelFunction, CaseSet>;

/** As many cases as we have for each function. Inputs that Lean gives no answer for are replaced. */
async function baseline(model: LiveModel, ours: Suite, name: string): Promise<Suite> {
  const suite: Suite = new Map();
  for (const [
    modelFunction,
    {
      cases: { length },
      coverage,
    },
  ] of ours) {
    const inputs = fc.sample(defaultArbitrary(modelFunction.signature.input, BASELINES[name]!), {
      seed,
      numRuns: length * 10,
    });
    const [cases, evaluator] = [[] as Case[], model.evaluatorFor(modelFunction)];
    for (let start = 0; cases.length < length && start < inputs.length; start += length) {
      cases.push(...(await evaluator.cases(inputs.slice(start, start + length))));
    }
    suite.set(modelFunction, { cases: cases.slice(0, length), coverage });
  }
  return suite;
}

function open(impl: string): Promise<Port> {
  return Port.open(new UserModule({ impl }), 'bigint');
}

/** Each port is read for itself, since a mistake may be in its types. */
function bindAll(
  port: Port,
  modelFunctions: readonly ModelFunction[],
): Map<string, PairedFunction> {
  return new Map(
    modelFunctions.map((modelFunction) => {
      const bound = port.bind(modelFunction);
      if ('mismatch' in bound) throw new Error(`${modelFunction.name}: ${bound.mismatch.message}`);
      return [modelFunction.name, bound];
    }),
  );
}

async function isCaught(port: Port, suite: Suite): Promise<boolean> {
  const comparison = new Comparison(port.implementation, {});
  const paired = bindAll(port, [...suite.keys()]);
  for (const [{ name }, set] of suite) {
    if ((await comparison.check(paired.get(name)!, set)).length > 0) return true;
  }
  return false;
}

/** For each mistake, whether our inputs and each baseline's found it. */
function measure(
  { model: path, impl, mistakes }: Example,
  baselines: readonly string[],
  scratch: string,
): Promise<boolean[][]> {
  return LiveModel.use(path, { seed }, async (model) => {
    const right = await open(impl);
    const { modelFunctions, subjects } = await pairWith(model, right, {});
    const ours: Suite = new Map();
    for (const { modelFunction, gather, steering } of subjects)
      ours.set(modelFunction, (await gather(steering)).start);
    const theorems = await theoremsOf(model, modelFunctions, bindAll(right, modelFunctions));
    const suites = [ours];
    for (const name of baselines) suites.push(await baseline(model, ours, name));
    for (const suite of suites) {
      if (await isCaught(right, suite)) throw new Error(`${impl} is wrong as it is`);
    }
    right.implementation.close();

    const source = readFileSync(impl, 'utf8');
    const rows: boolean[][] = [];
    for (const [what, from, to, breaks] of mistakes) {
      if (!source.includes(from)) throw new Error(`${impl} no longer holds ${from}`);
      writeFileSync(
        join(scratch, 'port.ts'),
        source.replace(from, () => to),
      );
      const port = await open(join(scratch, 'port.ts'));
      const row = [];
      for (const suite of suites) row.push(await isCaught(port, suite));
      const trial = new Trial(
        new Comparison(port.implementation, {}),
        bindAll(port, modelFunctions),
      );
      const broken = [];
      for (const theorem of theorems) {
        if ((await trial.judge(theorem)).verdict === 'broken') broken.push(theorem.name);
      }
      port.implementation.close();
      if (breaks) contradictions.push(broken.includes(breaks));
      const missed = breaks && !broken.includes(breaks) ? `; MISSED ${breaks}` : '';
      const marks = columns(row.map((caught) => (caught ? 'found' : 'MISSED')));
      console.log(`${marks}${what}${broken.map((name) => `; breaks ${name}`).join('')}${missed}`);
      rows.push(row);
    }
    return rows;
  });
}

function columns(cells: readonly string[]): string {
  return cells.map((cell) => cell.padEnd(14)).join('');
}

/** Whether our inputs found them all. */
async function table(examples: readonly Example[], baselines: readonly string[]): Promise<boolean> {
  const headings = [OURS, ...baselines];
  console.log(columns(headings));
  const rows: boolean[][] = [];
  for (const example of examples) {
    rows.push(...(await withScratch((scratch) => measure(example, baselines, scratch))));
  }
  const score = (column: number): number => rows.filter((row) => row[column]).length;
  console.log(`${columns(headings.map((_, column) => `${score(column)} of ${rows.length}`))}\n`);
  return score(0) === rows.length;
}

// The second set tests how shapes are read, and not how inputs are chosen, so it has no baseline.
const found = [await table(EXAMPLES, Object.keys(BASELINES)), await table(SHAPED_EXAMPLES, [])];
console.log(
  `${contradictions.filter(Boolean).length} of ${contradictions.length} contradicted theorems were named`,
);
process.exitCode = [...found, ...contradictions].every(Boolean) ? 0 : 1;

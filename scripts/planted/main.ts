// npm run planted [-- SEED]: how many planted mistakes our inputs find before any search, against fast-check's defaults.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { theoremsOf } from '../../src/cases/theorems/theorem.js';
import { type Compared, compareFunction } from '../../src/evidence/compare.js';
import { Runner } from '../../src/evidence/runner.js';
import { liveTheoremEvidence } from '../../src/evidence/theorems/live.js';
import { LiveModel } from '../../src/oracle/live-model.js';
import { bind } from '../../src/pairing/bind.js';
import { openPort, type Port } from '../../src/port/port.js';
import type { PairedFunction } from '../../src/port/implementation.js';
import { UserModule } from '../../src/port/user-module.js';
import { withScratch } from '../../src/system/cache/cache.js';
import { type Case, NO_COVERAGE } from '../../src/values/case.js';
import { initialCases, type Suite } from '../initial-cases.js';
import { BASELINES, defaultArbitrary } from './defaults.js';
import { type Example, EXAMPLES } from './mistakes.js';
import { SHAPED_EXAMPLES } from './shape-mistakes.js';

const seed = Number(process.argv[2] ?? 1);
const OURS = 'godel-mirror';

/** For each mistake that contradicts a theorem, whether that theorem was named. */
const contradictions: boolean[] = [];

/** As many cases as we have for each function. Inputs that Lean gives no answer for are replaced. */
async function baseline(model: LiveModel, ours: Suite, name: string): Promise<Suite> {
  const suite = new Map<PairedFunction, Case[]>();
  for (const [modelFunction, { length }] of ours) {
    const inputs = fc.sample(defaultArbitrary(modelFunction.signature.input, BASELINES[name]!), {
      seed,
      numRuns: length * 10,
    });
    const [cases, evaluator] = [[] as Case[], model.evaluatorFor(modelFunction)];
    for (let start = 0; cases.length < length && start < inputs.length; start += length) {
      cases.push(...(await evaluator.cases(inputs.slice(start, start + length))));
    }
    suite.set(modelFunction, cases.slice(0, length));
  }
  return suite;
}

function open(impl: string): Promise<Port> {
  return openPort(new UserModule({ impl }), 'bigint');
}

/** Each port is read for itself, since a mistake may be in its types. */
async function compareAll(port: Port, suite: Suite): Promise<Compared[]> {
  const [runner, all] = [new Runner(port, {}), [] as Compared[]];
  for (const [modelFunction, cases] of suite) {
    const paired = bind(port, modelFunction);
    if ('mismatch' in paired) throw new Error(`${paired.name}: ${paired.mismatch.message}`);
    all.push(await compareFunction(runner, { paired, set: { cases, coverage: NO_COVERAGE } }));
  }
  return all;
}

const isCaught = (all: readonly Compared[]): boolean =>
  all.some(({ failing }) => failing.length > 0);

/** For each mistake, whether our inputs and each baseline's found it. */
function measure(
  { model: path, impl, mistakes }: Example,
  baselines: readonly string[],
  scratch: string,
): Promise<boolean[][]> {
  return LiveModel.use(path, { seed }, async (model) => {
    const right = await open(impl);
    const ours = await initialCases(model, right);
    const functions = [...ours.keys()];
    const theorems = await theoremsOf(
      model,
      functions,
      new Map(functions.map((one) => [one.name, one])),
    );
    const suites = [ours];
    for (const name of baselines) suites.push(await baseline(model, ours, name));
    for (const suite of suites) {
      if (isCaught(await compareAll(right, suite))) throw new Error(`${impl} is wrong as it is`);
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
      const compared: Compared[][] = [];
      for (const suite of suites) compared.push(await compareAll(port, suite));
      const row = compared.map(isCaught);
      const broken = (await liveTheoremEvidence(new Runner(port, {}), theorems, compared[0]!, []))
        .filter(({ finding }) => finding.verdict === 'broken')
        .map(({ finding }) => finding.name);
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

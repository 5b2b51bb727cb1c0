/** Which of a port's mutants `model check` passes. Lean is started once for all of them. */
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkPair } from '../../src/check/check.js';
import { Runner } from '../../src/evidence/runner.js';
import { LiveModel } from '../../src/oracle/live-model.js';
import type { PairedFunction } from '../../src/port/implementation.js';
import { openPort } from '../../src/port/port.js';
import { ProbedPort } from '../../src/port/probed-port.js';
import { UserModule } from '../../src/port/user-module.js';
import type { ModelCheckOptions } from '../../src/settings/options.js';
import { InputError } from '../../src/system/errors.js';
import type { Case } from '../../src/values/case.js';
import { initialCases } from '../initial-cases.js';
import { type Mutant, mutate } from './mutants.js';

type Options = ModelCheckOptions & { readonly impl: string };

export interface Outcome extends Mutant {
  /** `apart` if it is in a function that no paired one calls. */
  readonly fate: 'killed' | 'killed by the search' | 'survived' | 'apart';
}

/** A function, with the cases that it gets whatever the port's code is. */
interface Fixed {
  readonly paired: PairedFunction;
  readonly cases: readonly Case[];
  /** Where its branches are in the port's file. */
  readonly lines: readonly number[];
}

async function readPort(
  model: LiveModel,
  options: Options,
): Promise<{ functions: Fixed[]; branchLines: number[] }> {
  const [module, probed] = [
    new UserModule({ impl: options.impl }),
    new ProbedPort({ impl: options.impl }),
  ];
  try {
    const suite = await initialCases(model, await openPort(module, 'bigint', probed), options);
    const map = await probed.map();
    const linesOf = (ids: Iterable<number>): number[] =>
      Array.from(ids, (id) => map.branches[id]!).flatMap(({ path, line }) =>
        path === resolve(options.impl) ? line : [],
      );
    const functions: Fixed[] = [];
    for (const [paired, cases] of suite) {
      const taken = (await probed.freshly(paired).reach(cases)).flatMap((one) => one.taken);
      functions.push({ paired, cases, lines: linesOf(map.scopeOf(taken)) });
    }
    return { functions, branchLines: linesOf(map.branches.keys()) };
  } finally {
    module.close();
    probed.close();
  }
}

/** Most mutants fail one of the fixed cases, which needs neither Lean nor the compiler again. */
async function failsFixed(
  impl: string,
  functions: readonly Fixed[],
  options: Options,
): Promise<boolean> {
  const module = new UserModule({ impl });
  try {
    const runner = new Runner({ implementation: module }, options);
    for (const { paired, cases } of functions) {
      if ((await runner.run(paired, cases)).some(Boolean)) return true;
    }
    return false;
  } finally {
    module.close();
  }
}

/** A port that no longer loads fails too. */
function orFails(fails: Promise<boolean>): Promise<boolean> {
  return fails.catch((error: Error) => error instanceof InputError || Promise.reject(error));
}

/** Each mutant is written to `spare`, which has to lie where the port's imports resolve. */
export function tryMutants(path: string, options: Options, spare: string): Promise<Outcome[]> {
  return LiveModel.use(path, options, async (model) => {
    const fails = async (own: Options): Promise<boolean> =>
      !(await checkPair(path, own, { borrow: () => Promise.resolve(model.loaded) })).passed;
    if (await fails(options)) throw new Error(`${options.impl} is wrong as it is`);
    const { functions, branchLines } = await readPort(model, options);
    const { switchable, mutants } = await mutate(options.impl);
    delete process.env.__STRYKER_ACTIVE_MUTANT__;
    writeFileSync(spare, switchable);
    if (await failsFixed(spare, functions, options)) {
      throw new Error('it fails with no mutant switched on');
    }
    const fateOf = async ({
      id,
      source,
      statement: [first, last],
    }: Mutant): Promise<Outcome['fate']> => {
      const isIn = (line: number): boolean => line >= first && line <= last;
      const callers = branchLines.some(isIn)
        ? functions.filter(({ lines }) => lines.some(isIn))
        : functions;
      if (callers.length === 0) return 'apart';
      process.env.__STRYKER_ACTIVE_MUTANT__ = id;
      writeFileSync(spare, switchable);
      if (await orFails(failsFixed(spare, callers, options))) return 'killed';
      writeFileSync(spare, source);
      const declarations = callers.flatMap(({ paired }) =>
        paired.signature.state ? [] : paired.name,
      );
      return (await orFails(fails({ ...options, impl: spare, declarations })))
        ? 'killed by the search'
        : 'survived';
    };
    const outcomes: Outcome[] = [];
    for (const mutant of mutants) outcomes.push({ ...mutant, fate: await fateOf(mutant) });
    return outcomes;
  });
}

/** How much the theorems say of each definition of an audit's targets. */
import { resolve } from 'node:path';
import type { Strength, StrengthFinding } from '../audit/findings.js';
import { type Declaration, isAuthoredTheorem } from '../audit/graph.js';
import { reachedBy } from '../cases/theorems/theorem.js';
import type { LeanOptions } from '../lean/find-toolchain.js';
import type { Target } from '../lean/load/setting.js';
import type { Definition } from '../oracle/definitions.js';
import { LiveModel } from '../oracle/live-model.js';
import { type LoadedModel, loadTargets } from '../oracle/load-model.js';
import { isExpected } from '../system/errors.js';
import { judge } from './judge.js';

/** A quarter of these go to each theorem. */
const CASES = 600;

export interface Measured {
  readonly strength: readonly Strength[];
  /** What could not be measured. */
  readonly notes: readonly string[];
}

async function findingFor(
  model: LiveModel,
  definition: Definition,
  theorems: readonly Declaration[],
): Promise<StrengthFinding> {
  if (theorems.length === 0) return { verdict: 'unmentioned' };
  const subject = await model.functionOf(definition);
  if ('refused' in subject) {
    return { verdict: 'unjudged', reason: `it cannot be run: ${subject.refused.split('; ')[0]}` };
  }
  return judge(model, subject, theorems);
}

/** `elsewhere` has the files that other targets import, whose theorems this one cannot see. */
async function measure(model: LiveModel, elsewhere: ReadonlySet<string>): Promise<Measured> {
  const { definitions, oracle } = model;
  const { graph, leftOut } = oracle.model;
  const reached = graph.own
    .filter(isAuthoredTheorem)
    .map((one) => [one, new Set(reachedBy(model, one, new Set()))] as const);
  const strength: Strength[] = [];
  for (const definition of definitions) {
    const { name, declaration } = definition;
    oracle.toolchain.onProgress(
      `Trying variants of definition ${strength.length + 1} of ${definitions.length}`,
    );
    const theorems = reached.flatMap(([theorem, all]) => (all.has(declaration) ? [theorem] : []));
    const finding: StrengthFinding =
      definition.isProposition && theorems.length > 0
        ? { verdict: 'unjudged', reason: 'it is a proposition, and only data is varied' }
        : await findingFor(model, definition, theorems);
    const isUnsure =
      finding.verdict !== 'constrained' && elsewhere.has(resolve(declaration.module.path));
    strength.push({
      name,
      ...(isUnsure
        ? { verdict: 'unjudged', reason: 'another project of this audit imports it' }
        : finding),
      ...graph.place(declaration),
      theorems: theorems.map(({ userName }) => userName),
    });
  }
  const clashing = leftOut.filter(({ name }) =>
    [...graph.reports.keys()].some(({ path }) => path === name),
  );
  return {
    strength,
    notes: clashing.map(({ name, reason }) => `--strength left out ${name}: ${reason}`),
  };
}

async function measureTarget(
  target: Target,
  options: LeanOptions,
  elsewhere: ReadonlySet<string>,
): Promise<Measured> {
  const loaded = await loadTargets([target], '', options);
  const borrow = (): Promise<LoadedModel> => Promise.resolve(loaded);
  return LiveModel.use('', { cases: CASES }, (model) => measure(model, elsewhere), borrow).finally(
    () => loaded.oracle.closeAndSave(),
  );
}

export async function strengthOf(
  targets: readonly Target[],
  options: LeanOptions,
): Promise<Measured> {
  const all: Measured[] = [];
  for (const target of targets) {
    const others = targets.flatMap((one) => (one === target ? [] : [...one.project.values()]));
    const elsewhere = new Set(others.map(({ path }) => resolve(path)));
    try {
      all.push(await measureTarget(target, options, elsewhere));
    } catch (error) {
      if (!isExpected(error)) throw error;
      all.push({ strength: [], notes: [`--strength could not run: ${error.message}`] });
    }
  }
  return {
    strength: all.flatMap(({ strength }) => strength),
    notes: all.flatMap(({ notes }) => notes),
  };
}

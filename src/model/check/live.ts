import { holdingCompiler } from '../../lean/build/compiler-pool.js';
import type { Comparison } from '../compare/comparison.js';
import type { Compared } from '../compare/prover.js';
import type { ModelCheckOptions } from '../options.js';
import { LiveModel } from '../oracle/live-model.js';
import { pairWith } from '../port/paired.js';
import type { Bound, Mismatched, Port } from '../port/port.js';
import { keptForProof, withProofs } from './proving.js';
import type { Surroundings } from './surroundings.js';
import type { Origin } from '../result.js';
import { withCases } from '../subject-cases.js';
import { theoremsOf } from '../theorems/theorem.js';
import { Trial } from '../theorems/trial.js';
import type { TheoremCheck } from '../theorems/verdict.js';

/** Has Lean answer, shrink and evaluate the theorems as the comparison goes. */
async function checkWith(
  model: LiveModel,
  port: Port,
  comparison: Comparison,
  options: ModelCheckOptions,
  { prove, config, failsFast }: Surroundings,
): Promise<Origin> {
  comparison.problems.push(...model.oracle.model.brokenProofs);
  const { mirrors, bound, subjects, leftOut } = await pairWith(model, port, options);
  const byName = new Map(subjects.map(({ ported }) => [ported.name, ported]));
  // Those that cannot be read keep their places in the report.
  const waiting = [...bound];
  const refuseUpTo = (next?: Bound): void => {
    for (let one; (one = waiting.shift()) !== next;) comparison.refuse(one as Mismatched);
  };
  const stated = theoremsOf(model, mirrors, byName);
  const compared: Compared[] = [];
  const refutes = failsFast ? comparison.isRefuted.bind(comparison) : undefined;
  for await (const [subject, cases] of withCases(model, subjects, stated, refutes)) {
    const { ported, answer } = subject;
    refuseUpTo(ported);
    options.onProgress?.(
      `Comparing function ${comparison.functions.length + 1} of ${bound.length}`,
    );
    await comparison.check(ported, cases, answer);
    if (prove) compared.push(keptForProof(subject, cases.cases));
  }
  refuseUpTo();
  const trial = new Trial(comparison, byName);
  const theorems: TheoremCheck[] = [];
  for (const theorem of await stated) theorems.push(await trial.judge(theorem));
  const job = { model, comparison, compared, options, config };
  const proved = prove && (await withProofs(prove, job, port, theorems));
  const { oracle, notes } = model.loaded;
  return {
    toolchain: oracle.toolchain.description,
    isLive: true,
    settings: model.settings,
    leftOut,
    theorems: proved?.theorems ?? theorems,
    notes: [...notes, ...(proved?.notes ?? [])],
  };
}

export function checkLive(
  path: string,
  port: Port,
  comparison: Comparison,
  options: ModelCheckOptions,
  surroundings: Surroundings,
): Promise<Origin> {
  const check = (model: LiveModel): Promise<Origin> =>
    checkWith(model, port, comparison, options, surroundings);
  const run = (): Promise<Origin> => LiveModel.use(path, options, check, surroundings.borrow);
  // The Lean that compiles the model goes on to the proofs.
  return surroundings.prove ? holdingCompiler(run) : run();
}

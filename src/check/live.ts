import { holdingCompiler } from '../lean/build/compiler-pool.js';
import type { Comparison } from '../evidence/compare.js';
import type { Compared } from '../evidence/prover.js';
import type { ModelCheckOptions } from '../settings/options.js';
import { LiveModel } from '../oracle/live-model.js';
import { pairWith } from '../pairing/live.js';
import type { Bound, Mismatched, Port } from '../pairing/bind.js';
import { keptForProof, withProofs } from './proving.js';
import type { CheckContext } from './context.js';
import type { Origin } from '../verdict/result.js';
import { withCases } from '../cases/all-cases.js';
import { theoremsOf } from '../cases/theorems/theorem.js';
import { Trial } from '../evidence/theorems/trial.js';
import type { TheoremCheck } from '../evidence/theorems/finding.js';

/** Has Lean answer, shrink and evaluate the theorems as the comparison goes. */
async function checkWith(
  model: LiveModel,
  port: Port,
  comparison: Comparison,
  options: ModelCheckOptions,
  { prove, config, failsFast }: CheckContext,
): Promise<Origin> {
  comparison.problems.push(...model.oracle.model.brokenProofs);
  const { modelFunctions, bound, subjects, leftOut } = await pairWith(model, port, options);
  const byName = new Map(subjects.map(({ paired }) => [paired.name, paired]));
  // Those that cannot be read keep their places in the report.
  const waiting = [...bound];
  const refuseUpTo = (next?: Bound): void => {
    for (let one; (one = waiting.shift()) !== next;) comparison.refuse(one as Mismatched);
  };
  const stated = theoremsOf(model, modelFunctions, byName);
  const compared: Compared[] = [];
  const refutes = failsFast ? comparison.isRefuted.bind(comparison) : undefined;
  for await (const [subject, cases] of withCases(model, subjects, stated, refutes)) {
    const { paired, answer } = subject;
    refuseUpTo(paired);
    options.onProgress?.(
      `Comparing function ${comparison.functions.length + 1} of ${bound.length}`,
    );
    await comparison.check(paired, cases, answer);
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
  context: CheckContext,
): Promise<Origin> {
  const check = (model: LiveModel): Promise<Origin> =>
    checkWith(model, port, comparison, options, context);
  const run = (): Promise<Origin> => LiveModel.use(path, options, check, context.borrow);
  // The Lean that compiles the model goes on to the proofs.
  return context.prove ? holdingCompiler(run) : run();
}

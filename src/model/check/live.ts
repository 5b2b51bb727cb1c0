import type { Comparison } from '../compare/comparison.js';
import type { Compared, Prover } from '../compare/prover.js';
import type { PairSource } from '../config/settings.js';
import type { ModelCheckOptions } from '../options.js';
import type { LiveModel } from '../oracle/live-model.js';
import { pairWith } from '../port/paired.js';
import type { Bound, Mismatched, Port } from '../port/port.js';
import { keptForProof, withProofs } from './proving.js';
import type { Origin } from '../result.js';
import { withCases } from '../subject-cases.js';
import { theoremsOf } from '../theorems/theorem.js';
import { Trial } from '../theorems/trial.js';
import type { TheoremCheck } from '../theorems/verdict.js';

/** Has Lean answer, shrink and evaluate the theorems as the comparison goes. */
export async function checkLive(
  model: LiveModel,
  port: Port,
  comparison: Comparison,
  options: ModelCheckOptions,
  proving?: { readonly prove: Prover; readonly config?: PairSource },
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
  for await (const [subject, cases] of withCases(model, subjects, stated)) {
    const { ported, answer } = subject;
    refuseUpTo(ported);
    options.onProgress?.(
      `Comparing function ${comparison.functions.length + 1} of ${bound.length}`,
    );
    await comparison.check(ported, cases, answer);
    if (proving) compared.push(keptForProof(subject, cases.cases));
  }
  refuseUpTo();
  const trial = new Trial(comparison, byName);
  const theorems: TheoremCheck[] = [];
  for (const theorem of await stated) theorems.push(await trial.judge(theorem));
  const job = { model, comparison, compared, options, config: proving?.config };
  const proved = proving && (await withProofs(proving.prove, job, port, theorems));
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

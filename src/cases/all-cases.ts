/** All the cases of each function and machine, from the cache or from Lean and the search. */
import { inGroups } from '../system/collections.js';
import { aheadOf } from '../system/turns.js';
import type { Case, CaseSet } from '../values/model-function.js';
import type { LiveModel } from '../oracle/live-model.js';
import type { Domain } from '../port/domain.js';
import { KeptCases } from './kept-cases.js';
import { searchCases } from './search/search.js';
import type { Steering, Subject } from './source.js';
import { type Theorem, withCalls } from './theorems/theorem.js';

/** Functions are taken in groups of about so many cases, which are in memory together. */
const CASES_AT_ONCE = 20_000;

type Guided = Subject & { readonly steering?: Steering };

/** Whether these cases show a function to differ, so that a search could only add to its failures. */
export type Refutes = (domain: Domain, cases: readonly Case[]) => Promise<boolean>;

/** A machine learns its transitions as it is explored, and no key holds an `--inputs` module. */
function keptCasesOf(model: LiveModel, { modelFunction, steering }: Guided): KeptCases | undefined {
  if (!steering?.probed || modelFunction.signature.state || model.inputs) return undefined;
  const { domain, probed, isExact, narrows } = steering;
  const basis = [model.leanNameOf(modelFunction), model.settings, isExact, narrows];
  return new KeptCases(model.oracle, domain.paired, probed, basis);
}

/** Does all that needs only Lean, and gives the rest of the work, which runs the port. */
async function startOn(
  model: LiveModel,
  subject: Guided,
  refutes?: Refutes,
): Promise<() => Promise<CaseSet>> {
  const { modelFunction, steering } = subject;
  const kept = keptCasesOf(model, subject);
  const known = await kept?.find();
  if (known) return () => Promise.resolve(known);
  const last = refutes && kept?.last();
  if (last && (await refutes(steering!.domain, last.cases))) return () => Promise.resolve(last);
  const { start, side, context } = await subject.initialCases(steering);
  return async () => {
    const port = kept?.port ?? steering?.probed?.sideOf(steering.domain.paired);
    const sides = { signature: modelFunction.signature, model: side, port };
    const task = {
      ...sides,
      settings: model.settings,
      context,
      isExact: steering?.isExact ?? false,
    };
    const found = await searchCases(task, start);
    await kept?.keep(found);
    return found;
  };
}

/**
 * Each subject with all its cases: those generated, those that a search finds, and the theorems' calls.
 * Lean works on later subjects and on the theorems while the port is searched. The port sees its inputs
 * in a fixed order, since it may keep state.
 */
export async function* withCases<T extends Guided>(
  model: LiveModel,
  subjects: readonly T[],
  theorems: Promise<readonly Theorem[]>,
  refutes?: Refutes,
): AsyncGenerator<readonly [T, CaseSet], void> {
  const settled = theorems.catch(() => undefined);
  try {
    for (const group of inGroups(subjects, Math.ceil(CASES_AT_ONCE / model.settings.cases))) {
      const found: (readonly [T, CaseSet])[] = [];
      for await (const [subject, finish] of aheadOf(group, (one) => startOn(model, one, refutes))) {
        const place = subjects.indexOf(subject) + 1;
        model.oracle.toolchain.onProgress(
          `Finding cases for function ${place} of ${subjects.length}`,
        );
        found.push([subject, await finish()]);
      }
      for (const [subject, { cases, coverage }] of found) {
        yield [
          subject,
          { cases: withCalls(subject.modelFunction, cases, await theorems), coverage },
        ];
      }
    }
  } finally {
    await settled;
  }
}

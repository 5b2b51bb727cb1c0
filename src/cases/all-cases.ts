/** All the cases of each function and machine, from the cache or from Lean and the search. */
import { inGroups } from '../system/collections.js';
import { aheadOf } from '../system/turns.js';
import type { Case, CaseSet } from '../values/case.js';
import type { LiveModel } from '../oracle/live-model.js';
import type { Domain } from '../port/domain.js';
import { KeptCases } from './kept-cases.js';
import { searchCases } from './search/search.js';
import type { CaseSource } from './source.js';
import { newCalls, type Theorem } from './theorems/theorem.js';

/** Functions are taken in groups of about so many cases, which are in memory together. */
const CASES_AT_ONCE = 20_000;

/** Whether these cases show a function to differ, so that a search could only add to its failures. */
export type Refutes = (domain: Domain, cases: readonly Case[]) => Promise<boolean>;

/** A machine learns its transitions as it is explored, and no key holds an `--inputs` module. */
function keptCasesOf(model: LiveModel, source: CaseSource): KeptCases | undefined {
  const { modelFunction, steering, inputs } = source;
  if (!steering?.probed || modelFunction.signature.state || inputs) return undefined;
  const { domain, probed, isExact, narrows } = steering;
  const basis = [
    model.leanNameOf(modelFunction),
    modelFunction.given,
    source.recorded,
    model.settings,
    isExact,
    narrows,
  ];
  return new KeptCases(model.oracle, domain.paired, probed, basis);
}

/** Does all that needs only Lean, and gives the rest of the work, which runs the port. */
async function startOn(
  model: LiveModel,
  source: CaseSource,
  refutes?: Refutes,
): Promise<() => Promise<CaseSet>> {
  const { modelFunction, steering } = source;
  const kept = keptCasesOf(model, source);
  const known = await kept?.find();
  if (known) return () => Promise.resolve(known);
  const last = refutes && kept?.last();
  if (last && (await refutes(steering!.domain, last.cases))) return () => Promise.resolve(last);
  const { start, side, context } = await source.initialCases();
  return async () => {
    const probed = steering?.probed?.freshly(steering.domain.paired);
    const port = probed && (kept?.watched(probed) ?? probed);
    const sides = { signature: modelFunction.signature, model: side, port };
    const isExact = steering?.isExact ?? false;
    const found = await searchCases(
      { ...sides, settings: model.settings, context, isExact },
      start,
    );
    await kept?.keep(found);
    return found;
  };
}

/** One source's cases: those generated, and those that a search finds. */
export async function casesOf(model: LiveModel, source: CaseSource): Promise<CaseSet> {
  return (await startOn(model, source))();
}

/**
 * Each source with all its cases: those generated, those that a search finds, and the theorems' calls.
 * Lean works on later functions and on the theorems while the port is searched.
 */
export async function* withCases(
  model: LiveModel,
  sources: readonly CaseSource[],
  theorems: Promise<readonly Theorem[]>,
  refutes?: Refutes,
): AsyncGenerator<readonly [CaseSource, CaseSet], void> {
  const settled = theorems.catch(() => undefined);
  try {
    for (const group of inGroups(sources, Math.ceil(CASES_AT_ONCE / model.settings.cases))) {
      const found: (readonly [CaseSource, CaseSet])[] = [];
      for await (const [source, finish] of aheadOf(group, (one) => startOn(model, one, refutes))) {
        const place = sources.indexOf(source) + 1;
        model.oracle.toolchain.onProgress(
          `Finding cases for function ${place} of ${sources.length}`,
        );
        found.push([source, await finish()]);
      }
      for (const [source, { cases, unanswered, coverage }] of found) {
        const calls = newCalls(source.modelFunction, cases, await theorems);
        const isMet = await source.precondition?.admits(calls.map(({ input }) => input));
        const met = calls.filter((_, index) => isMet?.[index] ?? true);
        yield [source, { cases: [...cases, ...met], unanswered, coverage }];
      }
    }
  } finally {
    await settled;
  }
}

/** Without Lean: if every call agreed, a statement evaluates as it did when it was exported. */
import { join } from 'node:path';
import { whyNotRun } from '../../cases/theorems/theorem.js';
import type { StoredTheorem } from '../../folder/manifest.js';
import type { ExportedModel, FolderFunction } from '../../folder/read.js';
import { UNSAFE } from '../../shapes/limits.js';
import type { TheoremTest } from '../../values/theorem.js';
import type { Compared } from '../compare.js';
import type { FunctionEvidence, TheoremEvidence } from '../evidence.js';
import { handoversAmong } from './handovers.js';

/** Which of a function's stored cases agreed: all, or all those whose integers are safe. */
type Agreement = 'all' | 'safe';

function agreementOf(
  { cases, coverage, given }: FolderFunction,
  { counts, scope }: FunctionEvidence,
): Agreement | undefined {
  const { checked, failed, known, skippedBecause } = counts;
  const unsafe = (skippedBecause[UNSAFE] ?? 0) - (coverage.skippedBecause[UNSAFE] ?? 0);
  // A folder has none of a theorem's calls that its `given` turned away.
  if (given !== undefined) return undefined;
  if (failed + known > 0 || checked + unsafe < cases || scope.hidesErrors) return undefined;
  return unsafe > 0 ? 'safe' : 'all';
}

function findingOf(
  { safelyHeld = 0, uses, ...stored }: StoredTheorem,
  agreements: ReadonlyMap<string, Agreement | undefined>,
): TheoremTest {
  if (!stored.functions.some((name) => agreements.has(name))) {
    const reason = stored.functions.length > 0 ? whyNotRun(stored.functions) : stored.reason;
    return { ...stored, functions: [], verdict: 'untested', premisesHeld: 0, tried: 0, reason };
  }
  const partial = stored.functions.filter((name) => agreements.get(name) !== 'all');
  if (partial.length === 0 || stored.verdict !== 'held') return stored;
  const open = partial.find((name) => !agreements.get(name) || safelyHeld === 0);
  if (open === undefined) return { ...stored, premisesHeld: safelyHeld };
  const reason = `not all cases of ${open} were compared whole and agreed, and only Lean can tell what that does to it`;
  return { ...stored, verdict: 'unevaluable', reason };
}

/** `taken` are the names of the folder's functions that this run took, whether it could call them or not. */
export function storedTheoremEvidence(
  model: ExportedModel,
  taken: readonly string[],
  compared: readonly Compared[],
): TheoremEvidence[] {
  const agreements = new Map<string, Agreement | undefined>(taken.map((name) => [name, undefined]));
  for (const { paired, evidence } of compared) {
    agreements.set(paired.name, agreementOf(model.functionNamed(paired.name), evidence));
  }
  return model.manifest.theorems.map((stored) => {
    const finding = findingOf({ ...stored, file: join(model.folder, stored.file) }, agreements);
    const { functions } = finding;
    // A folder from an earlier release does not say how a theorem uses its functions.
    const { atOtherTypes = [], withErrorRead = functions, givenAnswers = [] } = stored.uses ?? {};
    const handovers = handoversAmong(functions, givenAnswers, compared);
    return { finding, atOtherTypes, withErrorRead, uncompared: [], handovers };
  });
}

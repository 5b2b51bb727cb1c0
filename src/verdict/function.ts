/** What may be claimed of one function. */
import type { Branches, BranchPlace } from '../evidence/branches/branches.js';
import type { FunctionEvidence, Scope, UnansweredCall } from '../evidence/evidence.js';
import { NOT_EXPORTED } from '../evidence/kinds.js';
import { isProved, type Proof } from '../prove/proof.js';
import { counted } from '../system/words.js';
import { skipNotes } from '../values/case.js';
import { effectsOf, type Limit, limitIf } from './limits.js';
import type { FunctionCheck, FunctionOutcome } from './result.js';

function scopeLimits(scope: Scope): Limit[] {
  const { tolerance, shard, given, excluded = [] } = scope;
  return [
    ...limitIf(scope.hasWhere, 'where', 'only inputs that meet its `where` are covered'),
    ...limitIf(given, 'given', `only inputs that meet \`${given}\` are covered`),
    ...limitIf(excluded.length, 'excluded', `the config excludes ${excluded.join(', ')}`),
    ...limitIf(
      scope.hasToModel,
      'port-side',
      'only the inputs that its `toModel` gives are covered',
    ),
    ...limitIf(scope.isNarrowed, 'narrowed', "the port's types admit only some of Lean's inputs"),
    ...limitIf(
      scope.takesIntegersAsNumbers,
      'integers',
      'a `number` stands for a safe integer, so NaN and fractions are not covered',
    ),
    ...limitIf(scope.isGeneric, 'type-parameter', 'its type parameters are covered only as `Int`'),
    ...limitIf(
      scope.hidesErrors,
      'error',
      scope.mayNameErrors
        ? 'which error it throws is not proved, and is compared only where it is named like a constructor'
        : 'which error it throws is not compared',
    ),
    ...limitIf(scope.hidesOrder, 'order', 'the order of a list in its answer is not compared'),
    ...limitIf(tolerance, 'tolerance', `its floats may differ by ${tolerance}`),
    ...limitIf(
      scope.hasExtraProperties,
      'properties',
      'its answer has properties that Lean lacks, which are not compared',
    ),
    ...limitIf(
      shard,
      'shard',
      `only part ${shard?.index} of ${shard?.count} of its cases was compared`,
    ),
  ];
}

function unreachedLimits(places: readonly BranchPlace[], whose: string): Limit[] {
  const message = `${places.length} of ${whose} ${places.length === 1 ? 'was' : 'were'} not reached`;
  return places.length > 0 ? [{ kind: 'unreached', message, places }] : [];
}

/** Some of the branches that Lean compiled can never be taken, so they count only if nothing else can. */
function branchLimits({ port, model, choices, untold, unseen, uncounted }: Branches): Limit[] {
  const inModel = [
    ...unreachedLimits(choices?.missed ?? [], `the model's ${choices?.total} choices`),
    ...limitIf(
      untold,
      'untold',
      model
        ? `the model's branches that were not reached may be its author's: ${untold}`
        : `the model's branches were not counted: ${untold}`,
    ),
  ];
  if (uncounted !== undefined) {
    return [
      { kind: 'unseen', message: `the port's branches could not be counted: ${uncounted}` },
      ...inModel,
    ];
  }
  if (port) {
    return [
      ...unreachedLimits(port.missed, `the port's ${port.total} branches`),
      ...limitIf(unseen, 'unseen', `the code that it ran in ${unseen?.join(', ')} was not seen`),
      ...inModel,
    ];
  }
  if (!model) return [{ kind: 'unseen', message: 'no branches of either side can be counted' }];
  const missed = model.total - model.reached;
  const message = `${missed} of the model's ${model.total} branches ${missed === 1 ? 'was' : 'were'} not reached`;
  return choices ? inModel : limitIf(missed, 'unreached', message);
}

function skipLimits(
  skippedBecause: Readonly<Record<string, number>>,
  unanswered?: UnansweredCall,
): Limit[] {
  const { call, reason, fault } = unanswered ?? {};
  const example = `${reason} on \`${call}\`, and there the port ${fault ?? 'gave an answer'}`;
  return [
    ...skipNotes(skippedBecause).map((message): Limit => ({ kind: 'skipped', message })),
    ...limitIf(unanswered, fault ? 'unanswered' : 'skipped', example),
  ];
}

function outcomeOf({ counts }: FunctionEvidence, proof?: Proof): FunctionOutcome {
  if (counts.failed > 0) return NOT_EXPORTED in counts.failedBy ? 'missing' : 'differs';
  if (counts.mismatch) return 'unchecked';
  if (counts.known > 0) return 'known';
  // A shard may have none of a proved function's cases.
  return counts.checked > 0 || isProved(proof) ? 'agrees' : 'unchecked';
}

export function functionVerdict(
  evidence: FunctionEvidence,
  proof: Proof | undefined,
  isProofRequired: boolean,
): FunctionCheck {
  const { counts, scope, hasCases, unanswered } = evidence;
  const outcome = outcomeOf(evidence, proof);
  const level = outcome !== 'agrees' ? undefined : isProved(proof) ? proof.status : 'tested';
  const limits = [
    ...scopeLimits(scope),
    ...(hasCases ? branchLimits(counts.branches) : []),
    ...limitIf(
      evidence.isAllRefusals && !counts.isComplete,
      'refusals',
      'no case was one that the model accepts',
    ),
    ...skipLimits(counts.skippedBecause, unanswered),
    ...(proof?.assumptions ?? []).map((clause): Limit => ({
      kind: 'assumption',
      message: `its proof assumes that ${clause}`,
    })),
    ...limitIf(counts.known, 'known', `it has ${counted(counts.known, 'known failure')}`),
    ...limitIf(
      isProofRequired && !proof,
      'unchecked-proof',
      'the proof that the config requires needs Lean, and was not checked',
    ),
    ...counts.caveats.map((message): Limit => ({ kind: 'caveat', message })),
  ].filter((limit) => !(level && level !== 'tested' && effectsOf(limit).isTestGap));
  const isOpen = !level || limits.some((limit) => effectsOf(limit).opens);
  const mark = counts.failed > 0 ? 'fail' : isOpen ? 'open' : 'pass';
  return { ...counts, ...(proof && { proof }), outcome, ...(level && { level }), limits, mark };
}

/** The evidence that needs no call of the port: what is known of a function from its pairing alone. */
import type { MismatchedFunction, MissingFunction } from '../pairing/pairing.js';
import type { PairedFunction } from '../port/implementation.js';
import { keepsStateAsGiven } from '../shapes/alike.js';
import { shapeLimitsOf } from '../shapes/limits.js';
import { type Coverage, type ModelCaseId, NO_COVERAGE, totalOf } from '../values/case.js';
import { statePlace, stepNameOf } from '../values/machine-step.js';
import type { ModelFunction } from '../values/model-function.js';
import { typesWithin } from '../values/type.js';
import type { FunctionCounts, FunctionEvidence, MachineEvidence, Scope } from './evidence.js';
import { missingFailure } from './failures/describe.js';
import type { Runner } from './runner.js';

/** A whole function can be a known failure. No argument is written like this. */
export function missingId({ name }: ModelFunction): ModelCaseId {
  return { declaration: name, arguments: ['*'] };
}

export function countsOf(
  { name, export: exported, file, line, caveats, signature }: ModelFunction,
  coverage: Coverage,
  found: Partial<FunctionCounts>,
): FunctionCounts {
  return {
    name,
    export: exported,
    file,
    line,
    isMachine: !!signature.state,
    checked: 0,
    known: 0,
    failed: totalOf(found.failedBy ?? {}),
    failedBy: {},
    skipped: totalOf(coverage.skippedBecause),
    turnedAway: 0,
    ...coverage,
    unproduced: [],
    branches: {},
    caveats,
    readings: [],
    ...found,
  };
}

export function scopeOf(runner: Runner, paired: PairedFunction): Scope {
  const { shape, entry, given, isGeneric, signature } = paired;
  const hasFloats = [...typesWithin(signature.result)].some(({ kind }) => kind === 'float');
  return {
    ...shapeLimitsOf(shape),
    hasWhere: entry?.hasWhere,
    given,
    hasToModel: !!entry?.toModel,
    isGeneric,
    tolerance: hasFloats ? runner.toleranceOf(paired) : undefined,
    shard: runner.options.shard,
  };
}

export function machineEvidenceOf(paired: PairedFunction): MachineEvidence | undefined {
  const { machine } = paired.signature.stored;
  if (!machine) return undefined;
  const { input, result } = paired.shape.step!;
  const state = input.layouts[0]!.fields[statePlace(machine)]!;
  return {
    step: stepNameOf(paired),
    isStateful: machine.isStateful,
    keepsStateAsGiven: !machine.isStateful && keepsStateAsGiven(result, state),
  };
}

/** For a function that the port lacks, or has with types that cannot be matched with Lean's. */
export function uncalledEvidence(
  runner: Runner,
  entry: MismatchedFunction | MissingFunction,
): FunctionEvidence {
  const nothing = { scope: {}, hasCases: false, failures: [], knownFailing: [], knownPassing: [] };
  if ('mismatch' in entry) {
    return { ...nothing, counts: countsOf(entry, NO_COVERAGE, { mismatch: entry.mismatch }) };
  }
  const [id, failure] = [missingId(entry), missingFailure(entry, entry.suggestion)];
  const counts = (found: Partial<FunctionCounts>): FunctionCounts =>
    countsOf(entry, entry.coverage, found);
  return runner.expects(id)
    ? { ...nothing, counts: counts({ known: 1 }), knownFailing: [id] }
    : { ...nothing, counts: counts({ failedBy: { [failure.kind]: 1 } }), failures: [failure] };
}

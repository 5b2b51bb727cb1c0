import type { Outcome } from '../implementation/outcome.js';
import type { Case, Mirror, ModelCaseId } from '../mirror.js';
import { type Difference, difference } from '../shapes/difference.js';
import { leanArguments, leanCall, leanText } from '../values/lean-text.js';
import { type Integers, isIdentifier, typeScriptText } from '../shapes/write.js';
import type { Type } from '../values/type.js';
import { partsOf, type Value } from '../values/value.js';
import { hintFor } from './hints.js';

/** One case, as source in one language. */
export interface Rendering {
  readonly call: string;
  readonly expected: string;
  /** The implementation's answer, or what it did instead, such as "threw …". */
  readonly actual: string;
}

export interface ModelFailure extends ModelCaseId, Rendering {
  readonly file: string;
  readonly line: number;
  readonly typescript: Rendering;
  /** The first part of the two answers that differs, as TypeScript. */
  readonly difference?: {
    readonly path: string;
    readonly expected: string;
    readonly actual: string;
  };
  /** For a machine, as Lean: each action up to the one that fails, and what Lean makes of it. */
  readonly trace?: {
    readonly start: string;
    readonly steps: readonly { readonly action: string; readonly expected: string }[];
  };
  /** If this looks like a classic mistake. */
  readonly hint?: string;
}

export interface Failed extends Case {
  readonly outcome: Outcome;
  readonly found?: Difference;
}

export function judge(
  { signature }: Mirror,
  { input, expected }: Case,
  outcome: Outcome,
  tolerance: number,
): Failed | undefined {
  const { result, state } = signature;
  const differs = (wanted: Value, actual: Value): Difference | undefined =>
    difference(result, wanted, actual, tolerance);
  if (!state) {
    const found = 'fault' in outcome ? undefined : differs(expected, outcome.value);
    return found || 'fault' in outcome ? { input, expected, outcome, found } : undefined;
  }
  // A trace is cut after its first wrong step.
  const steps = ('fault' in outcome ? (outcome.before ?? []) : outcome.value) as Value[];
  const lean = expected as Value[];
  const wrong = steps.findIndex(
    (step, index) => index >= lean.length || differs([lean[index]!], [step]),
  );
  if (wrong < 0 && !('fault' in outcome) && steps.length === lean.length) return undefined;
  const length = wrong >= 0 ? wrong + 1 : 'tookProcess' in outcome ? lean.length : steps.length + 1;
  const cut = { input: ['0', input[1]!.slice(0, length)], expected: lean.slice(0, length) };
  if (wrong < 0 && 'fault' in outcome) return { ...cut, outcome };
  return {
    ...cut,
    outcome: { value: steps.slice(0, length) },
    found: differs(cut.expected, steps.slice(0, length)),
  };
}

export function caseId({ name, signature }: Mirror, input: Value): ModelCaseId {
  return { declaration: name, arguments: leanArguments(signature, input) };
}

function traceOf({ signature }: Mirror, { input, expected }: Case): ModelFailure['trace'] {
  if (!signature.state) return undefined;
  const [actions, results] = [
    partsOf(partsOf({ type: signature.input, value: input })[0]!),
    partsOf({ type: signature.result, value: expected }),
  ];
  const steps = actions.map(({ type, value }, index) => ({
    action: leanText(type, value),
    expected: leanText(results[index]!.type, results[index]!.value),
  }));
  return { start: leanText(signature.state, signature.stored.machine!.initial as Value), steps };
}

export function describeFailure(mirror: Mirror, failed: Failed, integers: Integers): ModelFailure {
  const { signature, file, line } = mirror;
  const { input, expected, outcome, found } = failed;
  const source = (type: Type, value: Value): string => typeScriptText(type, value, integers);
  const answers = (text: typeof source): Omit<Rendering, 'call'> => ({
    expected: text(signature.result, expected),
    actual: 'fault' in outcome ? outcome.fault : text(signature.result, outcome.value),
  });
  const isPlain = mirror.export.split('.').every(isIdentifier);
  const callee = isPlain ? mirror.export : `exports[${JSON.stringify(mirror.export)}]`;
  return {
    ...caseId(mirror, input),
    ...answers(leanText),
    call: signature.state
      ? `${signature.stored.machine!.step} over ${leanArguments(signature, input)[0]}`
      : leanCall(signature, input),
    file,
    line,
    typescript: {
      call: `${callee}(${source(signature.input, input).slice(1, -1)})`,
      ...answers(source),
    },
    difference: found && {
      path: found.path,
      expected: source(found.type, found.expected),
      actual: source(found.type, found.actual),
    },
    trace: traceOf(mirror, failed),
    hint: hintFor(mirror, failed, outcome, found),
  };
}

/** For a function of an exported folder that the implementation does not have. */
export function missingFailure({ name, export: exported, file, line }: Mirror): ModelFailure {
  const answers = { expected: `an export ${exported}`, actual: 'is not exported' };
  const typescript = { call: exported, ...answers };
  return { declaration: name, arguments: [], ...answers, call: name, file, line, typescript };
}

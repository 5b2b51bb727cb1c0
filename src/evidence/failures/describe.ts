import type { Implementation, PairedFunction } from '../../port/implementation.js';
import type { Case, ModelFunction, ModelCaseId } from '../../values/model-function.js';
import { isConverted } from '../../shapes/shape.js';
import { sourceText } from '../../shapes/source.js';
import { leanArguments, leanCall, leanText } from '../../values/lean-text.js';
import { isIdentifier } from '../../values/text.js';
import { partsOf, type Value } from '../../values/value.js';
import { hintFor } from './hints.js';
import type { Failed } from '../judge.js';
import { NOT_EXPORTED } from '../kinds.js';

/** One case, as source in one language. */
export interface Rendering {
  readonly call: string;
  readonly expected: string;
  /** The implementation's answer, or what it did instead, such as "threw …". */
  readonly actual: string;
}

export interface ModelFailure extends ModelCaseId, Rendering {
  /** What the implementation did, the same for failures that are alike: `threw RangeError`. */
  readonly kind: string;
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

export function caseId({ name, signature }: ModelFunction, input: Value): ModelCaseId {
  return { declaration: name, arguments: leanArguments(signature, input) };
}

function traceOf({ signature }: ModelFunction, { input, expected }: Case): ModelFailure['trace'] {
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

export async function describeFailure(
  implementation: Implementation,
  paired: PairedFunction,
  failed: Failed,
): Promise<ModelFailure> {
  const { signature, file, line, shape } = paired;
  const { input, expected, outcome, found, kind } = failed;
  const actual = 'value' in outcome ? outcome.value : expected;
  const values = [
    { shape: shape.input, value: input },
    ...[expected, actual].map((value) => ({ shape: shape.result, value })),
    ...(found
      ? [found.expected, found.actual].map((value) => ({ shape: found.shape, value }))
      : []),
  ];
  const [args, wanted, given, wantedPart, givenPart] = isConverted(shape)
    ? await implementation.ask(paired, 'sources', values)
    : values.map((one) => sourceText(one.shape, one.value));
  const fault = 'fault' in outcome ? outcome.fault : undefined;
  const isPlain = paired.export.split('.').every(isIdentifier);
  const callee = isPlain ? paired.export : `exports[${JSON.stringify(paired.export)}]`;
  return {
    ...caseId(paired, input),
    kind,
    expected: leanText(signature.result, expected),
    actual: fault ?? leanText(signature.result, actual),
    call: signature.state
      ? `${signature.stored.machine!.step} over ${leanArguments(signature, input)[0]}`
      : leanCall(signature, input),
    file,
    line,
    typescript: {
      call: `${callee}(${args!.slice(1, -1)})`,
      expected: wanted!,
      actual: fault ?? given!,
    },
    difference: found && { path: found.path, expected: wantedPart!, actual: givenPart! },
    trace: traceOf(paired, failed),
    hint: hintFor(paired, failed),
  };
}

/** For a function of an exported folder that the implementation does not have. */
export function missingFailure(
  { name, export: exported, file, line }: ModelFunction,
  suggestion?: string,
): ModelFailure {
  const answers = { expected: `an export ${exported}`, actual: NOT_EXPORTED };
  const typescript = { call: exported, ...answers };
  const hint = suggestion && `Did you mean ${suggestion}?`;
  return {
    declaration: name,
    arguments: [],
    kind: answers.actual,
    ...answers,
    call: name,
    file,
    line,
    typescript,
    hint,
  };
}

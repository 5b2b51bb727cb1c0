import type { Outcome } from '../implementation/call.js';
import type { Case, Mirror } from '../mirror.js';
import { type Difference, difference } from '../values/difference.js';
import { leanArguments, leanCall, leanText } from '../values/lean-text.js';
import { type Integers, isIdentifier, typeScriptText } from '../values/present.js';
import type { Type } from '../values/type.js';
import type { Value } from '../values/value.js';
import { hintFor } from './hints.js';

/** How a list of known failures names a case. */
export interface ModelCaseId {
  /** The definition's full name. */
  readonly declaration: string;
  /** As Lean source. */
  readonly arguments: readonly string[];
}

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
  /** If this looks like a classic mistake. */
  readonly hint?: string;
}

export interface Failed extends Case {
  readonly outcome: Outcome;
  readonly found?: Difference;
}

export function judge(
  { signature }: Mirror,
  item: Case,
  outcome: Outcome,
  tolerance: number,
): Failed | undefined {
  if ('fault' in outcome) return { ...item, outcome };
  const found = difference(signature.result, item.expected, outcome.value, tolerance);
  return found && { ...item, outcome, found };
}

export function caseId({ name, signature }: Mirror, input: Value): ModelCaseId {
  return { declaration: name, arguments: leanArguments(signature, input) };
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
    call: leanCall(signature, input),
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
    hint: hintFor(mirror, failed, outcome, found),
  };
}

/** For a function of an exported folder that the implementation does not have. */
export function missingFailure({ name, export: exported, file, line }: Mirror): ModelFailure {
  const answers = { expected: `an export ${exported}`, actual: 'is not exported' };
  const typescript = { call: exported, ...answers };
  return { declaration: name, arguments: [], ...answers, call: name, file, line, typescript };
}

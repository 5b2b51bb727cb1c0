import { Domain } from '../../port/domain.js';
import type { Implementation, PairedFunction } from '../../port/implementation.js';
import type { Case, ModelCaseId } from '../../values/case.js';
import type { InputClass } from '../../values/input-class.js';
import type { ModelFunction } from '../../values/model-function.js';
import { isConverted, type Shaped } from '../../shapes/shape.js';
import { sourceText } from '../../shapes/source.js';
import { leanArguments, leanText } from '../../values/lean-text.js';
import { isIdentifier } from '../../values/text.js';
import { partsOf, type Value } from '../../values/value.js';
import type { EarlierCall, Repeated } from './earlier-calls.js';
import { hintFor } from './hints.js';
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
  /**
   * If it fails only after other calls: the fewest that were found to bring it back, in their order.
   * `calls` has the last ten of them, as TypeScript.
   */
  readonly after?: { readonly count: number; readonly calls: readonly string[] };
  /** It did not fail again in a new process, with or without the calls before it. */
  readonly isUnrepeatable?: true;
  /** The classes of input that it is in, unless it is an ordinary one. */
  readonly classes?: readonly InputClass[];
  /** If this looks like a classic mistake. */
  readonly hint?: string;
}

const SHOWN_CALLS = 10;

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

/** Values as TypeScript. Only the port's own process can run the config's conversions. */
async function sourcesOf(
  implementation: Implementation,
  paired: PairedFunction,
  values: readonly Shaped[],
): Promise<string[]> {
  return isConverted(paired.shape)
    ? implementation.ask(paired, 'sources', values)
    : values.map((one) => sourceText(one.shape, one.value));
}

/** `groups` says how many arguments each call of a curried function takes. */
async function callText(
  implementation: Implementation,
  { paired, item }: EarlierCall,
  groups = paired.shape.groups ?? [Infinity],
): Promise<string> {
  const { input } = paired.shape;
  const { template, fields } = input.layouts[0]!;
  const waiting = template.kind === 'array' ? [...template.items] : [];
  const calls = groups.map((count): Shaped => {
    const layouts = [
      { template: { kind: 'array', items: waiting.splice(0, count) } as const, fields },
    ];
    return { shape: { ...input, layouts }, value: item.input };
  });
  const lists = await sourcesOf(implementation, paired, calls);
  const isPlain = paired.export.split('.').every(isIdentifier);
  const callee = isPlain ? paired.export : `exports[${JSON.stringify(paired.export)}]`;
  return callee + lists.map((list) => `(${list.slice(1, -1)})`).join('');
}

export async function describeFailure(
  implementation: Implementation,
  paired: PairedFunction,
  { failed, after, isUnrepeatable }: Repeated,
): Promise<ModelFailure> {
  const { signature, file, line, shape } = paired;
  const { input, expected, outcome, found, kind, classes, spelling = shape } = failed;
  const actual = 'value' in outcome ? outcome.value : expected;
  const [wanted, given, wantedPart, givenPart] = await sourcesOf(implementation, paired, [
    ...[expected, actual].map((value) => ({ shape: shape.result, value })),
    ...(found
      ? [found.expected, found.actual].map((value) => ({ shape: found.shape, value }))
      : []),
  ]);
  const calls: string[] = [];
  for (const call of after.slice(-SHOWN_CALLS)) calls.push(await callText(implementation, call));
  const fault = 'fault' in outcome ? outcome.fault : undefined;
  return {
    ...caseId(paired, input),
    kind,
    expected: leanText(signature.result, expected),
    actual: fault ?? leanText(signature.result, actual),
    call: signature.state
      ? `${signature.stored.machine!.step} over ${leanArguments(signature, input)[0]}`
      : await new Domain(implementation, paired).leanCallOf(input),
    file,
    line,
    typescript: {
      call: await callText(
        implementation,
        { paired: { ...paired, shape: spelling }, item: failed },
        outcome.groups,
      ),
      expected: wanted!,
      actual: fault ?? given!,
    },
    difference: found && { path: found.path, expected: wantedPart!, actual: givenPart! },
    trace: traceOf(paired, failed),
    ...(after.length > 0 && { after: { count: after.length, calls } }),
    ...(isUnrepeatable && { isUnrepeatable }),
    ...(classes.length > 0 && { classes }),
    // The classic mistakes need no state.
    hint: after.length > 0 || isUnrepeatable ? undefined : hintFor(paired, failed),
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

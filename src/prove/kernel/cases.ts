/** Has Lean run a translation on a function's cases. No proof counts unless it does what Node did. */
import type { Case } from '../../values/case.js';
import { thrownIn } from '../../shapes/shape.js';
import { stringify } from '../../values/fold.js';
import { leanTerm, leanTypeText } from '../../values/lean-text.js';
import { partsOf, positionsOf, type Typed } from '../../values/value.js';
import type { Claim } from '../statement/claim.js';
import { typeText } from '../statement/writers.js';
import { stringLiteral } from '../lean-source.js';
import { counts, isSlowInLean } from '../tree/facts.js';
import type { Limit } from '../tree/operators.js';
import type { Definition } from '../tree/tree.js';
import { dataOf, Words } from './words.js';

/** Lean's interpreter has a small stack, and elaborating a term costs far more than running it. */
const MAX_CASE_LENGTH = 4000;
const MAX_SLOW_CASE_LENGTH = 400;
/** Of an integer that may say how many turns a loop takes. */
const MAX_DIGITS = 4;
const MAX_SAMPLE_LENGTH = 300;
const MAX_SAMPLES = 12;
const LATE_SAMPLES = 2;

/** In heartbeats, for all of a function's cases. It is a few seconds. */
const BUDGET = 30_000_000;

/** By its letter in a verdict. */
export const LIMIT_OF: Partial<Record<string, Limit>> = {
  f: 'fraction',
  i: 'identity',
  c: 'coercion',
  p: 'property',
  r: 'order',
  u: 'unicode',
  e: 'error',
};

const lengthOf = ({ input, expected }: Case): number => stringify([input, expected]).length;

/** A few small cases: one for each constructor, and some late ones, whose fields are likely to differ. */
function samplesOf({ signature }: Claim, cases: readonly Case[]): Case[] {
  const small = cases.filter((item) => lengthOf(item) <= MAX_SAMPLE_LENGTH);
  const seen = new Set<string>();
  const isNew = ({ input, expected }: Case): boolean => {
    const { size } = seen;
    for (const { type, value } of [
      ...positionsOf(signature.input, input),
      ...positionsOf(signature.result, expected),
    ]) {
      if (type.kind === 'variant') seen.add(`${type.name} ${value[0] as string}`);
    }
    return seen.size > size;
  };
  return [...new Set([...small.slice(-LATE_SAMPLES), ...small.filter(isNew)])].slice(
    0,
    MAX_SAMPLES,
  );
}

function termOf({ type, value }: Typed): string {
  return `(${leanTerm(type, value)} : ${typeText(type).includes('_') ? leanTypeText(type) : typeText(type)})`;
}

function writtenCase(claim: Claim, { input, expected }: Case): string {
  const { input: type, result } = claim.signature;
  const values = claim.argumentsFor(partsOf({ type, value: input }).map(termOf));
  return `([${values.join(', ')}], ${claim.answerFor(termOf({ type: result, value: expected }))})`;
}

export interface Run {
  /** In the order of the verdicts. */
  readonly cases: readonly Case[];
  /** One line of Lean. */
  readonly command: string;
}

/** A call as Node made it. `answers` has what it gave, or nothing if it threw. */
export interface Call {
  readonly given: readonly unknown[];
  readonly answers: readonly unknown[];
}

interface Running {
  readonly isSigned: boolean;
  /** As for `Js.runCases`. */
  readonly written?: readonly string[];
  readonly budget?: number;
}

/** One literal that is split as it runs, since a term with thousands overflows the stack as Lean compiles it. */
function stringsTerm(strings: readonly string[]): string {
  const used = new Set(strings.join(''));
  let code = 0xf0000;
  while (used.has(String.fromCodePoint(code))) code++;
  const separator = String.fromCodePoint(code);
  return `(String.splitOn ${stringLiteral(strings.join(separator))} ${stringLiteral(separator)}).toArray`;
}

/** Runs `port`, a Lean function of the list of a call's arguments. */
export function commandFor(
  port: string,
  calls: readonly Call[],
  { isSigned, written = [], budget = Number.MAX_SAFE_INTEGER }: Running,
): string {
  const words = new Words();
  const text = words.several(
    calls.map(({ given, answers }) => `${words.list(given)} ${words.list(answers)}`),
  );
  const strings = stringsTerm([...words.strings.keys()]);
  return `#eval Js.runCases ${isSigned} ${budget} ${port} [${written.join(', ')}] (${strings}) "${text}"`;
}

/** `all` are cases on which Node gave what the model did, so their answers are Node's too. */
export function runOf(claim: Claim, all: readonly Case[]): Run {
  // Lean's interpreter takes long over what Node does at once, so the quickest come first.
  const digitsIn = ({ input }: Case): number =>
    Math.max(0, ...(stringify(input).match(/\d+/g) ?? []).map(({ length }) => length));
  const most = isSlowInLean(claim.code) ? MAX_SLOW_CASE_LENGTH : MAX_CASE_LENGTH;
  const isCounting = counts(claim.code);
  const sized = all
    .map((item) => ({ item, digits: isCounting ? digitsIn(item) : 0, length: lengthOf(item) }))
    .filter(({ length }) => length <= most)
    .sort((a, b) => a.digits - b.digits || a.length - b.length);
  const mostDigits = Math.max(MAX_DIGITS, sized[0]?.digits ?? 0);
  const short = sized.filter(({ digits }) => digits <= mostDigits).map(({ item }) => item);
  const samples = samplesOf(claim, short);
  const cases = [...new Set([...samples, ...short])];
  const { input, result } = claim.written;
  const calls = cases.map((item): Call => ({
    given: dataOf(input, item.input) as unknown[],
    answers:
      thrownIn(result) >= 0 && Number(item.expected[0]) === thrownIn(result)
        ? []
        : [dataOf(result, item.expected)],
  }));
  const values = claim
    .argumentsFor(input.layouts[0]!.fields.map(() => '_'))
    .map((_, place) => `«given»[${place}]!`);
  const written = samples.map((item) => writtenCase(claim, item));
  const port = `(fun «given» => ${claim.runOn(values, '(Js.stop .crashed)')})`;
  return {
    cases,
    command: commandFor(port, calls, { isSigned: claim.isSigned, written, budget: BUDGET }),
  };
}

/** The constants of this code, once for each value that the loaded port has for them. */
export function constantsIn(
  code: readonly Definition[],
): { constant: Definition; data: unknown }[] {
  return code.flatMap((constant) => constant.loaded.map((data) => ({ constant, data })));
}

/** Has Lean work out each of {@link constantsIn}, and compare it with the loaded port's. */
export function constantsCommand({
  code,
  nameOf,
  isSigned,
}: Pick<Claim, 'code' | 'nameOf' | 'isSigned'>): string {
  const all = constantsIn(code);
  const names = all.map(({ constant }) => nameOf(constant));
  const calls = all.map(({ data }, place) => ({ given: [place], answers: [data] }));
  return commandFor(`(Js.constantAt [${names.join(', ')}])`, calls, { isSigned });
}

/** A letter for each case, as `Js.verdict` gives them. There are none if the claim writes a value in its own way. */
export function verdictsIn(output: string): string | undefined {
  return /^written true verdicts (\S*)/.exec(output)?.[1];
}

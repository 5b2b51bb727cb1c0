/** Has Lean run a translation on a function's cases. No proof counts unless it does what Node did. */
import type { Case } from '../../values/case.js';
import { thrownIn } from '../../shapes/shape.js';
import { writeData } from '../../shapes/write.js';
import { stringify } from '../../values/fold.js';
import { leanTerm, leanTypeText } from '../../values/lean-text.js';
import { partsOf, positionsOf, type Typed } from '../../values/value.js';
import { inGroups } from '../../system/collections.js';
import type { Claim } from '../statement/claim.js';
import { typeText } from '../statement/writers.js';
import { byKey, stringLiteral } from '../lean-source.js';
import { counts, type Limit } from '../tree/facts.js';
import type { Definition } from '../tree/tree.js';

/** Lean's interpreter has a small stack, and elaborating a term costs far more than running it. */
const MAX_CASE_LENGTH = 4000;
const MAX_SAMPLE_LENGTH = 300;
const MAX_SAMPLES = 12;
const LATE_SAMPLES = 2;

/** Longer literals overflow the stack as Lean compiles them. */
const STRINGS_IN_A_ROW = 200;

export const LIMITS: Partial<Record<string, Limit>> = {
  f: 'fraction',
  i: 'identity',
  c: 'coercion',
  p: 'property',
  e: 'error',
};

const lengthOf = ({ input, expected }: Case): number => stringify([input, expected]).length;

/** The port's data as the words that `Cases.lean` reads. */
class Words {
  readonly strings = new Map<string, number>();

  private string(text: string): number {
    if (!this.strings.has(text)) this.strings.set(text, this.strings.size);
    return this.strings.get(text)!;
  }

  several(words: readonly (string | number)[]): string {
    return [words.length, ...words].join(' ');
  }

  value(data: unknown): string {
    if (typeof data === 'string') return `string ${this.string(data)}`;
    if (typeof data === 'number' || typeof data === 'bigint') return `${typeof data} ${data}`;
    if (Array.isArray(data)) return `array ${this.several(data.map((item) => this.value(item)))}`;
    if (typeof data !== 'object' || data === null) {
      return String(data);
    }
    const all = Object.entries(Object.getOwnPropertyDescriptors(data)).map(([key, property]) => ({
      key,
      property,
    }));
    const withheld = all
      .filter(({ property }) => 'get' in property)
      .map(({ key }) => this.string(key));
    const properties = all
      .filter(({ property }) => 'value' in property)
      .sort(byKey)
      .map(({ key, property }) => `${this.string(key)} ${this.value(property.value)}`);
    return withheld.length > 0
      ? `partly ${this.several(properties)} ${this.several(withheld)}`
      : `object ${this.several(properties)}`;
  }
}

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

/** Runs `port`, a Lean function of the list of a call's arguments. `written` is as for `Js.runCases`. */
export function commandFor(
  port: string,
  calls: readonly Call[],
  written: readonly string[] = [],
): string {
  const words = new Words();
  const listed = (all: readonly unknown[]): string =>
    words.several(all.map((one) => words.value(one)));
  const text = words.several(
    calls.map(({ given, answers }) => `${listed(given)} ${listed(answers)}`),
  );
  const rows = inGroups([...words.strings.keys()].map(stringLiteral), STRINGS_IN_A_ROW);
  const strings = ['#[]', ...rows.map((row) => `#[${row.join(', ')}]`)].join(' ++ ');
  return `#eval Js.runCases ${port} [${written.join(', ')}] (${strings}) "${text}"`;
}

/** `all` are cases on which Node gave what the model did, so their answers are Node's too. */
export function runOf(claim: Claim, all: readonly Case[]): Run {
  // A counted loop becomes a list of its turns, which Lean's interpreter has to build and go through.
  const isCounting = counts(claim.code);
  const isQuick = ({ input }: Case): boolean => !isCounting || !/\d{5}/.test(stringify(input));
  const short = all.filter((item) => lengthOf(item) <= MAX_CASE_LENGTH && isQuick(item));
  const samples = samplesOf(claim, short);
  const cases = [...new Set([...samples, ...short])];
  const { input, result } = claim.shape;
  const calls = cases.map((item): Call => ({
    given: writeData(input, item.input) as unknown[],
    answers:
      thrownIn(result) >= 0 && Number(item.expected[0]) === thrownIn(result)
        ? []
        : [writeData(result, item.expected)],
  }));
  const values = claim
    .argumentsFor(input.layouts[0]!.fields.map(() => '_'))
    .map((_, place) => `«given»[${place}]!`);
  const written = samples.map((item) => writtenCase(claim, item));
  const port = `(fun «given» => ${claim.runOn(values, '(Js.stop .crashed)')})`;
  return { cases, command: commandFor(port, calls, written) };
}

/** The constants of this code, once for each value that the loaded port has for them. */
export function constantsIn(
  code: readonly Definition[],
): { constant: Definition; data: unknown }[] {
  return code.flatMap((constant) => constant.loaded.map((data) => ({ constant, data })));
}

/** Has Lean work out each of {@link constantsIn}, and compare it with the loaded port's. */
export function constantsCommand(
  code: readonly Definition[],
  nameOf: (one: Definition) => string,
): string {
  const all = constantsIn(code);
  const names = all.map(({ constant }) => nameOf(constant));
  const calls = all.map(({ data }, place) => ({ given: [place], answers: [data] }));
  return commandFor(`(Js.constantAt [${names.join(', ')}])`, calls);
}

/** A letter for each case, as `Js.verdict` gives them. There are none if the claim writes a value in its own way. */
export function verdictsIn(output: string): string | undefined {
  return /^written true verdicts (\S*)/.exec(output)?.[1];
}

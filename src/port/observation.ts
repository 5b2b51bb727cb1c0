/** What one run of one side did, as numbers that the search can count. */
import type { Compared } from '../typescript/probes/recorder.js';
import { type Field, type Type, typesWithin } from '../values/type.js';
import { floatOf, type Position, positionsOf, type Value } from '../values/value.js';

export interface Observation {
  readonly features: readonly number[];
  /** Only if they were asked for. */
  readonly compared?: readonly Compared[];
}

/** The kinds of thing that can be new about a run. Most are counted anew with each verdict. */
const FEATURES = [
  'branch',
  /** Roughly how often a branch was taken. */
  'turns',
  /** How the two sides of a comparison stood. */
  'outcome',
  /** Which kind of answer it was, as a whole: `none`, an error, zero, a throw. */
  'verdict',
  /** The same for a part of the answer. */
  'part',
  /** An unusual character or float in the input. */
  'oddity',
  'model branch',
] as const;

export type FeatureKind = (typeof FEATURES)[number];

const DETAILS = 64;

/** `detail` is below 64. */
export function featureOf(kind: FeatureKind, place: number, detail = 0): number {
  return (place * DETAILS + detail) * FEATURES.length + FEATURES.indexOf(kind);
}

export function kindOfFeature(feature: number): FeatureKind {
  return FEATURES[feature % FEATURES.length]!;
}

export function placeOf(feature: number): number {
  return Math.floor(feature / FEATURES.length / DETAILS);
}

/** The port gave no value, or ran out of the search's fuel. */
export const [FAULTED, EXHAUSTED] = [62, 63];

const MAX_PARTS = 200;
const KINDS = ['integer', 'float', 'char', 'string', 'list', 'variant'];

/** 0, 1, 2, 3, and then one class for each doubling. */
export function magnitudeOf(count: number): number {
  return count < 4 ? count : Math.min(Math.floor(Math.log2(count)) + 2, 9);
}

function floatClass(float: number): number {
  return Number.isNaN(float) ? 5 : Math.sign(float) + 1 + (Number.isFinite(float) ? 0 : 4);
}

function classOf({ type, value }: Pick<Position, 'type' | 'value'>): number {
  if (type.kind === 'variant') return Math.min(Number(value[0]), FAULTED - 1);
  if (type.kind === 'integer') return Math.sign(Number(value)) + 1;
  if (type.kind === 'float') return floatClass(floatOf(type, value as string));
  return type.kind === 'char' ? 0 : Math.min(value.length, 3);
}

/** The classes of float come before those of characters. */
const FLOAT_CLASSES = 8;

function noteOdd(text: string, found: Set<number>): void {
  for (const odd of text.match(/[^a-zA-Z\d]/gu) ?? []) {
    const code = odd.codePointAt(0)!;
    // Beyond white space, one letter of another script is much like the next.
    found.add(FLOAT_CLASSES + (code < 128 || /\s/.test(odd) ? code : 128 + Number(code > 0xffff)));
  }
}

/** Describes the inputs and answers of one function, whichever side gave the answer. */
export class AnswerFeatures {
  private readonly fields = new Map<Field | undefined, number>([[undefined, 0]]);
  private readonly mayBeOdd: boolean;

  constructor(
    private readonly input: Type,
    private readonly result: Type,
  ) {
    const variants = [...typesWithin(result)].filter((type) => type.kind === 'variant');
    for (const { fields } of variants.flatMap(({ constructors }) => constructors)) {
      for (const field of fields) this.fields.set(field, this.fields.size);
    }
    this.mayBeOdd = [...typesWithin(input)].some(({ kind }) => /float|string|char/.test(kind));
  }

  private odditiesIn(input: Value): Set<number> {
    const found = new Set<number>();
    for (const { type, value } of this.mayBeOdd ? positionsOf(this.input, input) : []) {
      if (type.kind === 'float') found.add(floatClass(floatOf(type, value as string)));
      if (type.kind === 'char') noteOdd(String.fromCodePoint(Number(value)), found);
      if (type.kind === 'string') noteOdd(value as string, found);
    }
    return found;
  }

  /** `answer` is a value, or else the verdict that stands for one. */
  verdictOn(answer: Value | number): number {
    return typeof answer === 'number' ? answer : classOf({ type: this.result, value: answer });
  }

  of(input: Value, answer: Value | number): number[] {
    const parts = typeof answer === 'number' ? [] : positionsOf(this.result, answer, MAX_PARTS);
    const verdict = this.verdictOn(answer);
    const features = new Set([featureOf('verdict', 0, verdict)]);
    for (const part of parts.slice(1, MAX_PARTS)) {
      const place = this.fields.get(part.field)! * KINDS.length + KINDS.indexOf(part.type.kind);
      features.add(featureOf('part', place, classOf(part)));
    }
    for (const oddity of this.odditiesIn(input)) features.add(featureOf('oddity', oddity, verdict));
    return [...features];
  }
}

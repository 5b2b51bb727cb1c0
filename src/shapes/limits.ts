/** The values of a Lean type that a shape has no room for. */
import { addNew } from '../system/collections.js';
import { sha256 } from '../system/hash.js';
import type { Integers } from '../values/dialect.js';
import { Branch, fold } from '../values/fold.js';
import { classesOf, type InputClass, outside } from '../values/input-class.js';
import type { Value } from '../values/value.js';
import { keyIn } from './difference.js';
import {
  type CallShape,
  errorNames,
  hidesErrors,
  isUnordered,
  layoutOf,
  type ListShape,
  objectsWithin,
  partsOf,
  type Shape,
  type Shaped,
  shapesWithin,
} from './shape.js';

export const UNSAFE = 'an integer of the case is not safe as a number';
const REPEATED =
  'a list of the case repeats an item or a key, and the port has no order to keep it in';
const EXCLUDED = "the port's types have no room for a value of the case";

const IN_EXCLUDED_CLASS = 'the config excludes such inputs';

const excludedBy = (shape: Shape): readonly InputClass[] | undefined =>
  shape.kind === 'variant' ? shape.excluded : undefined;

function mayOverflow(shape: Shape): boolean {
  if (shape.kind !== 'leaf' || shape.type.kind !== 'integer') return false;
  return shape.form === 'number' && !Number.isSafeInteger(Number(shape.type.max));
}

function mayRepeat(shape: Shape): shape is ListShape {
  return shape.kind === 'list' && isUnordered(shape) && !/set|map/.test(shape.type.form);
}

function isNarrow(shape: Shape): boolean {
  return mayRepeat(shape) || 'only' in shape || 'lengths' in shape;
}

/** What can keep a value out of these shapes: nothing, only a large integer, or more than that. */
export function limitsOf(...roots: readonly Shape[]): 'none' | 'integers' | 'more' {
  const all = shapesWithin(...roots);
  if (all.some(isNarrow) || roots.some(excludedBy)) return 'more';
  return all.some(mayOverflow) ? 'integers' : 'none';
}

/** Which integers to choose for it: safe ones, unless some place takes any. */
export function integersFor(root: Shape): Integers | undefined {
  const all = shapesWithin(root);
  const isWide = (shape: Shape): boolean =>
    shape.kind === 'leaf' &&
    shape.type.kind === 'integer' &&
    shape.type.wide &&
    !mayOverflow(shape);
  return all.some(isWide) ? 'bigint' : all.some(mayOverflow) ? 'number' : undefined;
}

function distinct(shape: ListShape, items: readonly Value[]): Value[] {
  const seen = new Set<string>();
  return items.filter((item) => addNew(seen, keyIn(shape, item)));
}

function ownObstacle({ shape, value }: Shaped): string | undefined {
  if (shape.kind === 'leaf') {
    if (mayOverflow(shape) && !Number.isSafeInteger(Number(value))) return UNSAFE;
    return shape.only?.includes(value as string) === false ? EXCLUDED : undefined;
  }
  if (shape.kind !== 'list') return undefined;
  const { least = 0, most = Infinity } = shape.lengths ?? {};
  if (value.length < least || value.length > most) return EXCLUDED;
  const repeats = mayRepeat(shape) && distinct(shape, value as Value[]).length < value.length;
  return repeats ? REPEATED : undefined;
}

/** Why the port cannot hold this value, if it cannot. */
export function obstacleTo(root: Shape, whole: Value): string | undefined {
  const excluded = excludedBy(root);
  if (excluded && classesOf(root.type, whole, excluded).length > 0) return IN_EXCLUDED_CLASS;
  const waiting: Shaped[] = [{ shape: root, value: whole }];
  for (let item; (item = waiting.pop());) {
    const { shape, value } = item;
    const obstacle = ownObstacle(item);
    if (obstacle) return obstacle;
    if (shape.kind === 'variant' && layoutOf(shape, value).template.kind === 'throw') continue;
    for (const part of partsOf(item)) waiting.push(part);
  }
  return undefined;
}

/** A value like this one that has a better chance: few random strings are one of three literals. */
export function nearestFit(root: Shape, whole: Value): Value {
  const excluded = excludedBy(root);
  const start = excluded ? outside(excluded, root.type, whole) : whole;
  return fold<Shaped, Value>({ shape: root, value: start }, (item) => {
    const { shape, value } = item;
    if (shape.kind === 'leaf') {
      const { only } = shape;
      if (!only || only.includes(value as string)) return value;
      return only[parseInt(sha256(value as string).slice(0, 8), 16) % only.length]!;
    }
    return new Branch(partsOf(item), (parts: Value[]) => {
      if (shape.kind !== 'list') {
        return shape.kind === 'variant' ? [value[0]!, ...parts] : parts[0]!;
      }
      return (mayRepeat(shape) ? distinct(shape, parts) : parts).slice(0, shape.lengths?.most);
    });
  });
}

/** What a function's shapes leave out of its comparison. */
export interface ShapeLimits {
  /** The types of its arguments have no room for some of Lean's values. */
  readonly isNarrowed: boolean;
  /** The classes of input that the config leaves out. */
  readonly excluded: readonly InputClass[];
  /** An argument is a `number` where Lean has an integer. */
  readonly takesIntegersAsNumbers: boolean;
  /** It throws in place of giving an error, so it is not known which error it means. */
  readonly hidesErrors: boolean;
  /** Unless it names them as Lean does. */
  readonly mayNameErrors: boolean;
  /** Its answer has properties that Lean's lacks. */
  readonly hasExtraProperties: boolean;
  /** Its answer has no order where Lean's list has one. */
  readonly hidesOrder: boolean;
}

export function shapeLimitsOf(call: CallShape): ShapeLimits {
  const { input, result } = call.step ?? call;
  const [given, answered] = [shapesWithin(input), shapesWithin(result)];
  const objects = answered
    .flatMap((shape) => (shape.kind === 'variant' ? shape.layouts : []))
    .flatMap(({ template }) => objectsWithin(template));
  return {
    isNarrowed: given.some(isNarrow),
    excluded: input.excluded ?? [],
    takesIntegersAsNumbers: given.some(
      (one) =>
        one.kind === 'leaf' && one.type.kind === 'integer' && one.form === 'number' && !one.only,
    ),
    hidesErrors: hidesErrors(result),
    mayNameErrors: errorNames(result).length > 0,
    hasExtraProperties: objects.some(({ isWider }) => isWider),
    hidesOrder: answered.some(mayRepeat),
  };
}

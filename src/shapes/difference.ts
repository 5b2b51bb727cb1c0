import { compareTexts } from '../system/collections.js';
import { stringify } from '../values/fold.js';
import { pathText, type Step } from '../values/text.js';
import { floatOf, type Value } from '../values/value.js';
import { plainCollection } from './plain.js';
import {
  isUnordered,
  layoutOf,
  type LeafShape,
  type ListShape,
  partsOf,
  type Shape,
  stepsTo,
} from './shape.js';

/** The first part in which two values of one type differ. */
export interface Difference {
  /** As the port would reach it, such as `.items[2]`. */
  readonly path: string;
  readonly shape: Shape;
  readonly expected: Value;
  readonly actual: Value;
}

interface Pair extends Omit<Difference, 'path'> {
  readonly index: number;
  readonly parent?: Pair;
}

const QUICK_DEPTH = 100;

/** Nearly all answers are right. `false` may also mean that they are too deep to tell. */
function isPlainlySame(a: Value, b: Value, depth = 0): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  if (a.length !== b.length || depth > QUICK_DEPTH) return false;
  return a.every((part, index) => isPlainlySame(part, b[index]!, depth + 1));
}

function isSameLeaf({ type }: LeafShape, lean: string, other: string, tolerance: number): boolean {
  if (lean === other || type.kind !== 'float' || tolerance === 0) return lean === other;
  const [a, b] = [floatOf(type, lean), floatOf(type, other)];
  return Math.abs(a - b) / Math.max(1, Math.abs(a), Math.abs(b)) <= tolerance;
}

/** What no two items of an unordered collection share. */
export function keyIn({ form }: ListShape, item: Value): string {
  return stringify(form === 'Set' ? item : item[1]);
}

/** Lean's own maps and sets are in one order already. */
function aligned(shape: Shape, value: Value): Value {
  if (shape.kind !== 'list' || !isUnordered(shape) || /set|map/.test(shape.type.form)) return value;
  const keyed = (value as Value[]).map((item) => [keyIn(shape, item), item] as const);
  return keyed.sort(([a], [b]) => compareTexts(a, b)).map(([, item]) => item);
}

/** Whether no path leads into it as it does into Lean's value. */
function isOpaque(shape: Shape): boolean {
  if (shape.kind !== 'list') return shape.kind === 'converted';
  return (
    (shape.form === 'string' || isUnordered(shape)) && shape.form !== plainCollection(shape.type)
  );
}

function located(pair: Pair): Difference {
  const chain: Pair[] = [];
  for (let at: Pair | undefined = pair; at; at = at.parent) chain.push(at);
  chain.reverse();
  const opaque = chain.findIndex(({ shape }) => isOpaque(shape));
  const shown = opaque < 0 ? chain : chain.slice(0, opaque + 1);
  const steps = shown.flatMap(({ parent, index }): Step[] => {
    if (parent?.shape.kind !== 'variant') return parent ? [index] : [];
    return stepsTo(layoutOf(parent.shape, parent.expected).template, index) ?? [];
  });
  const { shape, expected, actual } = shown.at(-1)!;
  return { path: pathText(steps), shape, expected, actual };
}

/** Floats may differ by `tolerance`: relative above 1, and absolute below. */
export function difference(
  root: Shape,
  lean: Value,
  other: Value,
  tolerance = 0,
): Difference | undefined {
  if (isPlainlySame(lean, other)) return undefined;
  const waiting: Pair[] = [{ shape: root, expected: lean, actual: other, index: 0 }];
  for (let pair; (pair = waiting.pop());) {
    const { shape, expected, actual } = pair;
    const isAlike =
      shape.kind === 'leaf'
        ? isSameLeaf(shape, expected as string, actual as string, tolerance)
        : shape.kind === 'converted' ||
          (expected.length === actual.length &&
            (shape.kind === 'list' || expected[0] === actual[0]));
    if (!isAlike) return located(pair);
    const parts = partsOf({ shape, value: aligned(shape, expected) });
    const others = partsOf({ shape, value: aligned(shape, actual) });
    for (let index = parts.length - 1; index >= 0; index--) {
      const { shape: own, value } = parts[index]!;
      waiting.push({
        shape: own,
        expected: value,
        actual: others[index]!.value,
        index,
        parent: pair,
      });
    }
  }
  return undefined;
}

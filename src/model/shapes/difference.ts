import { pathText } from './read.js';
import { isSameShallow } from './shallow.js';
import { isNullable, type Type } from '../values/type.js';
import { floatOf, partsOf, type Typed, type Value } from '../values/value.js';

/** The first part in which two values of one type differ. */
export interface Difference {
  /** As TypeScript would reach it, such as `.items[2]`. */
  readonly path: string;
  readonly type: Type;
  readonly expected: Value;
  readonly actual: Value;
}

interface Pair {
  readonly expected: Typed;
  readonly actual: Value;
  readonly step?: string | number;
  readonly parent?: Pair;
}

function isSameLeaf(type: Type, expected: string, actual: string, tolerance: number): boolean {
  if (expected === actual || type.kind !== 'float' || tolerance === 0) return expected === actual;
  const [a, b] = [floatOf(type, expected), floatOf(type, actual)];
  return Math.abs(a - b) / Math.max(1, Math.abs(a), Math.abs(b)) <= tolerance;
}

function stepInto(type: Type, part: Typed, index: number): Pair['step'] {
  if (type.kind !== 'variant' || type.form === 'tuple') return index;
  if (type.form === 'option') return isNullable(part.type) ? 'some' : undefined;
  return type.form === 'subtype' ? undefined : part.field!.key;
}

/** Floats may differ by `tolerance`: relative above 1, and absolute below. */
export function difference(
  root: Type,
  lean: Value,
  other: Value,
  tolerance = 0,
): Difference | undefined {
  if (isSameShallow(lean, other)) return undefined;
  const waiting: Pair[] = [{ expected: { type: root, value: lean }, actual: other }];
  for (let pair; (pair = waiting.pop());) {
    const { expected, actual } = pair;
    const { type, value } = expected;
    const isAlike =
      typeof value === 'string'
        ? isSameLeaf(type, value, actual as string, tolerance)
        : value.length === actual.length && (type.kind === 'list' || value[0] === actual[0]);
    if (!isAlike) {
      const steps: Pair['step'][] = [];
      for (let at: Pair | undefined = pair; at; at = at.parent) steps.push(at.step);
      return { path: pathText(steps.reverse()), type, expected: value, actual };
    }
    const [parts, others] = [partsOf(expected), partsOf({ type, value: actual })];
    for (let index = parts.length - 1; index >= 0; index--) {
      const step = stepInto(type, parts[index]!, index);
      waiting.push({ expected: parts[index]!, actual: others[index]!.value, step, parent: pair });
    }
  }
  return undefined;
}

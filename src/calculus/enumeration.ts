import type { Wrapper } from './power.js';
import { base, cell, selfRef, type Term } from './term.js';

const DEFAULT_LABELS = ['a', 'b'] as const;

function wrappersOver(labels: readonly string[]): Wrapper[] {
  const plain = (['node', 'cap', 'enter'] as const).map((kind) => ({ kind, label: undefined }));
  return [...plain, ...labels.map((label) => ({ kind: 'named' as const, label }))];
}

/** Every term of exactly this size, the outermost wrapper varying fastest. */
export function* termsOfSize(
  size: number,
  labels: readonly string[] = DEFAULT_LABELS,
): Generator<Term, void> {
  const wrappers = wrappersOver(labels);
  for (const leaf of [base, selfRef]) {
    // An odometer, innermost wheel first; `built[i]` is the term under wheel `i`.
    const wheels = new Array<number>(size - 1).fill(0);
    const built = [leaf];
    for (let turned = 0; ;) {
      for (let i = turned; i < wheels.length; i++) {
        const { kind, label } = wrappers[wheels[i]!]!;
        built[i + 1] = cell(kind, label, built[i]);
      }
      yield built[wheels.length]!;
      turned = wheels.findLastIndex((wheel) => wheel < wrappers.length - 1);
      if (turned < 0) break;
      wheels[turned]!++;
      wheels.fill(0, turned + 1);
    }
  }
}

/** Every term up to this size, smallest first, in constant space. */
export function* enumerate(
  maxSize: number,
  labels: readonly string[] = DEFAULT_LABELS,
): Generator<Term, void> {
  for (let size = 1; size <= maxSize; size++) yield* termsOfSize(size, labels);
}

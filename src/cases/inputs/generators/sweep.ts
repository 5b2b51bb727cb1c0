import type { LeafType, Type } from '../../../values/type.js';
import { bitsOf, type Value } from '../../../values/value.js';
import { simplest, usableConstructors } from '../simplest.js';

/** Not zero or empty, which would hide what happens to the rest of an input. */
export function typical(type: Type, above: readonly Type[] = []): Value {
  if (type.kind === 'integer') return Number(type.max) < 1 ? '0' : '1';
  if (type.kind === 'float') return bitsOf(type, 1);
  if (type.kind === 'string') return 'a';
  if (above.includes(type) || (type.kind !== 'list' && type.kind !== 'variant')) {
    return simplest(type)!;
  }
  const inside = [...above, type];
  if (type.kind === 'list') {
    if (simplest(type.item) === undefined) return [];
    return Array<Value>(type.length ?? 1).fill(typical(type.item, inside));
  }
  const { ctor, plain } = usableConstructors(type)[0]!;
  return [plain[0]!, ...ctor.fields.map((field) => typical(field.type, inside))];
}

/** One from each in turn, so that a budget that runs out has still reached them all. */
export function* interleaved<T>(sources: readonly Iterable<T>[]): Generator<T, void> {
  const waiting = new Set(sources.map((source) => source[Symbol.iterator]()));
  while (waiting.size > 0) {
    for (const source of waiting) {
      const next = source.next();
      if (next.done) waiting.delete(source);
      else yield next.value;
    }
  }
}

function* placed(values: Iterable<Value>, place: (value: Value) => Value): Generator<Value, void> {
  for (const value of values) yield place(value);
}

/** Each of `leaves` in each place that can hold it, with the rest of the value typical. */
export function* sweep(
  type: Type,
  leaves: (type: LeafType) => readonly string[],
  above: readonly Type[] = [],
): Generator<Value, void> {
  if (type.kind !== 'list' && type.kind !== 'variant') return yield* leaves(type);
  if (above.includes(type)) return;
  const inside = [...above, type];
  if (type.kind === 'variant') {
    return yield* interleaved(
      usableConstructors(type).flatMap(({ ctor, plain }) => {
        const whole = [plain[0]!, ...ctor.fields.map((field) => typical(field.type, inside))];
        const varied = ctor.fields.map((field, index) =>
          placed(sweep(field.type, leaves, inside), (value) => whole.with(index + 1, value)),
        );
        return [[whole], ...varied];
      }),
    );
  }
  const whole = typical(type, above) as readonly Value[];
  if (type.length === undefined) yield [];
  if (whole.length === 0) return;
  const recent: Value[] = [];
  for (const item of sweep(type.item, leaves, inside)) {
    yield whole.with(0, item);
    // Now and then the latest few: repeated, and out of order.
    if (type.length !== undefined || recent.push(item) % 4 > 0) continue;
    yield [item, item];
    yield [item, ...recent.slice(-8)];
  }
}

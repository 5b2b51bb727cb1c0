import fc from 'fast-check';
import { isRecursive, type Type } from '../../src/values/type.js';
import type { Value } from '../../src/values/value.js';

export type Integers = (least: string | undefined) => fc.Arbitrary<number | bigint>;

/** The two that someone who wrote the generators by hand would choose between. */
export const BASELINES: Readonly<Record<string, Integers>> = {
  'fc.bigInt': (least) => fc.bigInt(least === '0' ? { min: 0n } : {}),
  'fc.integer': (least) => (least === '0' ? fc.nat() : fc.integer()),
};

/** fast-check's own arbitrary for each type of the examples, with no settings of ours. */
export function defaultArbitrary(
  type: Type,
  integers: Integers,
  known = new Map<Type, fc.Arbitrary<Value>>(),
): fc.Arbitrary<Value> {
  if (known.has(type)) return known.get(type)!;
  if (type.kind === 'integer') {
    return (type.max ? fc.nat(Number(type.max)) : integers(type.min)).map(String);
  }
  if (type.kind === 'list') return fc.array(defaultArbitrary(type.item, integers, known));
  if (type.kind !== 'variant') return fc.string();
  return fc.letrec<{ self: Value }>((tie) => {
    known.set(type, tie('self'));
    const options = type.constructors.map(({ fields }, index) =>
      fc.tuple(
        fc.constant(String(index)),
        ...fields.map((field) => defaultArbitrary(field.type, integers, known)),
      ),
    );
    return { self: fc.oneof(isRecursive(type) ? { depthSize: 'small' } : {}, ...options) };
  }).self;
}

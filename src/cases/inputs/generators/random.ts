import fc from 'fast-check';
import type { Dialect } from '../../../values/dialect.js';
import { type IntegerType, isRecursive, type LeafType, type Type } from '../../../values/type.js';
import { bitsOf, type Value } from '../../../values/value.js';
import { rangeOf } from '../leaves.js';
import { simplest, usableConstructors } from '../simplest.js';

/** Where the leaves of one input come from. Alike leaves meet: they collide, or add up to a bound. */
export type Palette = (type: LeafType) => fc.Arbitrary<string>;

const DEPTH = 4;
const SAMPLES_AT_ONCE = 200;

function integers(type: IntegerType, magnitude: bigint, dialect: Dialect): fc.Arbitrary<string> {
  const { min = -magnitude, max = magnitude } = rangeOf(type, dialect);
  const range = {
    min: min < -magnitude ? -magnitude : min,
    max: max > magnitude ? magnitude : max,
  };
  return fc.bigInt(range).map(String);
}

/** Numbers up to `magnitude`, and text that is as plain as they are small. */
export function upTo(magnitude: bigint, dialect: Dialect): Palette {
  const unit =
    magnitude < 20n ? fc.constantFrom(...'abA1 ') : magnitude < 2000n ? 'binary-ascii' : 'grapheme';
  return (type) => {
    if (type.kind === 'integer') return integers(type, magnitude, dialect);
    if (type.kind === 'string') return fc.string({ unit });
    if (type.kind !== 'float') {
      return fc.string({ unit, minLength: 1, maxLength: 1 }).map((c) => String(c.codePointAt(0)));
    }
    const decimals = fc.bigInt(-magnitude * 100n, magnitude * 100n).map((n) => Number(n) / 100);
    return (magnitude > 2n ** 64n ? fc.double() : decimals).map((float) => bitsOf(type, float));
  };
}

export function mixed(...palettes: readonly Palette[]): Palette {
  return (type) => fc.oneof(...palettes.map((palette) => palette(type)));
}

/** These leaves, and for a string also a few of them in a row. */
export function drawnFrom(
  leaves: (type: LeafType) => readonly string[],
  otherwise: Palette,
): Palette {
  return (type) => {
    const all = leaves(type);
    if (all.length === 0) return otherwise(type);
    const one = fc.nat(all.length - 1).map((index) => all[index]!);
    if (type.kind !== 'string') return one;
    const piece = fc.oneof({ arbitrary: one, weight: 3 }, fc.constantFrom(...'a012 '));
    return fc.oneof(
      one,
      fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join('')),
    );
  };
}

/** Values that the model's own functions built, for a type that has any. */
export type Built = (type: Type) => readonly Value[] | undefined;

export function arbitraryOf(root: Type, palette: Palette, built?: Built): fc.Arbitrary<Value> {
  const made = Array.from({ length: DEPTH + 1 }, () => new Map<Type, fc.Arbitrary<Value>>());
  const at = (type: Type, depth: number): fc.Arbitrary<Value> => {
    if (!made[depth]!.has(type)) made[depth]!.set(type, make(type, depth));
    return made[depth]!.get(type)!;
  };
  const make = (type: Type, depth: number): fc.Arbitrary<Value> => {
    if (type.kind !== 'list' && type.kind !== 'variant') return palette(type);
    const ready = built?.(type);
    if (ready?.length) return fc.nat(ready.length - 1).map((index) => ready[index]!);
    const nests = isRecursive(type);
    if (type.kind === 'list') {
      if (simplest(type.item) === undefined) return fc.constant([]);
      const ofLength = (maxLength: number): fc.Arbitrary<Value> =>
        fc.array(at(type.item, depth), { minLength: type.length, maxLength, size: 'max' });
      if (type.length !== undefined || nests) return ofLength(type.length ?? 3);
      return fc.oneof({ arbitrary: ofLength(4), weight: 3 }, ofLength(14));
    }
    if (nests && depth === 0) return fc.constant(simplest(type)!);
    const options = usableConstructors(type).map(({ ctor, plain }) => {
      const fields = ctor.fields.map((field) => at(field.type, nests ? depth - 1 : depth));
      // A tree should usually go on.
      const weight = nests && fields.length > 0 ? 2 : 1;
      return { weight, arbitrary: fc.tuple(...fields).map((parts) => [plain[0]!, ...parts]) };
    });
    return fc.oneof(...options);
  };
  return at(root, DEPTH);
}

/** Samples without end, the same for the same seed. */
export function* samples<T>(arbitrary: fc.Arbitrary<T>, seed: number): Generator<T, void> {
  for (let round = 0; ; round++) {
    const own = (seed + Math.imul(round, 0x9e3779b9)) | 0;
    yield* fc.sample(arbitrary, {
      seed: own,
      numRuns: SAMPLES_AT_ONCE,
      unbiased: true,
      examples: [],
    });
  }
}

import { termsOfSize } from '../../calculus/enumeration.js';
import type { Type, Value } from '../language/syntax.js';
import type { Vocabulary } from './vocabulary.js';

/** Numbers are few beside terms, so they climb faster. */
const NUMBERS_PER_WEIGHT = 3;

function valuesOfWeight(
  type: Type,
  weight: number,
  { labels, numbers }: Vocabulary,
): Iterable<Value> {
  if (type === 'Term') return termsOfSize(weight + 1, labels);
  if (type === 'Label') return weight === 0 ? labels : [];
  const own = Array.from({ length: NUMBERS_PER_WEIGHT }, (_, i) =>
    BigInt(weight * NUMBERS_PER_WEIGHT + i),
  );
  return weight === 1 ? new Set([...own, ...numbers]) : own;
}

/** Every way to give the variables values whose weights add up to `weight`; a leaf weighs 0. */
export function* assignmentsOfWeight(
  types: readonly Type[],
  weight: number,
  vocabulary: Vocabulary,
): Generator<Value[], void> {
  const [type, ...others] = types;
  if (!type) {
    if (weight === 0) yield [];
    return;
  }
  const takesTheRest = others.every((other) => other === 'Label') && type !== 'Label';
  for (let own = takesTheRest ? weight : 0; own <= weight; own++) {
    for (const value of valuesOfWeight(type, own, vocabulary)) {
      for (const rest of assignmentsOfWeight(others, weight - own, vocabulary)) {
        yield [value, ...rest];
      }
    }
  }
}

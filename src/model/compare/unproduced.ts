import { usableConstructors } from '../inputs/simplest.js';
import type { Case } from '../mirror.js';
import { type Constructor, type Type, typesWithin } from '../values/type.js';
import { constructorOf, positionsOf } from '../values/value.js';

/** The constructors that a result could hold, and that none of Lean's answers does. */
export function unproduced(result: Type, cases: readonly Case[]): string[] {
  const missing = new Map<Constructor, string>();
  for (const type of typesWithin(result)) {
    if (type.kind !== 'variant' || type.constructors.length < 2) continue;
    const owner = type.name.split(' ')[0]!;
    for (const { ctor } of usableConstructors(type)) missing.set(ctor, `${owner}.${ctor.lean}`);
  }
  for (const { expected } of cases) {
    if (missing.size === 0) break;
    for (const { type, value } of positionsOf(result, expected)) {
      if (type.kind === 'variant') missing.delete(constructorOf(type, value));
    }
  }
  return [...new Set(missing.values())];
}

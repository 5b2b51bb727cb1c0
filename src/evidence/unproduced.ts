import { usableConstructors } from '../cases/inputs/simplest.js';
import type { Case } from '../values/case.js';
import { type Constructor, headName, type Type, typesWithin } from '../values/type.js';
import { constructorOf, positionsOf } from '../values/value.js';

/** The constructors that a result could hold, and that none of Lean's answers so far does. */
export class Unproduced {
  private readonly missing = new Map<Constructor, string>();

  constructor(private readonly result: Type) {
    for (const type of typesWithin(result)) {
      if (type.kind !== 'variant' || type.constructors.length < 2) continue;
      for (const { ctor } of usableConstructors(type)) {
        this.missing.set(ctor, `${headName(type)}.${ctor.lean}`);
      }
    }
  }

  note(item: Case): void {
    if (this.missing.size === 0) return;
    for (const { type, value } of positionsOf(this.result, item.expected)) {
      if (type.kind === 'variant') this.missing.delete(constructorOf(type, value));
    }
  }

  get names(): string[] {
    return [...new Set(this.missing.values())];
  }
}

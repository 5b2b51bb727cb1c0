import type { Field, Type } from '../values/type.js';
import { partsOf, type Typed, type Value } from '../values/value.js';

/** For each field of an input, its largest number, its most negative, and its longest collection. */
type Extents = Map<number, number>;

const MEASURED = ['integer', 'list', 'string'];

/** Nothing loops for long on account of a number this small. */
const HARMLESS = 4;

/** Learns which inputs of one function cost too much, so that later ones can keep clear. */
export class Hazards {
  private readonly fields: (Field | undefined)[] = [];
  /** The furthest that a cheap case has gone. */
  private readonly cleared: Extents = new Map();
  private readonly waiting: Value[] = [];
  private readonly known: Extents[] = [];

  constructor(private readonly input: Type) {}

  private extentsOf(input: Value, extents: Extents = new Map()): Extents {
    // Every input of a search comes by here, and `positionsOf` would keep all its parts at once.
    const waiting: Typed[] = [{ type: this.input, value: input }];
    for (let part; (part = waiting.pop());) {
      const { type, value, field } = part;
      for (const inner of partsOf(part)) waiting.push(inner);
      const measure = MEASURED.indexOf(type.kind);
      if (measure < 0) continue;
      if (!this.fields.includes(field)) this.fields.push(field);
      const amount = type.kind === 'integer' ? Number(value) : value.length;
      const key = (this.fields.indexOf(field) * MEASURED.length + measure) * 2 + Number(amount < 0);
      extents.set(key, Math.max(extents.get(key) ?? 0, Math.abs(amount)));
    }
    return extents;
  }

  noteCheap(input: Value): void {
    this.waiting.push(input);
  }

  /** The blame goes to what no cheap case has matched. With `isFatal`, failing that, to all of it. */
  noteCostly(input: Value, isFatal: boolean): void {
    for (const cheap of this.waiting.splice(0)) this.extentsOf(cheap, this.cleared);
    const large = [...this.extentsOf(input)].filter(([, amount]) => amount > HARMLESS);
    const unmatched = large.filter(([key, amount]) => amount > (this.cleared.get(key) ?? 0));
    const blamed = unmatched.length === 0 && isFatal ? large : unmatched;
    if (blamed.length > 0 && (isFatal || this.cleared.size > 0)) this.known.push(new Map(blamed));
  }

  isNear(input: Value): boolean {
    if (this.known.length === 0) return false;
    const extents = this.extentsOf(input);
    return this.known.some((hazard) =>
      [...hazard].every(([key, amount]) => (extents.get(key) ?? 0) >= amount),
    );
  }
}

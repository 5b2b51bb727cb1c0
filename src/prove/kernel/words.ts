/** A port's data as the words that `Cases.lean` reads. */
import { partsOf, layoutOf, type Shape, type Shaped } from '../../shapes/shape.js';
import { collection, filled, leafData } from '../../shapes/write.js';
import { Branch, fold } from '../../values/fold.js';
import type { Value } from '../../values/value.js';
import { bitsText, byKey, isPlainInteger } from '../lean-source.js';

/** Data that a claim writes with another constructor than its JavaScript type suggests. */
class Written {
  constructor(
    readonly as: 'float' | 'table',
    readonly data: unknown,
  ) {}
}

/** A value's data, for a shape that has no conversion. */
export function dataOf(root: Shape, whole: Value): unknown {
  return fold<Shaped, unknown>({ shape: root, value: whole }, (item) => {
    const { shape, value } = item;
    if (shape.kind === 'leaf') {
      const data = leafData(shape, value as string);
      return shape.type.kind === 'float' ? new Written('float', data) : data;
    }
    return new Branch(partsOf(item), (parts: unknown[]) => {
      if (shape.kind === 'variant') return filled(layoutOf(shape, value).template, parts);
      if (shape.kind === 'converted') return parts[0];
      return shape.form === 'record' ? new Written('table', parts) : collection(shape, parts);
    });
  });
}

export class Words {
  readonly strings = new Map<string, number>();

  private string(text: string): number {
    if (!this.strings.has(text)) this.strings.set(text, this.strings.size);
    return this.strings.get(text)!;
  }

  several(words: readonly (string | number)[]): string {
    return [words.length, ...words].join(' ');
  }

  list(items: Iterable<unknown>): string {
    return this.several(Array.from(items, (item) => this.value(item)));
  }

  private object(data: object): string {
    const all = Object.entries(Object.getOwnPropertyDescriptors(data)).map(([key, property]) => ({
      key,
      property,
    }));
    const withheld = all
      .filter(({ property }) => 'get' in property)
      .map(({ key }) => this.string(key));
    const properties = all
      .filter(({ property }) => 'value' in property)
      .sort(byKey)
      .map(({ key, property }) => `${this.string(key)} ${this.value(property.value)}`);
    return withheld.length > 0
      ? `partly ${this.several(properties)} ${this.several(withheld)}`
      : `object ${this.several(properties)}`;
  }

  private value(data: unknown): string {
    if (typeof data === 'string') {
      if (data.isWellFormed()) return `string ${this.string(data)}`;
      return `broken ${this.several(data.split('').map((unit) => unit.charCodeAt(0)))}`;
    }
    if (typeof data === 'number' && !isPlainInteger(data)) return `float ${bitsText(data)}`;
    if (typeof data === 'number' || typeof data === 'bigint') return `${typeof data} ${data}`;
    if (typeof data !== 'object' || data === null) return String(data);
    if (data instanceof Written) {
      return `${data.as} ${data.as === 'float' ? bitsText(data.data as number) : this.list(data.data as [])}`;
    }
    if (Array.isArray(data)) return `array ${this.list(data)}`;
    if (data instanceof Set) return `set ${this.list(data)}`;
    return data instanceof Map ? `map ${this.list(data)}` : this.object(data);
  }
}

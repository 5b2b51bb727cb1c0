import { quoteLabel } from '../calculus/text/label.js';
import { print } from '../calculus/text/notation.js';
import type { Binding } from './search.js';

/** Each variable's value as it would be written in a claim. */
export function bindingTexts(bindings: readonly Binding[]): Record<string, string> {
  const text = (value: Binding['value']): string => {
    if (typeof value === 'object') return print(value);
    return typeof value === 'string' ? quoteLabel(value) : String(value);
  };
  return Object.fromEntries(bindings.map(({ name, value }) => [name, text(value)]));
}

/**
 * A port's type often has properties that Lean's lacks. They are given no value, and the port is
 * watched instead: an answer for which it read none of them cannot depend on them.
 */

let touched: string | undefined;

export function withhold(data: object, key: string): void {
  const trip = (): never => {
    // The port may catch what is thrown, so it is noted too.
    touched ??= key;
    throw new Error(`Lean has nothing to pass as ${key}`);
  };
  // Enumerable, so that a copy of the object counts as reading it.
  Object.defineProperty(data, key, { get: trip, set: trip, enumerable: true });
}

/** The first withheld property that was touched since this was last asked. */
export function takeTouched(): string | undefined {
  const key = touched;
  touched = undefined;
  return key;
}

/** Tells `throw new TypeError(…)` from the `TypeError` of reading a property of `undefined`. */
import { faultOf, type Fault } from '../outcome.js';

const NAMES = ['TypeError', 'ReferenceError'] as const;

const written = new WeakSet<object>();

function noted(error: Error): Error {
  written.add(error);
  return error;
}

/** The engine makes its own errors without the global constructors, so these see only the port's. */
export async function watchingErrors<T>(run: () => Promise<T>): Promise<T> {
  const originals = NAMES.map((name) => globalThis[name]);
  const install = (constructor: ErrorConstructor, index: number): void => {
    Object.assign(globalThis, { [NAMES[index]!]: constructor });
    constructor.prototype.constructor = constructor;
  };
  const watched = (original: ErrorConstructor): ErrorConstructor =>
    new Proxy(original, {
      construct: (...all) => noted(Reflect.construct(...all) as Error),
      apply: (...all) => noted(Reflect.apply(...all) as Error),
    });
  originals.map(watched).forEach(install);
  try {
    return await run();
  } finally {
    originals.forEach(install);
  }
}

function isAccident(error: unknown): boolean {
  if (error instanceof RangeError) return /^Maximum call stack/.test(error.message);
  const isPlain = (name: (typeof NAMES)[number]): boolean =>
    Object.getPrototypeOf(Object(error)) === globalThis[name].prototype;
  return NAMES.some(isPlain) && !written.has(error as object);
}

/** For what the port threw inside {@link watchingErrors}. */
export function thrownFault(error: unknown, mayRefuse: boolean): Fault {
  const fault = faultOf(error);
  return mayRefuse && !isAccident(error) ? { ...fault, isRefusal: true } : fault;
}

/** Tells `throw new TypeError(…)` from the `TypeError` of reading a property of `undefined`. */
import { errorNames, type Shape, thrownIn } from '../../shapes/shape.js';
import { wordsKey } from '../../values/names.js';
import { faultOf, type Fault } from '../outcome.js';

/** The engine raises these too. */
const NAMES = ['TypeError', 'ReferenceError', 'RangeError', 'SyntaxError', 'URIError'] as const;

const written = new WeakSet<object>();

function noted(error: Error): Error {
  written.add(error);
  return error;
}

const ORIGINALS = NAMES.map((name): ErrorConstructor => globalThis[name]);
const WATCHED = ORIGINALS.map(
  (original) =>
    new Proxy(original, {
      construct: (...all) => noted(Reflect.construct(...all) as Error),
      apply: (...all) => noted(Reflect.apply(...all) as Error),
    }),
);

function install(constructor: ErrorConstructor, index: number): void {
  Object.assign(globalThis, { [NAMES[index]!]: constructor });
  constructor.prototype.constructor = constructor;
}

let watchers = 0;

/** The engine makes its own errors without the global constructors, so these see only the port's. */
export async function watchingErrors<T>(run: () => Promise<T>): Promise<T> {
  if (watchers++ === 0) WATCHED.forEach(install);
  try {
    return await run();
  } finally {
    if (--watchers === 0) ORIGINALS.forEach(install);
  }
}

/** The name of its class, if the engine or Node made it. */
function builtInName(error: unknown): string | undefined {
  const { code, name, stack } = Object(error) as Error & { code?: unknown };
  const isNodes = typeof code === 'string' && String(stack).startsWith(`${name} [${code}]`);
  if (isNodes && code !== 'ERR_ASSERTION') return name;
  const place = ORIGINALS.findIndex(
    ({ prototype }) => Object.getPrototypeOf(Object(error)) === prototype,
  );
  return written.has(error as object) ? undefined : NAMES[place];
}

/** A port may well leave it to `JSON.parse` or `BigInt` to refuse for it. No port means these. */
function isAccident(error: unknown): boolean {
  if (error instanceof RangeError) return /^Maximum call stack/.test(error.message);
  return (
    /^(?:Type|Reference)Error$/.test(builtInName(error) ?? '') && !('code' in (error as Error))
  );
}

const errorKey = (name: string): string => wordsKey(name).replace(/(?<=.)(?:error|exception)$/, '');

/** The places of the names that its own class, its `code`, or its message up to a colon is spelt like. */
function namesOf(error: unknown, names: readonly string[]): number[] {
  const { name, constructor, code, message = error } = Object(error) as Error & { code?: unknown };
  const classes = [name, constructor?.name].filter((one) => !(one in globalThis));
  const keys = [...classes, code, message]
    .filter((text) => typeof text === 'string')
    .map((text) => errorKey(text.replace(/:.*|[.!]$/s, '')));
  return [...names.keys()].filter((place) => keys.includes(errorKey(names[place]!)));
}

/** For what the port threw inside {@link watchingErrors}, in place of giving a `result`. */
export function thrownFault(error: unknown, result: Shape): Fault {
  const fault = { ...faultOf(error), ...(!builtInName(error) && { isDeliberate: true as const }) };
  if (thrownIn(result) < 0 || isAccident(error)) return fault;
  const errors = namesOf(error, errorNames(result));
  return { ...fault, isRefusal: true, ...(errors.length > 0 && { errors }) };
}

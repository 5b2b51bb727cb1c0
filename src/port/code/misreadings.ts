/** Tells a port that was given the wrong shape from one that is wrong, by watching what it asks of its arguments. */
import type { Value } from '../../values/value.js';
import { applied, argumentsFor, type Callee } from './call.js';

/** The language itself asks any object for these. */
const ROUTINE = /^(?:then|toJSON|\d+|-1)$/;

function watched(data: unknown, note: (misreading: string) => void): unknown {
  if (typeof data !== 'object' || data === null) return data;
  const isArray = Array.isArray(data);
  if (!isArray && Object.getPrototypeOf(data) !== Object.prototype) return data;
  return new Proxy(data, {
    get: (target, key) => {
      if (key === Symbol.toPrimitive && !isArray) note('took an object for a string or a number');
      if (key === Symbol.iterator && !isArray) note('took an object for an array');
      if (typeof key === 'string' && !(key in target) && !ROUTINE.test(key)) {
        note(`read \`${key}\`, which its argument does not have`);
      }
      if (key === '0' && !isArray && !(key in target)) note('took an object for an array');
      return watched(Reflect.get(target, key), note);
    },
  });
}

/** For each input the first misreading, in words that complete "it …". */
export async function misreadingsOf(
  callee: Callee,
  inputs: readonly Value[],
): Promise<(string | null)[]> {
  const all: (string | null)[] = [];
  for (const input of inputs) {
    const found: string[] = [];
    const args = argumentsFor(callee, input).map((one) => watched(one, (text) => found.push(text)));
    try {
      await applied(callee, args);
    } catch {
      // The comparison has seen that already.
    }
    all.push(found[0] ?? null);
  }
  return all;
}

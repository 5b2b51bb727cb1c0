/** Loads a port that was built with witnesses, and reports what its names stand for. */
import { setImmediate } from 'node:timers/promises';
import { types } from 'node:util';
import type { Witnessed } from '../../typescript/build.js';
import { Loader } from '../../typescript/loader.js';
import { FUNCTION_MARK } from '../../typescript/runtime-names.js';
import { watchBuiltIns } from './built-ins.js';
import { exportsOf } from './exports.js';
import { loadSources, type Sources } from './load.js';

/** What a check calls: an export, or the config's code for the function that has this key. */
export interface Entry {
  readonly role: 'export' | 'where' | 'adapter';
  readonly name: string;
}

export interface Inquiry {
  readonly sources: Sources;
  readonly witnessed: Witnessed;
  readonly entries: readonly Entry[];
}

export type Finding =
  /** `mark` is the id of its body, if that was witnessed. */
  | { readonly kind: 'function'; readonly mark?: number; readonly isErrorClass: boolean }
  | { readonly kind: 'data'; readonly data: unknown }
  | { readonly kind: 'other' };

export interface Testimony {
  /** By their ids. One in code that never ran is missing. */
  readonly names: ReadonlyMap<number, Finding>;
  readonly entries: readonly Finding[];
  /** The paths of those that loading changed. */
  readonly builtIns: readonly string[];
}

/** It bounds a value that holds itself, too. */
const MAX_DEPTH = 200;

/** Only safe integers, whole strings, arrays with no hole and objects with nothing hidden. */
function isPlain(value: unknown, depth = 0): boolean {
  if (typeof value === 'number') return Number.isSafeInteger(value);
  if (typeof value === 'string') return value.isWellFormed();
  if (typeof value === 'function' || typeof value === 'symbol') return false;
  if (typeof value !== 'object' || value === null) return true;
  if (depth > MAX_DEPTH || types.isProxy(value)) return false;
  const [isArray, keys] = [Array.isArray(value), Object.keys(value)];
  return (
    Object.getPrototypeOf(value) === (isArray ? Array : Object).prototype &&
    Reflect.ownKeys(value).length === keys.length + Number(isArray) &&
    (!isArray ||
      (keys.length === (value as unknown[]).length &&
        keys.every((key, at) => key === String(at)))) &&
    keys.every((key) => {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      return 'value' in property && isPlain(key) && isPlain(property.value, depth + 1);
    })
  );
}

function findingOf(read: () => unknown): Finding {
  try {
    const value = read();
    if (typeof value !== 'function') {
      return isPlain(value) ? { kind: 'data', data: value } : { kind: 'other' };
    }
    const [, mark] =
      new RegExp(`${FUNCTION_MARK}(\\d+)`).exec(Function.prototype.toString.call(value)) ?? [];
    const isErrorClass = value.prototype instanceof Error;
    return { kind: 'function', isErrorClass, ...(mark && { mark: Number(mark) }) };
  } catch {
    // Such as a name whose import the compiler has dropped.
    return { kind: 'other' };
  }
}

export async function testify({ sources, witnessed, entries }: Inquiry): Promise<Testimony> {
  const changedBuiltIns = watchBuiltIns();
  const readers = new Map<number, () => unknown>();
  const loader = new Loader(undefined, (id, read) => void readers.set(id, read));
  const { port, code } = await loadSources(sources, loader, witnessed);
  await setImmediate();
  const builtIns = changedBuiltIns();
  const exports = port && exportsOf(port.value, port.type);
  const valueOf = ({ role, name }: Entry): unknown =>
    role === 'export' ? exports!.get(name)!.unbound : code!.value.functions![name]![role];
  return {
    names: new Map(Array.from(readers, ([id, read]) => [id, findingOf(read)])),
    entries: entries.map((entry) => findingOf(() => valueOf(entry))),
    builtIns,
  };
}

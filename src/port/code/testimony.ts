/** Loads a port that was built with witnesses, and reports what its names stand for. */
import { setImmediate } from 'node:timers/promises';
import { types } from 'node:util';
import { conversionsIn } from '../../settings/config.js';
import type { Witnessed } from '../../typescript/build.js';
import { Loader } from '../../typescript/loader.js';
import { FUNCTION_MARK } from '../../typescript/runtime-names.js';
import { watchBuiltIns } from './built-ins.js';
import { exportsOf } from './exports.js';
import { loadSources, type Sources } from './load.js';

/** What a check calls: an export, or the config's code for the function or the type that has this key. */
export interface Entry {
  readonly role: 'export' | 'where' | 'adapter' | 'toPort' | 'fromPort';
  readonly name: string;
}

export interface Inquiry {
  readonly sources: Sources;
  readonly witnessed: Witnessed;
  readonly entries: readonly Entry[];
}

export type Finding =
  | {
      readonly kind: 'function';
      /** The ids of the witnessed bodies in its text, which for a class has its constructor. */
      readonly marks: readonly number[];
      /** The id of each method and getter of its prototype. */
      readonly methods: ReadonlyMap<string, number | undefined>;
      readonly isErrorClass: boolean;
    }
  | { readonly kind: 'regex'; readonly text: string }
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

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** Whether the engine's own constructor made it, and nothing has been added. */
function isBare(value: object, { prototype }: { prototype: unknown }): boolean {
  const keys = Reflect.ownKeys(value).filter((key) => key !== 'lastIndex');
  return Object.getPrototypeOf(value) === prototype && keys.length === 0;
}

/** Only whole strings, arrays with no hole, objects with nothing hidden, and sets and maps of primitives. */
function isPlain(value: unknown, depth = 0): boolean {
  if (typeof value === 'string') return value.isWellFormed();
  if (typeof value === 'function' || typeof value === 'symbol') return false;
  if (typeof value !== 'object' || value === null) return true;
  if (depth > MAX_DEPTH || types.isProxy(value)) return false;
  if (types.isSet(value) || types.isMap(value)) {
    const parts = isBare(value, types.isSet(value) ? Set : Map) && [...value.entries()].flat();
    return parts && parts.every((part) => isPrimitive(part) && isPlain(part));
  }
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

function marksIn(code: unknown): number[] {
  const text = typeof code === 'function' ? Function.prototype.toString.call(code) : '';
  return Array.from(text.matchAll(new RegExp(`${FUNCTION_MARK}(\\d+)`, 'g')), ([, id]) =>
    Number(id),
  );
}

function findingOf(read: () => unknown): Finding {
  try {
    const value = read();
    if (types.isRegExp(value) && isBare(value, RegExp)) {
      return { kind: 'regex', text: String(value) };
    }
    if (typeof value !== 'function') {
      return isPlain(value) ? { kind: 'data', data: value } : { kind: 'other' };
    }
    const members = Object.entries(Object.getOwnPropertyDescriptors(value.prototype ?? {}));
    return {
      kind: 'function',
      marks: marksIn(value),
      methods: new Map(
        members.map(([key, one]) => [
          key,
          marksIn(Reflect.get(one, 'value' in one ? 'value' : 'get'))[0],
        ]),
      ),
      isErrorClass: value.prototype instanceof Error,
    };
  } catch {
    // Such as a name whose import the compiler has dropped.
    return { kind: 'other' };
  }
}

export async function testify({ sources, witnessed, entries }: Inquiry): Promise<Testimony> {
  const changedBuiltIns = watchBuiltIns();
  const readers = new Map<number, () => unknown>();
  const loader = new Loader(undefined, (id, read) => void readers.set(id, read));
  const { code, ...port } = await loadSources(sources, loader, witnessed);
  await setImmediate();
  const builtIns = changedBuiltIns();
  const exports = exportsOf(port);
  const valueOf = ({ role, name }: Entry): unknown => {
    if (role === 'export') return exports.get(name)!.unbound;
    const { functions } = code!.value;
    return role === 'where' || role === 'adapter'
      ? functions![name]![role]
      : conversionsIn(code!.value)[name]![role];
  };
  return {
    names: new Map(Array.from(readers, ([id, read]) => [id, findingOf(read)])),
    entries: entries.map((entry) => findingOf(() => valueOf(entry))),
    builtIns,
  };
}

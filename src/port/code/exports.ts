import { isArbitrary } from '../../settings/config.js';
import {
  type Declared,
  membersOf,
  type PortType,
  typeAt,
} from '../../typescript/types/port-type.js';

export interface Export {
  readonly value: unknown;
  /** For a method, `value` is bound to its owner, and this is not. */
  readonly unbound?: unknown;
  readonly type: PortType;
  readonly declared?: Declared;
  /** It stands at the top of the port's file, and is paired only if it is asked for. */
  readonly isUnexported?: true;
}

export interface Typed<T> {
  readonly value: T;
  readonly type: PortType;
}

export interface LoadedPort {
  readonly port?: Typed<object>;
  readonly unexported?: ReadonlyMap<string, Typed<unknown>>;
}

/** A module, a namespace in it, and a class or namespace in that. */
const MAX_DEPTH = 3;

const FUNCTIONS_OWN = ['length', 'name', 'prototype', 'arguments', 'caller'];

function entriesOf(owner: object): [string, unknown][] {
  // Static methods are not enumerable.
  const names =
    typeof owner === 'function'
      ? Object.getOwnPropertyNames(owner).filter((name) => !FUNCTIONS_OWN.includes(name))
      : Object.keys(owner).filter((name) => name !== '__esModule');
  return names.flatMap((name): [string, unknown][] => {
    try {
      return [[name, (owner as Record<string, unknown>)[name]]];
    } catch {
      // A getter that throws has nothing to pair.
      return [];
    }
  });
}

function isClass(value: unknown): boolean {
  return typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));
}

/**
 * What can be paired, by name. The members of a namespace, of a class and of an object that holds
 * functions count, as `Shop.total`.
 */
export function exportsOf({ port, unexported }: LoadedPort): Map<string, Export> {
  const found = new Map<string, Export>();
  const visit = (owner: object, ownerType: PortType, prefix: string, depth: number): void => {
    for (const [key, member] of entriesOf(owner)) {
      const type = typeAt(ownerType, [key]);
      const { declared } =
        membersOf(ownerType, 'object')[0]?.properties.find((one) => one.name === key) ?? {};
      const role = membersOf(type, 'object')[0]?.role;
      const isFunction = typeof member === 'function';
      const isObject = typeof member === 'object' && member !== null && !Array.isArray(member);
      const isDefault = key === 'default' && depth === 0;
      const isNamespace =
        isObject &&
        role !== 'enum' &&
        // An arbitrary holds functions too, and is one export.
        !isArbitrary(member) &&
        (isDefault ||
          role === 'namespace' ||
          Object.values(member).some((x) => typeof x === 'function'));
      const isType = role === 'enum' || role === 'class' || isClass(member);
      const name = isDefault && isFunction ? member.name : key;
      if (!isType && !(isNamespace && depth === 0)) {
        const value: unknown = isFunction && depth > 0 ? member.bind(owner) : member;
        for (const path of [prefix + name, prefix + key]) {
          if (!found.has(path)) found.set(path, { value, unbound: member, type, declared });
        }
      }
      if ((isNamespace || isFunction) && depth < MAX_DEPTH) {
        visit(member, type, isDefault && !isFunction ? '' : `${prefix}${name}.`, depth + 1);
      }
    }
  };
  if (port) visit(port.value, port.type, '', 0);
  const exported = new Set(Array.from(found.values(), ({ unbound }) => unbound));
  for (const [name, { value, type }] of unexported ?? []) {
    if (found.has(name) || exported.has(value)) continue;
    found.set(name, { value, unbound: value, type, isUnexported: true });
  }
  return found;
}

/** TypeScript's types as plain data, which can be cached and sent to another process. */
import { reachable } from '../../system/collections.js';

export type Literal = string | number | bigint | boolean | null | undefined;

/** A type is the members of a union. Most have one, `boolean` has two, and `never` has none. */
export type PortType = readonly Member[];

export interface LiteralMember {
  readonly kind: 'literal';
  readonly value: Literal;
  /** If it is a member of an `enum`. */
  readonly named?: { readonly owner: string; readonly name: string };
}

/** A file, and the name that something has there. */
export interface Declared {
  readonly path: string;
  readonly name: string;
}

export interface Property {
  readonly name: string;
  readonly type: PortType;
  readonly isOptional: boolean;
  /** It may be left out, but not be there and `undefined`. */
  readonly isExact?: boolean;
  /** Some code of the user's reads a property of this name. */
  readonly isRead?: boolean;
  /** Only for a function. */
  readonly declared?: Declared;
}

export interface Parameter extends Pick<Property, 'type' | 'isOptional'> {
  /** A destructured one has none. */
  readonly name?: string;
  /** It stands for all further arguments, and `type` is that of each. */
  readonly isRest?: boolean;
  /** For `undefined`, it takes a value of its own. */
  readonly hasDefault?: boolean;
}

export interface CallType {
  readonly parameters: readonly Parameter[];
  readonly result: PortType;
  /** The compiler worked the result out; nobody wrote it. */
  readonly isInferred: boolean;
}

/** An object, a function, a class or a namespace. */
export interface ObjectMember {
  readonly kind: 'object';
  readonly name?: string;
  readonly properties: readonly Property[];
  /** One for each overload, if it is a function. */
  readonly calls: readonly CallType[];
  /** `instance` if it has methods or private parts, so that only its class can make one. */
  readonly role: 'data' | 'instance' | 'function' | 'class' | 'namespace' | 'enum';
}

export interface Silence {
  /** A clause, such as "its type `{}` says nothing". */
  readonly cause: string;
  /** It names a type that could not be found. */
  readonly isMissing?: true;
}

export type Member =
  | LiteralMember
  | ObjectMember
  /** `silence` says why the port's type tells nothing. Ours, for a part that has no type, have none. */
  | { readonly kind: 'any'; readonly silence?: Silence }
  | { readonly kind: 'number' | 'bigint' | 'string' }
  | { readonly kind: 'bytes'; readonly name: 'Uint8Array' | 'Buffer' }
  /** `isIterable` if it need not be an array, and only has to give its items. */
  | {
      readonly kind: 'array';
      readonly item: PortType;
      readonly least: number;
      readonly isIterable?: true;
    }
  | { readonly kind: 'set' | 'promise'; readonly item: PortType }
  | { readonly kind: 'tuple'; readonly items: readonly PortType[] }
  | { readonly kind: 'map' | 'record'; readonly key: PortType; readonly value: PortType }
  /** Nothing that a Lean value could be, such as a `Date`. */
  | { readonly kind: 'other'; readonly name: string };

export const ANY: PortType = [{ kind: 'any' }];

export function membersOf<Kind extends Member['kind']>(
  type: PortType,
  ...kinds: Kind[]
): (Member & { kind: Kind })[] {
  return type.filter((member): member is Member & { kind: Kind } =>
    kinds.includes(member.kind as Kind),
  );
}

export function unionOf(types: readonly PortType[]): PortType {
  return [...new Set(types.flat())];
}

export function isNullish(member: Member): member is LiteralMember {
  return member.kind === 'literal' && (member.value === null || member.value === undefined);
}

export function isAny(type: PortType): boolean {
  return type.some(({ kind }) => kind === 'any');
}

export function awaited(type: PortType): PortType {
  return unionOf(type.map((member) => (member.kind === 'promise' ? member.item : [member])));
}

export function callsOf(type: PortType): readonly CallType[] {
  return membersOf(type, 'object').flatMap(({ calls }) => calls);
}

/** The type of `value[a][b]…`, or `any` if the types do not say. */
export function typeAt(type: PortType, path: readonly (string | number)[]): PortType {
  const inside = (member: Member, key: string | number): PortType => {
    if (member.kind === 'tuple') return member.items[Number(key)] ?? [];
    if (member.kind === 'array') return member.item;
    if (member.kind === 'record') return member.value;
    if (member.kind !== 'object') return [];
    return member.properties.find(({ name }) => name === key)?.type ?? [];
  };
  const found = path.reduce(
    (outer: PortType, key) => unionOf(outer.map((member) => inside(member, key))),
    type,
  );
  return found.length > 0 ? found : ANY;
}

function partsOf(member: Member): readonly PortType[] {
  if ('item' in member) return [member.item];
  if ('key' in member) return [member.key, member.value];
  if (member.kind === 'tuple') return member.items;
  return member.kind === 'object' ? member.properties.map(({ type }) => type) : [];
}

/** Each member that a value of one of these types can hold, their own included. */
export function membersWithin(...types: readonly PortType[]): Member[] {
  return [...reachable(types.flat(), (member) => partsOf(member).flat())];
}

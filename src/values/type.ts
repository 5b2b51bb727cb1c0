/** Lean's types as `Codec.lean` describes them, and as a graph that can be walked. */
import { reachable } from '../system/collections.js';

export interface IntegerType {
  readonly kind: 'integer';
  /** Whether it is a `bigint`, unless the user asks for numbers. */
  readonly wide: boolean;
  readonly min?: string;
  readonly max?: string;
}

export interface FloatType {
  readonly kind: 'float';
  readonly bits: 32 | 64;
}

export type LeafType = IntegerType | FloatType | { readonly kind: 'char' | 'string' };

export interface ListType<Item = Type> {
  readonly kind: 'list';
  /** The items of a map are pairs. */
  readonly form: 'list' | 'array' | 'vector' | 'bytes' | 'set' | 'map';
  readonly item: Item;
  readonly length?: number;
}

export type StoredType =
  | LeafType
  | (Omit<ListType, 'item'> & { readonly item: StoredType })
  | { readonly kind: 'variant'; readonly index: number };

export interface StoredField {
  readonly name?: string;
  /** The name as Lean source. */
  readonly lean?: string;
  readonly implicit?: true;
  /** A proof has none. */
  readonly type?: StoredType;
}

export interface StoredVariant {
  readonly name: string;
  readonly form:
    'boolean' | 'unit' | 'option' | 'tuple' | 'subtype' | 'except' | 'structure' | 'union';
  readonly constructors: readonly {
    readonly name: string;
    readonly lean: string;
    readonly fields: readonly StoredField[];
  }[];
}

/** How a step function is run from a start state. As a function, a machine takes a list of actions. */
export interface Machine {
  /** The names of the two definitions, as Lean source. */
  readonly start: string;
  readonly step: string;
  readonly state: StoredType;
  readonly initial: unknown;
  readonly takesStateFirst: boolean;
  /** Only for a step that does not take exactly two arguments. Its action is a tuple of the others. */
  readonly statePlace?: number;
  /** The implementation keeps its own state, and exports what makes one. */
  readonly isStateful: boolean;
}

/** The name of a machine's input. */
export const TRACE = 'trace';

export interface StoredSignature {
  readonly machine?: Machine;
  /** The definition's name as Lean source. */
  readonly lean: string;
  /** What follows that name in a call: text, or the place of one of `parameters`. */
  readonly call: readonly (string | number)[];
  readonly parameters: readonly StoredField[];
  readonly result: StoredType;
  readonly variants: Readonly<Record<number, StoredVariant>>;
}

export interface Field {
  /** Its property in TypeScript. */
  readonly key: string;
  readonly type: Type;
}

export interface Constructor {
  readonly name: string;
  readonly lean: string;
  /** Those that hold data. */
  readonly fields: readonly Field[];
  /** As Lean has them, with the proofs. */
  readonly written: readonly StoredField[];
}

export interface Variant {
  readonly kind: 'variant';
  readonly name: string;
  readonly form: Exclude<StoredVariant['form'], 'except'> | 'enum';
  readonly constructors: readonly Constructor[];
}

export type Type = LeafType | ListType | Variant;

export interface Signature {
  readonly stored: StoredSignature;
  /** The arguments, as a tuple. */
  readonly input: Variant;
  readonly result: Type;
  /** For a machine. */
  readonly state?: Type;
}

function keysOf(fields: readonly StoredField[], reserved: readonly string[]): string[] {
  const taken = new Set(reserved);
  return fields.map(({ name }, index) => {
    let key = name ?? `_${index}`;
    const isOthers = (): boolean => key !== name && fields.some((other) => other.name === key);
    while (taken.has(key) || isOthers()) key += '_';
    taken.add(key);
    return key;
  });
}

export function link(stored: StoredSignature): Signature {
  const linked = new Map<StoredVariant, Variant>();
  const typeOf = (type: StoredType): Type => {
    if (type.kind === 'variant') return variantOf(stored.variants[type.index]!);
    return type.kind === 'list' ? { ...type, item: typeOf(type.item) } : type;
  };
  const variantOf = (variant: StoredVariant): Variant => {
    if (linked.has(variant)) return linked.get(variant)!;
    const hasData = variant.constructors.some(({ fields }) => fields.some(({ type }) => type));
    const isTagged = variant.form === 'union' || variant.form === 'except';
    const form = isTagged ? (hasData ? 'union' : 'enum') : variant.form;
    const constructors: Constructor[] = [];
    linked.set(variant, { kind: 'variant', name: variant.name, form, constructors });
    for (const { name, lean, fields: written } of variant.constructors) {
      const data = written.filter(({ type }) => type);
      const keys =
        variant.form === 'except'
          ? [name === 'ok' ? 'value' : 'error']
          : keysOf(data, isTagged ? ['kind'] : []);
      const fields = data.map(({ type }, index) => ({ key: keys[index]!, type: typeOf(type!) }));
      constructors.push({ name, lean, fields, written });
    }
    return linked.get(variant)!;
  };
  const constructors = [{ name: 'mk', lean: 'mk', fields: stored.parameters }];
  const input = variantOf({
    name: stored.machine ? TRACE : 'arguments',
    form: 'tuple',
    constructors,
  });
  return {
    stored,
    input,
    result: typeOf(stored.result),
    state: stored.machine && typeOf(stored.machine.state),
  };
}

/** With only the variants that it uses, numbered in order, so that it depends on no other. */
export function selfContained(signature: StoredSignature): StoredSignature {
  const used: number[] = [];
  const typeOf = (type: StoredType): StoredType => {
    if (type.kind === 'list') return { ...type, item: typeOf(type.item) };
    if (type.kind !== 'variant') return type;
    if (!used.includes(type.index)) used.push(type.index);
    return { kind: 'variant', index: used.indexOf(type.index) };
  };
  const fieldsOf = (fields: readonly StoredField[]): StoredField[] =>
    fields.map((field) => (field.type ? { ...field, type: typeOf(field.type) } : field));
  const [parameters, result] = [fieldsOf(signature.parameters), typeOf(signature.result)];
  const variants: StoredVariant[] = [];
  for (const index of used) {
    const { name, form, constructors } = signature.variants[index]!;
    const own = constructors.map((ctor) => ({ ...ctor, fields: fieldsOf(ctor.fields) }));
    variants.push({ name, form, constructors: own });
  }
  return { lean: signature.lean, call: signature.call, parameters, result, variants };
}

export function fieldsOf({ constructors }: Variant): readonly Field[] {
  return constructors[0]!.fields;
}

function partTypes(type: Type): Type[] {
  if (type.kind === 'list') return [type.item];
  if (type.kind !== 'variant') return [];
  return type.constructors.flatMap(({ fields }) => fields.map((field) => field.type));
}

/** Each type that a value of one of these can hold, and these themselves. */
export function typesWithin(...roots: readonly Type[]): Set<Type> {
  return reachable(roots, partTypes);
}

/** Whether it can hold a set or a map, whose items have to be put in order. */
export function hasKeys(root: Type): boolean {
  return [...typesWithin(root)].some(
    (type) => type.kind === 'list' && (type.form === 'set' || type.form === 'map'),
  );
}

export function isRecursive(type: Type): boolean {
  return typesWithin(...partTypes(type)).has(type);
}

/** Whether `null` is one of its values, so that an `Option` of it has to be `{ some: … }`. */
export function isNullable(type: Type): boolean {
  if (type.kind !== 'variant') return false;
  if (type.form === 'subtype') return isNullable(fieldsOf(type)[0]!.type);
  return type.form === 'option' || type.form === 'unit';
}

/** The same for the same Lean type, in whichever signature it stands. */
export function typeKey(type: Type): string {
  if (type.kind === 'variant') return type.name;
  return JSON.stringify(type.kind === 'list' ? { ...type, item: typeKey(type.item) } : type);
}

export function isExcept(type: Type): boolean {
  return type.kind === 'variant' && type.name.startsWith('Except ');
}

/** The names that the author gave to a constructor's fields. */
export function namesOf({ written }: Constructor): (string | undefined)[] {
  return written.flatMap(({ name, type }) => (type ? [name] : []));
}

/** `Tree` for `Tree Int`, and `Prod` for `Tree × Int`, whose first word is only its first part. */
export function headName({ name, form, constructors }: Variant): string {
  if (form === 'tuple' || form === 'subtype') return form === 'tuple' ? 'Prod' : 'Subtype';
  const isSum = name.includes(' ⊕ ') && constructors[0]?.name === 'inl';
  return isSum ? 'Sum' : name.split(' ')[0]!;
}

export function isInRange({ min, max }: IntegerType, n: bigint): boolean {
  return n >= BigInt(min ?? n) && n <= BigInt(max ?? n);
}

/** Whether a number is the code of a `Char`, which no surrogate is. */
export function isCharCode(code: number): boolean {
  return code >= 0 && code < 0x110000 && (code < 0xd800 || code > 0xdfff);
}

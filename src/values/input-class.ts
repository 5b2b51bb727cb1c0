/** Kinds of input that a port's callers often never pass. A config can `exclude` each. */
import { type IntegerType, isInRange, type LeafType, type Type } from './type.js';
import { bitsOf, canonical, floatOf, positionsOf, type Value } from './value.js';

export const INPUT_CLASSES = [
  'non-ascii',
  'beyond-32-bits',
  'refused-by-port',
  'explicit-undefined',
  'control-character',
  'non-finite',
] as const;

export type InputClass = (typeof INPUT_CLASSES)[number];

/** Completes "it differs only …". */
export const CLASS_PHRASES: Readonly<Record<InputClass, string>> = {
  'non-ascii': 'on text beyond ASCII',
  'beyond-32-bits': 'on integers beyond 32 bits',
  'refused-by-port': 'where the port throws on purpose',
  'explicit-undefined': 'on an optional property that is there and `undefined`',
  'control-character': 'on control characters',
  'non-finite': 'on NaN and the infinities',
};

/** Gives the leaf itself if it is outside the class, and otherwise one like it that is. */
type Escape = (type: LeafType, text: string) => string;

function ofCharacters(members: RegExp): Escape {
  const printable = (character: string): string =>
    String.fromCharCode(32 + (character.codePointAt(0)! % 95));
  return ({ kind }, text) => {
    if (kind !== 'char') return kind === 'string' ? text.replace(members, printable) : text;
    return String(String.fromCodePoint(Number(text)).replace(members, printable).codePointAt(0));
  };
}

/** A type of at most 32 bits has no value that is beyond them, even if it has no sign. */
export function isWiderThan32({ max }: IntegerType): boolean {
  return max === undefined || BigInt(max) >= 2n ** 32n;
}

/** The classes that can be told from an input alone. */
const ESCAPES: Partial<Record<InputClass, Escape>> = {
  'non-ascii': ofCharacters(/[^\p{ASCII}]/gu),
  'control-character': ofCharacters(/(?![\t\n\r])(?=\p{ASCII})\p{Cc}/gu),
  'beyond-32-bits': (type, text) => {
    if (type.kind !== 'integer' || !isWiderThan32(type)) return text;
    const wrapped = BigInt.asIntN(32, BigInt(text));
    return String(isInRange(type, wrapped) ? wrapped : -wrapped - 1n);
  },
  'non-finite': (type, text) =>
    type.kind === 'float' && !Number.isFinite(floatOf(type, text)) ? bitsOf(type, 1) : text,
};

/** Those of `among` that some part of the input is in. */
export function classesOf(
  root: Type,
  input: Value,
  among: readonly InputClass[] = INPUT_CLASSES,
): InputClass[] {
  const leaves = positionsOf(root, input).filter(({ value }) => typeof value === 'string');
  return among.filter((name) => {
    const escape = ESCAPES[name];
    return (
      escape &&
      leaves.some(({ type, value }) => escape(type as LeafType, value as string) !== value)
    );
  });
}

/** An input like this one that is in none of these classes, as far as an input alone can be. */
export function outside(classes: readonly InputClass[], root: Type, input: Value): Value {
  return canonical(root, input, (type, text) =>
    classes.reduce((leaf, name) => ESCAPES[name]?.(type, leaf) ?? leaf, text),
  );
}

/** The fewest classes of which each of `members` has one. Of equally few, the first in their order. */
export function fewestCovering(members: readonly (readonly InputClass[])[]): InputClass[] {
  const subsets = INPUT_CLASSES.reduce<InputClass[][]>(
    (smaller, name) => [...smaller, ...smaller.map((subset) => [...subset, name])],
    [[]],
  );
  const covers = (subset: readonly InputClass[]): boolean =>
    members.every((own) => own.some((name) => subset.includes(name)));
  return subsets.toSorted((a, b) => a.length - b.length).find(covers)!;
}

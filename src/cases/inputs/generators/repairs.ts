/** Inputs for a narrow domain: edits of those that met it, and random ones that are bent towards them. */
import fc from 'fast-check';
import { compareTexts, distinctBy } from '../../../system/collections.js';
import { stringify } from '../../../values/fold.js';
import { isInRange, type LeafType, type Type, type Variant } from '../../../values/type.js';
import { floatOf, foldValue, positionsOf, type Value } from '../../../values/value.js';
import { literalLeaves } from '../leaves.js';
import { edited } from './edits.js';
import { arbitraryOf, mixed, upTo } from './random.js';
import { type InputContext, remembered } from './sources.js';

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

/** So many of the latest inputs that met the domain are edited and learnt from. */
const RECENT = 300;

/** What domains often ask for. An input gets any mix of these. */
const REPAIRS = fc.record({
  order: fc.constantFrom(0, 1, 1, -1),
  isDistinct: fc.boolean(),
  keepsToAlphabet: fc.boolean(),
  keepsToRange: fc.boolean(),
  length: fc.option(fc.integer({ min: 1, max: 12 }), { freq: 2, nil: undefined }),
});

type Repairs = typeof REPAIRS extends fc.Arbitrary<infer Chosen> ? Chosen : never;

/** The characters and the integers that some inputs hold. */
interface Seen {
  readonly alphabet: readonly string[];
  readonly least: bigint;
  readonly most: bigint;
}

function seenIn(root: Type, inputs: readonly Value[]): Seen {
  const alphabet = new Set<string>();
  const integers: bigint[] = [];
  for (const { type, value } of inputs.flatMap((input) => positionsOf(root, input))) {
    if (type.kind === 'integer') integers.push(BigInt(value as string));
    if (type.kind === 'char') alphabet.add(String.fromCodePoint(Number(value)));
    if (type.kind === 'string') for (const character of value as string) alphabet.add(character);
  }
  integers.sort((a, b) => Number(a - b));
  return { alphabet: [...alphabet], least: integers[0] ?? 0n, most: integers.at(-1) ?? 0n };
}

/** By the first leaf in which they differ. */
function compareValues(type: Type, a: Value, b: Value): number {
  const [ours, theirs] = [positionsOf(type, a), positionsOf(type, b)];
  const place = ours.findIndex(
    ({ value }, at) => typeof value === 'string' && value !== theirs[at]?.value,
  );
  const [left, right] = [ours[place], theirs[place]];
  if (!left || left.type !== right?.type) return 0;
  const [x, y] = [left.value as string, right.value as string];
  if (left.type.kind === 'string') return compareTexts(x, y);
  return left.type.kind === 'float'
    ? floatOf(left.type, x) - floatOf(left.type, y)
    : Number(BigInt(x) - BigInt(y));
}

function repaired(
  root: Type,
  input: Value,
  repairs: Repairs,
  { alphabet, least, most }: Seen,
): Value {
  const { order, isDistinct, keepsToAlphabet, keepsToRange, length } = repairs;
  const spelt = (character: string): string =>
    (keepsToAlphabet && alphabet[character.codePointAt(0)! % alphabet.length]) || character;
  const resized = <T>(row: T[]): T[] =>
    length && row.length > 0 ? Array.from({ length }, (_, place) => row[place % row.length]!) : row;
  const leaf = (type: LeafType, text: string): string => {
    if (type.kind === 'string') return resized(Array.from(text, spelt)).join('');
    if (type.kind === 'char') {
      return String(spelt(String.fromCodePoint(Number(text))).codePointAt(0));
    }
    if (type.kind !== 'integer' || !keepsToRange) return text;
    const within = least + (BigInt(text.replace('-', '')) % (most - least + 1n));
    return isInRange(type, within) ? String(within) : text;
  };
  return foldValue<Value>(root, input, {
    leaf,
    list: (type, items) => {
      const isFree = type.length === undefined;
      const row = isFree ? resized(items) : items;
      const kept = isFree && isDistinct ? distinctBy(row, stringify) : row;
      return kept.toSorted((a, b) => order && order * compareValues(type.item, a, b));
    },
    variant: ({ constructors }, ctor, fields) => [String(constructors.indexOf(ctor)), ...fields],
  });
}

/** `met` are inputs that are in the domain. */
export function likelyToMeet(
  input: Variant,
  met: readonly Value[],
  { dialect, literals }: InputContext,
): fc.Arbitrary<Value> {
  const recent = met.slice(-RECENT);
  const seen = seenIn(input, recent);
  const random = arbitraryOf(input, mixed(upTo(16n, dialect), upTo(1000n, dialect)));
  const leaves = remembered((type) => [
    ...literalLeaves(type, literals, dialect),
    ...(type.kind === 'string' ? PRINTABLE : []),
  ]);
  const bent = (inputs: fc.Arbitrary<Value>): fc.Arbitrary<Value> =>
    fc.tuple(inputs, REPAIRS).map(([value, repairs]) => repaired(input, value, repairs, seen));
  if (recent.length === 0) return bent(random);
  const edits = edited(input, fc.constantFrom(...recent), { dialect, leaves });
  return fc.oneof(bent(random), edits, bent(edits));
}

/** Every value of a type, by size. They can be counted without being made. */
import { type IntegerType, isRecursive, type Type } from '../../../values/type.js';
import { bitsOf, type Value } from '../../../values/value.js';
import { simplest, usableConstructors } from '../simplest.js';
import { CHARACTER_COUNT, characterOfSize, constructorSize } from '../size.js';

export interface Space<T = Value> {
  /** No value is larger. */
  readonly largest: number;
  readonly count: (size: number) => number;
  readonly values: (size: number) => Iterable<T>;
}

type Row = readonly Value[];

function listed<T>(largest: number, values: (size: number) => T[]): Space<T> {
  const within = (size: number): T[] => (size <= largest ? values(size) : []);
  return { largest, count: (size) => within(size).length, values: within };
}

function mapped<T, U>(space: Space<T>, convert: (item: T) => U, extra = 0): Space<U> {
  return {
    largest: space.largest + extra,
    count: (size) => (size < extra ? 0 : space.count(size - extra)),
    *values(size) {
      if (size >= extra) for (const item of space.values(size - extra)) yield convert(item);
    },
  };
}

function union<T>(spaces: readonly Space<T>[]): Space<T> {
  return {
    largest: Math.max(0, ...spaces.map(({ largest }) => largest)),
    count: (size) => spaces.reduce((sum, space) => sum + space.count(size), 0),
    *values(size) {
      for (const space of spaces) yield* space.values(size);
    },
  };
}

function followedBy(left: Space<Row>, right: Space<Row>): Space<Row> {
  const counts = new Map<number, number>();
  function* splits(size: number): Generator<[number, number], void> {
    for (let own = Math.max(size - right.largest, 0); own <= Math.min(size, left.largest); own++) {
      const count = left.count(own) && left.count(own) * right.count(size - own);
      if (count > 0) yield [own, count];
    }
  }
  return {
    largest: left.largest + right.largest,
    count: (size) => {
      if (!counts.has(size)) {
        counts.set(
          size,
          [...splits(size)].reduce((sum, [, n]) => sum + n, 0),
        );
      }
      return counts.get(size)!;
    },
    *values(size) {
      for (const [own] of splits(size)) {
        for (const a of left.values(own)) {
          for (const b of right.values(size - own)) yield [...a, ...b];
        }
      }
    },
  };
}

const EMPTY_ROW = listed<Row>(0, () => [[]]);

function rows(spaces: readonly Space[]): Space<Row> {
  if (spaces.length <= 1) return spaces[0] ? mapped(spaces[0], (value) => [value]) : EMPTY_ROW;
  const half = spaces.length >> 1;
  return followedBy(rows(spaces.slice(0, half)), rows(spaces.slice(half)));
}

/** A space that is defined in terms of itself. */
function recursive<T>(define: (self: Space<T>) => Space<T>): Space<T> {
  const self: Space<T> = {
    largest: Infinity,
    count: (size) => defined.count(size),
    values: (size) => defined.values(size),
  };
  const defined = define(self);
  return self;
}

function lists(item: Space): Space<Row> {
  const first = mapped(item, (value) => [value], 1);
  return recursive((rest) => union([EMPTY_ROW, followedBy(first, rest)]));
}

function integers({ min = '-Infinity', max = 'Infinity' }: IntegerType): Space {
  const [least, most] = [Number(min), Number(max)];
  return listed(Math.max(-least, most), (size) =>
    [...new Set([size, -size])].filter((n) => n >= least && n <= most).map(String),
  );
}

const CHARACTERS = listed(CHARACTER_COUNT - 1, (size) => [String(characterOfSize(size))]);

export function spaceOf(type: Type, known = new Map<Type, Space>()): Space {
  if (known.has(type)) return known.get(type)!;
  if (simplest(type) === undefined) return union([]);
  switch (type.kind) {
    case 'integer':
      return integers(type);
    case 'char':
      return CHARACTERS;
    case 'float':
      return listed(Infinity, (size) =>
        [...new Set([size / 2, -size / 2])].map((float) => bitsOf(type, float)),
      );
    case 'string':
      return mapped(lists(CHARACTERS), (codes) => String.fromCodePoint(...codes.map(Number)));
    case 'list': {
      const item = spaceOf(type.item, known);
      return type.length === undefined ? lists(item) : rows(Array<Space>(type.length).fill(item));
    }
    case 'variant': {
      const define = (): Space =>
        union(
          usableConstructors(type).map(({ ctor, plain }) => {
            const fields = rows(ctor.fields.map((field) => spaceOf(field.type, known)));
            return mapped(fields, (row) => [plain[0]!, ...row], constructorSize(type, ctor));
          }),
        );
      const space = isRecursive(type)
        ? recursive<Value>((self) => (known.set(type, self), define()))
        : define();
      return known.set(type, space).get(type)!;
    }
  }
}

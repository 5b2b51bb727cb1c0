import { stringify } from '../../values/fold.js';
import { isInRange, type LeafType, TRACE, type Type } from '../../values/type.js';
import {
  bitsOf,
  canonical,
  floatOf,
  type Position,
  positionsOf,
  replaced,
  type Value,
} from '../../values/value.js';
import { simplest, usableConstructors } from './simplest.js';

/** How far into a value to look for a part that could stand for it. */
const NEAREST_PARTS = 40;
const MAX_TRACES = 2000;

/** Without halves of it, then without quarters, down to single items. */
function* shorter<T>(row: readonly T[]): Generator<T[], void> {
  for (let cut = row.length; cut >= 1; cut >>= 1) {
    for (let at = 0; at + cut <= row.length; at += cut) yield row.toSpliced(at, cut);
  }
}

/** From 0 up to just below `n`, by halving the distance. */
function* nearerZero(n: bigint): Generator<bigint, void> {
  for (let distance = n; distance !== 0n; distance /= 2n) yield n - distance;
  if (n < 0n) yield -n;
}

function* smallerLeaves(type: LeafType, text: string): Generator<string, void> {
  if (type.kind === 'integer') {
    for (const n of nearerZero(BigInt(text))) if (n <= BigInt(type.max ?? n)) yield String(n);
  } else if (type.kind === 'float') {
    const float = floatOf(type, text);
    const rounder = [1, 2, 3].map((digits) => Number(float.toPrecision(digits)));
    const plain = [0, 0.5, 1, -1, Math.trunc(float / 2), Math.trunc(float), ...rounder, -float];
    for (const other of plain) yield bitsOf(type, other);
  } else if (type.kind === 'char') {
    for (const character of 'ab0 é😀') yield String(character.codePointAt(0));
  } else {
    const characters = [...text];
    for (const rest of shorter(characters)) yield rest.join('');
    for (const index of characters.keys()) {
      for (const plain of 'a01é') yield characters.with(index, plain).join('');
    }
  }
}

function* smallerParts({ type, value }: Position): Generator<Value, void> {
  if (type.kind === 'list') {
    if (type.length === undefined) yield* shorter(value as Value[]);
  } else if (type.kind === 'variant') {
    yield simplest(type)!;
    const inner = positionsOf(type, value).filter((part) => part.type === type);
    // The middle one too, so that a long chain halves.
    for (const part of [inner[inner.length >> 1]!, ...inner.slice(1, NEAREST_PARTS)]) {
      yield part.value;
    }
    for (const { plain } of usableConstructors(type)) yield plain;
  } else yield* smallerLeaves(type, value as string);
}

/** Every shorter sequence of the same actions, shortest first, while there are few enough. */
function* shorterTraces(actions: readonly Value[]): Generator<Value, void> {
  const distinct = [...new Map(actions.map((action) => [stringify(action), action])).values()];
  let traces: Value[][] = [[]];
  while (traces[0]!.length + 1 < actions.length && traces.length * distinct.length <= MAX_TRACES) {
    traces = traces.flatMap((trace) => distinct.map((action) => [...trace, action]));
    for (const trace of traces) yield ['0', trace];
  }
}

/** Inputs like this one that may be smaller, the boldest first. */
export function* shrinks(type: Type, value: Value): Generator<Value, void> {
  const positions = positionsOf(type, value);
  for (const position of positions) {
    for (const part of smallerParts(position)) yield replaced(position, part);
  }
  if (type.kind === 'variant' && type.name === TRACE) yield* shorterTraces(value[1] as Value[]);
  // A failure may need two numbers to stay equal, or to keep their distance.
  const integers = positions.filter((position) => position.type.kind === 'integer');
  for (const { value: n } of integers.slice(0, NEAREST_PARTS)) {
    for (const target of nearerZero(BigInt(n as string))) {
      yield shifted(type, value, BigInt(n as string), target);
    }
  }
}

/** With each integer next to `from` moved as `from` is to `to`. */
function shifted(root: Type, whole: Value, from: bigint, to: bigint): Value {
  return canonical(root, whole, (type, text) => {
    if (type.kind !== 'integer' || (BigInt(text) - from) ** 2n > 1n) return text;
    const moved = BigInt(text) - from + to;
    return isInRange(type, moved) ? String(moved) : text;
  });
}

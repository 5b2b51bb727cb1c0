/** Small changes to a value, and classes of values, each with the Lean that says the same. */
import { spaceOf } from '../cases/inputs/generators/every.js';
import { leanText } from '../values/lean-text.js';
import { fieldsOf, type Type, typesWithin, type Variant } from '../values/type.js';
import { stringify } from '../values/fold.js';
import type { Value } from '../values/value.js';

export interface Change {
  readonly apply: (value: Value) => Value;
  /** `term` is what it is applied to, and binds as tightly as an application. */
  readonly text: (term: string) => string;
}

export interface ValueClass {
  readonly has: (value: Value) => boolean;
  readonly text: (term: string) => string;
}

const MAX_SIZE = 6;

export function smallest(type: Type, count: number): Value[] {
  const [space, found] = [spaceOf(type), [] as Value[]];
  for (let size = 0; size <= Math.min(space.largest, MAX_SIZE); size++) {
    for (const value of space.values(size)) if (found.push(value) === count) return found;
  }
  return found;
}

/** A `Vector` or a `Fin` whose bound is a variable. */
function hasOpenBound(type: Type): boolean {
  if (type.kind === 'list') return type.form === 'vector' && type.length === undefined;
  return type.kind === 'integer' && !type.wide && type.max === undefined;
}

/** Whether a value of it has to meet a condition that only Lean can test. */
export function hasConditions(root: Type): boolean {
  const hasProof = (type: Type): boolean =>
    type.kind === 'variant' &&
    type.constructors.some(({ written }) => written.some((field) => !field.type));
  return [...typesWithin(root)].some((type) => hasProof(type) || hasOpenBound(type));
}

/** Whether a value that has this type for one call may lack it for another. A parameter with no name shows with `✝`. */
export function dependsOn(root: Type, parameters: readonly string[]): boolean {
  const mentions = (text: string): boolean =>
    text.includes('✝') || text.split(/[\s().,[\]{}]+/).some((word) => parameters.includes(word));
  return [...typesWithin(root)].some(
    (type) => hasOpenBound(type) || (type.kind === 'variant' && mentions(type.name)),
  );
}

const closed = (term: string): string => (/^[\w.']+$/.test(term) ? term : `(${term})`);
const itemsOf = (value: Value): readonly Value[] => value as readonly Value[];
const isSequence = (type: Type): boolean =>
  type.kind === 'list' && (type.form === 'list' || type.form === 'array');

function fieldChanges(type: Variant, depth: number): Change[] {
  const names = type.constructors[0]!.written.map(({ lean }) => lean!);
  return fieldsOf(type).flatMap((field, place) =>
    changesOf(field.type, depth - 1)
      .slice(0, 2)
      .map(({ apply, text }): Change => ({
        apply: (value) => itemsOf(value).with(place + 1, apply(value[place + 1]!)),
        text: (term) => {
          if (type.form === 'structure') {
            return `{ ${term} with ${names[place]} := ${text(`${closed(term)}.${names[place]}`)} }`;
          }
          const parts = names.map((_, index) => `part${index + 1}`);
          return `let (${parts.join(', ')}) := ${term}; (${parts.with(place, text(parts[place]!)).join(', ')})`;
        },
      })),
  );
}

/** With a `depth` of 0 they only move or drop items, as a function of any type could. */
export function changesOf(type: Type, depth = 2): Change[] {
  const inner = (item: Type): Change[] => (depth > 0 ? changesOf(item, depth - 1).slice(0, 1) : []);
  if (type.kind === 'integer' && type.wide && type.max === undefined) {
    const lower = (n: bigint): bigint => (type.min === '0' && n === 0n ? n : n - 1n);
    return [
      { apply: (n) => String(BigInt(n as string) + 1n), text: (term) => `${term} + 1` },
      { apply: (n) => String(lower(BigInt(n as string))), text: (term) => `${term} - 1` },
    ];
  }
  if (type.kind === 'string') {
    return [{ apply: (text) => `${text as string}a`, text: (term) => `${term} ++ "a"` }];
  }
  if (type.kind === 'list' && isSequence(type)) {
    const mapped = inner(type.item).map(({ apply, text }): Change => ({
      apply: (items) => itemsOf(items).map(apply),
      text: (term) => `${closed(term)}.map (fun item => ${text('item')})`,
    }));
    return [
      { apply: (items) => itemsOf(items).toReversed(), text: (term) => `${closed(term)}.reverse` },
      { apply: (items) => itemsOf(items).slice(1), text: (term) => `${closed(term)}.drop 1` },
      ...mapped,
      {
        apply: (items) => [...itemsOf(items), ...itemsOf(items)],
        text: (term) => `${term} ++ ${term}`,
      },
    ];
  }
  if (type.kind !== 'variant' || hasConditions(type)) return [];
  if (type.form === 'boolean') {
    return [
      { apply: (value) => [value[0] === '0' ? '1' : '0'], text: (term) => `!${closed(term)}` },
    ];
  }
  if (type.form === 'option') {
    return inner(type.constructors[1]!.fields[0]!.type).map(({ apply, text }) => ({
      apply: (value) => (value[0] === '0' ? value : ['1', apply(value[1]!)]),
      text: (term) => `${closed(term)}.map (fun item => ${text('item')})`,
    }));
  }
  return depth > 0 && (type.form === 'tuple' || type.form === 'structure')
    ? fieldChanges(type, depth)
    : [];
}

export function onlyValue(type: Type, only: Value): ValueClass {
  const written = leanText(type, only);
  const relation = type.kind === 'variant' && type.form !== 'boolean' ? 'matches' : '=';
  return {
    has: (value) => stringify(value) === stringify(only),
    text: (term) => `${term} ${relation} ${written}`,
  };
}

/** `bounds` are the numbers that the definition and its theorems name. */
export function classesOf(type: Type, bounds: readonly bigint[]): ValueClass[] {
  const points = smallest(type, 2).map((value) => onlyValue(type, value));
  const over = (measure: (value: Value) => bigint, suffix: string): ValueClass[] =>
    bounds.map((bound) => ({
      has: (value) => measure(value) > bound,
      text: (term) => `${suffix ? closed(term) : term}${suffix} > ${bound}`,
    }));
  if (type.kind === 'integer') {
    const number = (value: Value): bigint => BigInt(value as string);
    const negative: ValueClass = {
      has: (value) => number(value) < 0n,
      text: (term) => `${term} < 0`,
    };
    return [
      ...points,
      ...(type.min === '0' ? [] : [negative]),
      ...(type.max === undefined ? over(number, '') : []),
    ];
  }
  if (type.kind === 'string') {
    return [...points, ...over((text) => BigInt([...(text as string)].length), '.length')];
  }
  if (type.kind === 'list' && isSequence(type)) {
    return [
      ...points,
      ...over((items) => BigInt(items.length), type.form === 'list' ? '.length' : '.size'),
    ];
  }
  if (type.kind !== 'variant' || type.form === 'boolean' || type.constructors.length < 2) {
    return points;
  }
  return type.constructors.map(({ lean, fields }, place) => ({
    has: (value) => value[0] === String(place),
    text: (term) => `${term} matches .${lean}${fields.length > 0 ? ' ..' : ''}`,
  }));
}

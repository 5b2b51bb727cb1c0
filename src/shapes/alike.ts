/** Whether an answer of the port, passed on as an argument, is written as our own arguments are. */
import { compareTexts } from '../system/collections.js';
import { type Type, typeKey } from '../values/type.js';
import {
  isOmissible,
  objectsWithin,
  type ObjectTemplate,
  type Shape,
  shapesWithin,
  type Template,
} from './shape.js';

/** What a template writes, without what only says how it is read or shown. */
function sketchOf(template: Template, fields: readonly Shape[]): unknown {
  switch (template.kind) {
    case 'field':
      return template.index;
    case 'literal':
      return `${typeof template.value} ${template.value}`;
    case 'array':
      return template.items.map((item) => sketchOf(item, fields));
    case 'object':
      return {
        entries: template.entries
          .toSorted((a, b) => compareTexts(a.key, b.key))
          .map((one) => [one.key, isOmissible(one, fields), sketchOf(one.template, fields)]),
        withheld: template.withheld ?? [],
      };
    case 'throw':
      return null;
  }
}

/** Whether two shapes write every value alike. A pair that is met again is assumed to. */
export function writesAlike(a: Shape, b: Shape, assumed: [Shape, Shape][] = []): boolean {
  if (a === b || assumed.some(([x, y]) => x === a && y === b)) return true;
  assumed.push([a, b]);
  if (typeKey(a.type) !== typeKey(b.type)) return false;
  if (a.kind === 'leaf' && b.kind === 'leaf') return a.form === b.form;
  if (a.kind === 'converted' && b.kind === 'converted') return a.name === b.name;
  if (a.kind === 'list' && b.kind === 'list') {
    return a.form === b.form && writesAlike(a.item, b.item, assumed);
  }
  if (a.kind !== 'variant' || b.kind !== 'variant') return false;
  return a.layouts.every(({ template, fields }, place) => {
    const other = b.layouts[place]!;
    const sketches = [sketchOf(template, fields), sketchOf(other.template, other.fields)];
    return (
      JSON.stringify(sketches[0]) === JSON.stringify(sketches[1]) &&
      (template.kind === 'throw' ||
        fields.every((field, at) => writesAlike(field, other.fields[at]!, assumed)))
    );
  });
}

/** The comparison cannot see an extra property, nor tell an `undefined` one from one that is left out. */
export function leavesOut({ isWider, entries }: ObjectTemplate, fields: readonly Shape[]): boolean {
  return !!isWider || entries.some((entry) => isOmissible(entry, fields));
}

/** Nor can it see what `fromPort` drops, so an answer need not be one that `toPort` would make. */
export function mayHoldMore(answer: Shape): boolean {
  if (answer.kind !== 'variant') return answer.kind === 'converted';
  return answer.layouts.some(({ template, fields }) =>
    objectsWithin(template).some((one) => leavesOut(one, fields)),
  );
}

/** A Lean type that stands in both, and that `answer` may write in a way that `argument` never does. */
export function typeWrittenOtherwise(answer: Shape, argument: Shape): Type | undefined {
  const places = shapesWithin(argument);
  const isCovered = (part: Shape): boolean => {
    const own = places.filter(({ type }) => typeKey(type) === typeKey(part.type));
    const isAlike = (place: Shape): boolean => writesAlike(part, place);
    if (own.length === 0) return true;
    // One structure may well hold one `Nat` as a number and another as a bigint.
    return part.kind === 'leaf' ? own.some(isAlike) : !mayHoldMore(part) && own.every(isAlike);
  };
  // The innermost, which is where the two part ways.
  return shapesWithin(answer).findLast((part) => !isCovered(part))?.type;
}

/** Whether each state that a reducer gives is written just as the states that it is given. */
export function keepsStateAsGiven(result: Shape, state: Shape): boolean {
  const next = shapesWithin(result).find(({ type }) => typeKey(type) === typeKey(state.type));
  return !!next && writesAlike(next, state) && !shapesWithin(next).some(mayHoldMore);
}

/**
 * A shape writes each value in one way, and the port's type may admit more: `none` as `null`, as
 * `undefined` or left out, an integer as a `number` or a `bigint`. A proof has to cover them all.
 */
import { leanTypeText } from '../values/lean-text.js';
import {
  type Entry,
  isOmissible,
  type Layout,
  objectsWithin,
  type Shape,
  shapesWithin,
  type Template,
  type VariantShape,
} from './shape.js';

/** Each is a proof of its own. */
export const MAX_SPELLINGS = 16;

/** The ways cannot be listed. Its message completes "its type admits …". */
export class Unlisted extends Error {}

function combinations<T>(choices: readonly (readonly T[])[]): T[][] {
  return choices.reduce<T[][]>(
    (sofar, options) => limited(sofar.flatMap((chosen) => options.map((one) => [...chosen, one]))),
    [[]],
  );
}

function limited<T>(all: T[]): T[] {
  if (all.length <= MAX_SPELLINGS) return all;
  throw new Unlisted(`more than ${MAX_SPELLINGS} ways to write its arguments`);
}

/** Each method gives what it is given first. */
class Speller {
  /** With `tellsLeftOut`, a property that is there and `undefined` is another way than one left out. */
  constructor(private readonly tellsLeftOut: boolean) {}

  private entry(entry: Entry, fields: readonly Shape[]): Entry[] {
    return this.template(entry.template, fields).flatMap((template): Entry[] => {
      const own = { ...entry, template };
      const mayBeThere = this.tellsLeftOut && isOmissible(own, fields);
      return mayBeThere ? [own, { ...own, presence: 'required' }] : [own];
    });
  }

  private template(template: Template, fields: readonly Shape[]): Template[] {
    if (template.kind === 'literal') {
      const others = template.admits?.filter((value) => value !== template.value) ?? [];
      return [template, ...others.map((value) => ({ ...template, value }))];
    }
    if (template.kind === 'array') {
      const choices = template.items.map((item) => this.template(item, fields));
      return combinations(choices).map((items) => ({ ...template, items }));
    }
    if (template.kind !== 'object') return [template];
    const choices = template.entries.map((entry) => this.entry(entry, fields));
    return combinations(choices).map((entries) => ({ ...template, entries }));
  }

  private hasChoice(shape: Shape): boolean {
    if (shape.kind !== 'variant') return shape.kind === 'leaf' && !!shape.takesEither;
    return shape.layouts.some(({ template, fields }) => this.template(template, fields).length > 1);
  }

  /** `outer` are the shapes that hold it. */
  shape(shape: Shape, outer: readonly Shape[] = []): Shape[] {
    if (!shapesWithin(shape).some((one) => this.hasChoice(one))) return [shape];
    if (shape.kind === 'leaf') {
      return [shape, { ...shape, form: shape.form === 'number' ? 'bigint' : 'number' }];
    }
    // Each item may be written in a way of its own, so there is no end to the ways.
    if (shape.kind !== 'variant' || outer.includes(shape)) {
      throw new Unlisted(
        `more than one way to write the parts of a \`${leanTypeText(shape.type)}\``,
      );
    }
    const choices = shape.layouts.map(({ template, fields }): Layout[] =>
      combinations(fields.map((field) => this.shape(field, [...outer, shape]))).flatMap((own) =>
        this.template(template, own).map((one) => ({ template: one, fields: own })),
      ),
    );
    // A value has one constructor, so the ways of different ones need not be combined.
    const length = Math.max(...choices.map((options) => limited(options).length));
    return Array.from({ length }, (_, place) => ({
      ...shape,
      layouts: choices.map((options) => options[place] ?? options[0]!),
    }));
  }
}

function hasRivals(shape: Shape): boolean {
  const layouts = shape.kind === 'variant' ? shape.layouts : [];
  const objects = layouts.flatMap(({ template }) => objectsWithin(template));
  return [shape, ...objects].some((one) => one.hasRivals);
}

/** Shapes that, with this one, write the arguments in every way that their types admit. @throws Unlisted */
export function otherSpellings(input: VariantShape, tellsLeftOut: boolean): VariantShape[] {
  const rival = shapesWithin(input).find(hasRivals);
  if (rival) {
    const what = rival === input ? 'its arguments' : `a \`${leanTypeText(rival.type)}\``;
    throw new Unlisted(`${what} in more than one form`);
  }
  return new Speller(tellsLeftOut).shape(input).slice(1) as VariantShape[];
}

/** Whether it passes a `none` for which the port's type names neither `null` nor `undefined`. */
export function guessesNone(input: Shape): boolean {
  return shapesWithin(input).some((shape) => {
    const isOption = shape.kind === 'variant' && shape.type.form === 'option';
    const none = isOption ? shape.layouts[0]!.template : undefined;
    return none?.kind === 'literal' && none.value === null && !none.admits;
  });
}

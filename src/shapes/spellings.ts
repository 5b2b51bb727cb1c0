/**
 * A shape writes each value in one way, and the port's type may admit more: `none` as `null`, as
 * `undefined` or left out, an integer as a `number` or a `bigint`. A proof has to cover them all,
 * and the tests try the ways to write `none`.
 */
import type { Literal } from '../typescript/types/port-type.js';
import { leanTypeText } from '../values/lean-text.js';
import type { Value } from '../values/value.js';
import { writesAlike } from './alike.js';
import {
  type CallShape,
  type Entry,
  excludes,
  isOmissible,
  type Layout,
  layoutOf,
  mappedTemplates,
  objectsWithin,
  partsOf,
  type Shape,
  type Shaped,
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

interface Choices {
  /** A property that is there and `undefined` is another way than one that is left out. */
  readonly tellsLeftOut: boolean;
  /** Only the ways to write nothing count, and of those not a parameter's default. */
  readonly isForTests?: boolean;
}

/** The values that stand for nothing where this template does, other than its own. */
function otherNothings(template: Template, { isForTests }: Choices): Literal[] {
  if (template.kind !== 'literal' || (isForTests && template.hasDefault)) return [];
  return template.admits?.filter((value) => value !== template.value) ?? [];
}

/** Each method gives what it is given first. */
class Speller {
  constructor(private readonly choices: Choices) {}

  private entry(entry: Entry, fields: readonly Shape[]): Entry[] {
    return this.template(entry.template, fields).flatMap((template): Entry[] => {
      const own = { ...entry, template };
      const mayBeThere = this.choices.tellsLeftOut && !own.isExact && isOmissible(own, fields);
      return mayBeThere ? [own, { ...own, presence: 'required' }] : [own];
    });
  }

  private template(template: Template, fields: readonly Shape[]): Template[] {
    if (template.kind === 'literal') {
      const others = otherNothings(template, this.choices);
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
    if (shape.kind === 'leaf') return !!shape.takesEither && !this.choices.isForTests;
    if (shape.kind !== 'variant') return false;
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
  return new Speller({ tellsLeftOut }).shape(input).slice(1) as VariantShape[];
}

/** A further way to call the port, for the cases that have a `none`. */
export interface Spelling {
  readonly shape: CallShape;
  /** An optional property is there, and `undefined`. */
  readonly isExplicit: boolean;
}

const FOR_TESTS: Choices = { tellsLeftOut: false, isForTests: true };

function withUndefined(template: Template): Template {
  const hasOther = template.kind === 'literal' && otherNothings(template, FOR_TESTS).length > 0;
  return hasOther ? { ...template, value: undefined } : template;
}

function withAllPresent(template: Template): Template {
  if (template.kind !== 'object') return template;
  const entries = template.entries.map((one) =>
    one.isExact ? one : { ...one, presence: undefined },
  );
  return { ...template, entries };
}

function listSpellings(call: CallShape): Spelling[] {
  const undefineds = mappedTemplates(call.input, withUndefined);
  const present = mappedTemplates(undefineds, withAllPresent);
  let mixed: Shape[];
  try {
    mixed = new Speller(FOR_TESTS).shape(call.input).slice(1);
  } catch (error) {
    if (!(error instanceof Unlisted)) throw error;
    mixed = [undefineds];
  }
  const spelling = (input: Shape, isExplicit: boolean): Spelling => ({
    shape: { ...call, input: input as VariantShape },
    isExplicit,
  });
  const isExplicitNew = !excludes(call, 'explicit-undefined') && !writesAlike(present, undefineds);
  return [
    ...mixed.map((input) => spelling(input, false)),
    ...(isExplicitNew ? [spelling(present, true)] : []),
  ];
}

const listed = new WeakMap<CallShape, Spelling[]>();

/** Every mix of `null` and `undefined` if there are few, and otherwise all `undefined`. A machine has none. */
export function spellingsToTest(call: CallShape): readonly Spelling[] {
  if (!listed.has(call)) listed.set(call, call.step ? [] : listSpellings(call));
  return listed.get(call)!;
}

/** Whether some part of an input is written as `null` or `undefined`, or is left out. */
export function holdsNothing(root: Shape, whole: Value): boolean {
  const waiting: Shaped[] = [{ shape: root, value: whole }];
  for (let item; (item = waiting.pop());) {
    const { shape, value } = item;
    if (shape.kind === 'variant' && 'admits' in layoutOf(shape, value).template) return true;
    for (const part of partsOf(item)) waiting.push(part);
  }
  return false;
}

/** Whether it passes a `none` for which the port's type names neither `null` nor `undefined`. */
export function guessesNone(input: Shape): boolean {
  return shapesWithin(input).some((shape) => {
    const isOption = shape.kind === 'variant' && shape.type.form === 'option';
    const none = isOption ? shape.layouts[0]!.template : undefined;
    return none?.kind === 'literal' && none.value === null && !none.admits;
  });
}

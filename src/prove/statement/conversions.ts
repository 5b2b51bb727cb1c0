/** The config's `toPort` and `fromPort`, applied wherever a value has a type that they convert. */
import {
  type Layout,
  type Shape,
  shapesWithin,
  stepsTo,
  type VariantShape,
} from '../../shapes/shape.js';
import { leanTypeText } from '../../values/lean-text.js';
import { isRecursive } from '../../values/type.js';
import { primitive, stringLiteral } from '../lean-source.js';
import { tagKeyOf, tagOf } from './view.js';
import { Unwritable } from './writers.js';

export type Way = 'toPort' | 'fromPort';

const hasConversion = (shape: Shape): boolean =>
  shapesWithin(shape).some(({ kind }) => kind === 'converted');

/** The names of the types that are converted in it. */
export function convertedIn(shape: Shape): string[] {
  return [
    ...new Set(shapesWithin(shape).flatMap((one) => (one.kind === 'converted' ? one.name : []))),
  ];
}

/** The shape of what `toPort` is given, or of what `fromPort` gives. @throws Unwritable */
export function unconverted<T extends Shape>(shape: T, way: Way): T | Shape {
  if (!hasConversion(shape) || shape.kind === 'leaf') return shape;
  if (shape.kind === 'converted') return unconverted(way === 'toPort' ? shape.to : shape.from, way);
  if (isRecursive(shape.type)) {
    throw new Unwritable(`a conversion inside the recursive type \`${leanTypeText(shape.type)}\``);
  }
  if (shape.kind === 'list') return { ...shape, item: unconverted(shape.item, way) };
  const layouts = shape.layouts.map(({ template, fields }) => ({
    template,
    fields: fields.map((field) => unconverted(field, way)),
  }));
  return { ...shape, layouts };
}

/** Writes Lean functions from a `Js.Value` to a `Js Js.Value`. `undefined` stands for one that changes nothing. */
export class Converter {
  /** `functionFor` gives such a function for the name of a type. */
  constructor(
    private readonly way: Way,
    private readonly functionFor: (name: string) => string,
  ) {}

  private inTurn(all: readonly (string | undefined)[]): string | undefined {
    const steps = all.filter(Boolean);
    return steps.length > 1 ? `(${steps.join(' >=> ')})` : steps[0];
  }

  private ofLayout({ template, fields }: Layout): string | undefined {
    return this.inTurn(
      fields.map((field, place) => {
        const [own, steps] = [this.of(field), stepsTo(template, place)];
        return (
          own &&
          steps?.reduceRight(
            (inner: string, key) => `(Js.convertAt ${primitive(key)} ${inner})`,
            own,
          )
        );
      }),
    );
  }

  private ofVariant(shape: VariantShape): string | undefined {
    const layouts = shape.layouts.filter(({ template }) => template.kind !== 'throw');
    const full = layouts.filter(({ template }) => template.kind !== 'literal');
    const others = layouts.flatMap(({ template }) =>
      template.kind === 'literal' ? [template.value] : [],
    );
    if (full.length === 1 && others.every((value) => (value ?? null) === null)) {
      const own = this.ofLayout(full[0]!);
      return own && others.length > 0 ? `(Js.unlessNothing ${own})` : own;
    }
    const key = tagKeyOf(full);
    if (key === undefined) {
      throw new Unwritable(`a conversion inside \`${leanTypeText(shape.type)}\`, which has no tag`);
    }
    const tests = full.flatMap((one) => {
      const own = this.ofLayout(one);
      return own
        ? `if Js.isTagged ${stringLiteral(key)} ${tagOf(one, key)} «value» then ${own} «value» else `
        : [];
    });
    return `(fun («value» : Js.Value) => ${tests.join('')}(pure «value» : Js Js.Value))`;
  }

  /** @throws Unwritable */
  of(shape: Shape): string | undefined {
    if (!hasConversion(shape) || shape.kind === 'leaf') return undefined;
    if (shape.kind === 'variant') return this.ofVariant(shape);
    if (shape.kind === 'list') return `(Js.convertEach ${this.of(shape.item)})`;
    const own = `(Js.converted ${this.functionFor(shape.name)})`;
    return this.inTurn(
      this.way === 'toPort' ? [this.of(shape.to), own] : [own, this.of(shape.from)],
    );
  }
}

/** What a claim assumes of the model's arguments. Leaving a premise out only makes it claim more. */
import { isUnordered, type Shape } from '../../shapes/shape.js';
import { type InputClass, isWiderThan32 } from '../../values/input-class.js';
import { leanCallOn } from '../../values/lean-text.js';
import type { Precondition } from '../../values/model-function.js';
import { type IntegerType, isRecursive, type Type } from '../../values/type.js';
import { integerLiteral, stringLiteral } from '../lean-source.js';
import { integerOf, itemsOf, patternOf } from './writers.js';

/** What the port's type asks of an argument beyond what the model's does. */
export function premisesOf(shape: Shape, variable: string): string[] {
  if (shape.kind === 'leaf' && shape.only) {
    const literal = (text: string): string =>
      shape.type.kind === 'string' ? stringLiteral(text) : integerLiteral(BigInt(text));
    return [`(${shape.only.map((text) => `${variable} = ${literal(text)}`).join(' ∨ ')})`];
  }
  if (shape.kind !== 'list' || shape.type.form !== 'list') return [];
  if (isUnordered(shape)) {
    const isPairs =
      shape.form !== 'Set' &&
      shape.item.type.kind === 'variant' &&
      shape.item.type.form === 'tuple';
    return shape.form === 'Set'
      ? [`${variable}.Nodup`]
      : isPairs
        ? [`(${variable}.map (·.1)).Nodup`]
        : [];
  }
  if (!shape.lengths) return [];
  const { least, most } = shape.lengths;
  return [
    `${least} ≤ ${variable}.length`,
    ...(Number.isFinite(most) ? [`${variable}.length ≤ ${most}`] : []),
  ];
}

const OF_A_CHARACTER: Partial<Record<InputClass, (code: string) => string>> = {
  'non-ascii': (code) => `${code} ≤ 127`,
  'control-character': (code) =>
    `(32 ≤ ${code} ∧ ${code} ≠ 127 ∨ ${code} = 9 ∨ ${code} = 10 ∨ ${code} = 13)`,
};

function within32Bits(type: IntegerType, term: string): string[] {
  const whole = integerOf(type, term);
  return [...(type.min === '0' ? [] : [`-2147483648 ≤ ${whole}`]), `${whole} < 2147483648`];
}

/** That a value is in none of these classes. Nothing is said of the inside of a recursive type. */
export function outsidePremises(
  classes: readonly InputClass[],
  type: Type,
  term: string,
  depth = 0,
): string[] {
  const item = `«part ${depth}»`;
  const every = (items: string | undefined, own: Type): string[] =>
    items
      ? outsidePremises(classes, own, item, depth + 1).map(
          (one) => `(∀ ${item} ∈ ${items}, ${one})`,
        )
      : [];
  switch (type.kind) {
    case 'integer':
      return classes.includes('beyond-32-bits') && isWiderThan32(type)
        ? within32Bits(type, term)
        : [];
    case 'float':
      return classes.includes('non-finite') ? [`${term}.isFinite = true`] : [];
    case 'char':
      return classes.flatMap((name) => OF_A_CHARACTER[name]?.(`${term}.toNat`) ?? []);
    case 'string':
      return every(`${term}.toList`, { kind: 'char' });
    case 'list':
      return every(itemsOf(type, term), type.item);
    case 'variant': {
      if (isRecursive(type)) return [];
      const clauses = type.constructors.map((ctor) => {
        const variables = ctor.fields.map((_, place) => `«part ${depth} ${place}»`);
        const own = ctor.fields.flatMap((field, place) =>
          outsidePremises(classes, field.type, variables[place]!, depth + 1),
        );
        return { pattern: patternOf(type, ctor, variables), own };
      });
      const text = clauses.map(
        ({ pattern, own }) => `| ${pattern} => ${own.join(' ∧ ') || 'True'}`,
      );
      return clauses.some(({ own }) => own.length > 0)
        ? [`(match ${term} with ${text.join(' ')})`]
        : [];
    }
  }
}

/** `data` has a variable for each of the function's arguments. Lean reads a `Bool` here as a proposition. */
export function givenPremise({ predicate, places }: Precondition, data: readonly string[]): string {
  return `(_root_.${leanCallOn(
    predicate.signature.stored,
    places.map((place) => data[place]!),
  )})`;
}
